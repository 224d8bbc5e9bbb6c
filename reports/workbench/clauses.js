// The manual on the Clauses tab, a clause at a time, and its search.

import { openEditor } from "./editor.js";
import { announce, ask, book, byId, events, latest, newestOnly, remember, showFaults, state } from "./shared.js";

let articles = [];
let isBehind = false;

// Lower is better: the name, then the symbol, then the title, then any of its text.
function rank(name, typed) {
  const { title = "", symbol = "" } = book.definitions[name] ?? {};
  const [lower, wanted] = [name.toLowerCase(), typed.toLowerCase()];
  const titleWords = ` ${title.toLowerCase()} `;
  return [
    name === typed, lower === wanted, symbol.replace("_", "").toLowerCase() === wanted.replace("_", ""),
    titleWords.trim() === wanted, lower.startsWith(wanted), titleWords.includes(` ${wanted} `),
    lower.split("_").includes(wanted), titleWords.includes(` ${wanted}`), true,
  ].indexOf(true);
}

function search() {
  const typed = byId("search").value.trim();
  const starts = typed.toLowerCase().split(/\s+/).filter(Boolean);
  const hits = articles
    .map((each) => ({ ...each, rank: rank(each.name, typed) }))
    .filter(({ text, rank }) => typed && (rank < 8 || starts.every((word) => text.includes(word))))
    .sort((one, other) => one.rank - other.rank);
  const moved = new Set(articles.filter(({ article, chapter }) => article.parentElement !== chapter).map(({ chapter }) => chapter));
  for (const { article, chapter } of articles) if (moved.has(chapter)) chapter.append(article);
  byId("hits").replaceChildren(...hits.map(({ article }) => article));
  byId("manual").hidden = Boolean(typed);
  byId("no-match").hidden = !typed || hits.length > 0;
}

function showClause() {
  const pages = [...byId("manual").children];
  const shown = pages.find((page) => page.dataset.file === state.clause) ?? pages[0];
  for (const page of pages) page.hidden = page !== shown;
}

const newestTrial = newestOnly();
async function tryClause(page, action = "try_clause") {
  for (const other of byId("manual").querySelectorAll(".tried")) other.replaceChildren();
  const result = page.querySelector(".tried");
  result.dataset.action = action;
  result.textContent = action === "slips" ? "Planting slips. This takes up to a minute…" : "Running…";
  const { html, faults } = await newestTrial(ask(action, { file: page.dataset.file }));
  if (html) result.innerHTML = html;
  else showFaults(result, faults);
}

const loadManual = latest(() => ask("manual"), ({ html }) => {
  if (!html) return; // the fault is shown above the tabs
  const graphIsOpen = byId("graph")?.open;
  const tried = byId("manual").querySelector(".clause-page:not([hidden]):has(.tried[data-action=try_clause]:not(:empty))")?.dataset.file;
  const focused = document.activeElement;
  const home = byId("manual").contains(focused) && focused.closest("[id]").id;
  byId("manual").innerHTML = html;
  byId("graph").open = graphIsOpen;
  articles = [...byId("manual").querySelectorAll(".article")].map((article) => {
    const chapter = article.parentElement;
    const text = [...chapter.parentElement.querySelectorAll("h2, h2 + p"), article].map((part) => part.textContent).join(" ");
    return { article, chapter, name: article.id.replace("rule-", ""), text: text.toLowerCase() };
  });
  search();
  showClause();
  // The rules may change on disk at any time, and someone at the keyboard must not lose their place.
  const alike = home && byId(home) ? [byId(home), ...byId(home).querySelectorAll(focused.tagName)] : [];
  alike.find((each) => (focused.id ? each.id === focused.id : each.textContent === focused.textContent))?.focus({ preventScroll: true });
  // Examples that were run on the rules as they were are run again.
  for (const page of byId("manual").children) if (tried && page.dataset.file === tried) tryClause(page);
  for (const id of ["manual", "hits"]) byId(id).classList.remove("stale");
  announce("manual");
}, 0);

// The manual is long, so it is made only while its tab is open.
function refreshManual() {
  if (!isBehind) return;
  if (state.tab !== "clauses") return ["manual", "hits"].forEach((id) => byId(id).classList.add("stale"));
  isBehind = false;
  loadManual();
}

const loadRules = latest(() => ask("rules"), (rules) => {
  if (rules.faults) return showFaults(byId("sheet"), rules.faults);
  Object.assign(book, rules, { inputs: new Map(rules.inputs.map((input) => [input.name, input])) });
  isBehind = true;
  refreshManual();
  announce("rules");
}, 250);

events.addEventListener("amendment", ({ detail: isTyped }) => (isTyped ? loadRules() : loadRules.now()));
events.addEventListener("choice", loadManual.cancel);
events.addEventListener("tab", refreshManual);
events.addEventListener("reveal", ({ detail: target }) => {
  byId("search").value = "";
  search();
  state.clause = target.closest(".clause-page").dataset.file;
  remember();
  showClause();
  announce("clause");
});
byId("search").addEventListener("input", search);
byId("clauses").addEventListener("click", ({ target }) => {
  if (target.dataset.edit) openEditor(target.dataset.edit, true);
  if ("try" in target.dataset) tryClause(target.closest(".clause-page"));
  if ("slips" in target.dataset) tryClause(target.closest(".clause-page"), "slips");
});
