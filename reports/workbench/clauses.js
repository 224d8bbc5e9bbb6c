// The Clauses tab: the manual, the editor, and the amendment that the edits make.

import { announce, ask, byId, download, element, events, latest, onFile, remember, showFaults, state } from "./shared.js";

const LABELS = {
  rows: "Table (paste cells from a spreadsheet)",
  cases: "Cases",
  applies_when: "Applies when",
  if_not_given: "If not given",
};
let fields = {};
let editorIsBehind = true;

function search() {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const chapters = [...document.querySelectorAll("#manual .chapter")];
  for (const chapter of chapters) {
    const heading = chapter.querySelector("h2").textContent + chapter.querySelector("h2 + p").textContent;
    const articles = [...chapter.querySelectorAll(".article")];
    for (const article of articles) {
      const text = `${heading} ${article.textContent}`.toLowerCase();
      article.hidden = !words.every((word) => text.includes(word));
    }
    chapter.hidden = articles.every((article) => article.hidden);
  }
  byId("no-match").hidden = chapters.some((chapter) => !chapter.hidden);
}

const lint = latest(() => ask("lint"), ({ html, faults }) => {
  if (html) byId("lint").innerHTML = html;
  else if (byId("edit-faults").hasChildNodes()) byId("lint").replaceChildren();
  else showFaults(byId("lint"), faults);
}, 500);

const preview = latest(() => ask("preview", { name: state.editing ?? "" }), ({ html, faults }) => {
  showFaults(byId("edit-faults"), faults);
  byId("preview").innerHTML = html ?? "";
  byId("preview").classList.remove("stale");
  byId("lint").replaceChildren(...(html ? [element("p", { className: "soft" }, "Linting…")] : []));
  if (html) lint();
});

function refreshPreview() {
  if (!state.editing || state.tab !== "clauses") return;
  byId("preview").classList.add("stale");
  preview();
}

function editorFor(name, key, present) {
  const value = state.edits[name]?.[key] ?? present;
  const rows = Math.min(16, value.trimEnd().split("\n").length + 1);
  const box = element("textarea", { id: `edit-${key}`, value, rows, spellcheck: false });
  box.addEventListener("input", () => {
    state.edits[name] = { ...state.edits[name], [key]: box.value };
    announce("amendment");
  });
  const label = LABELS[key] ?? key[0].toUpperCase() + key.slice(1);
  return element("label", { className: "stacked", htmlFor: box.id }, label, box);
}

function openEditor(name) {
  state.editing = name in fields || name in state.edits ? name : null;
  remember();
  byId("editor").hidden = !state.editing;
  if (!state.editing) return;
  byId("editing").textContent = name;
  const offered = Object.entries({ ...fields[name], ...state.edits[name] });
  const boxes = offered.map(([key, text]) => editorFor(name, key, text));
  byId("editor-fields").replaceChildren(...(boxes.length ? boxes : ["It has no formula or value to edit."]));
  refreshPreview();
}

const loadRules = latest(() => ask("rules"), (rules) => {
  if (rules.faults) return showFaults(byId("sheet"), rules.faults);
  const graphIsOpen = byId("graph")?.open;
  fields = rules.fields;
  byId("manual").innerHTML = rules.manual;
  byId("graph").open = graphIsOpen;
  search();
  if (editorIsBehind) openEditor(state.editing);
  editorIsBehind = false;
  announce("rules", rules);
}, 250);

function showAmendment() {
  const names = Object.keys({ ...state.amendment.replace, ...state.edits });
  const adds = Object.keys(state.amendment).some((key) => !["amendment", "reason", "replace"].includes(key));
  const buttons = names.map((name) => element("button", { type: "button", onclick: () => openEditor(name) }, name));
  byId("edited").replaceChildren(...buttons);
  byId("amended").hidden = !names.length && !adds;
  byId("amended").textContent = "Amended in this tab";
  for (const [id, key] of [["amendment-title", "amendment"], ["amendment-reason", "reason"]]) {
    if (byId(id) !== document.activeElement) byId(id).value = state.amendment[key] ?? "";
  }
}

function replaceAmendment(amendment, edits) {
  Object.assign(state, { amendment, edits });
  editorIsBehind = true;
  showFaults(byId("amendment-faults"));
  announce("amendment");
}

events.addEventListener("amendment", () => {
  remember();
  showAmendment();
  refreshPreview();
  loadRules();
});
events.addEventListener("tab", refreshPreview);
events.addEventListener("reveal", () => {
  byId("search").value = "";
  search();
});
byId("search").addEventListener("input", search);
byId("manual").addEventListener("click", ({ target }) => {
  if (!target.dataset.edit) return;
  openEditor(target.dataset.edit);
  byId("editor").scrollIntoView({ block: "start" });
  byId("editor").querySelector("textarea")?.focus();
});
for (const [id, key] of [["amendment-title", "amendment"], ["amendment-reason", "reason"]]) {
  byId(id).addEventListener("input", ({ target }) => {
    state.amendment[key] = target.value;
    announce("amendment");
  });
}
byId("revert").addEventListener("click", () => {
  delete state.edits[state.editing];
  delete state.amendment.replace?.[state.editing];
  if (!Object.keys(state.amendment.replace ?? {}).length) delete state.amendment.replace;
  replaceAmendment(state.amendment, state.edits);
});
byId("discard").addEventListener("click", () => confirm("Discard every edit in this tab?") && replaceAmendment({}, {}));
byId("save-amendment").addEventListener("click", () => download("save_amendment", "amendment.yaml", byId("amendment-faults")));
onFile(byId("open-amendment"), async (upload) => {
  const { amendment, faults } = await ask("open_amendment", upload);
  if (!amendment) return showFaults(byId("amendment-faults"), faults);
  if (!Object.keys(state.edits).length || confirm("Replace the edits in this tab?")) replaceAmendment(amendment, {});
});
