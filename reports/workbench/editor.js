// Edits or adds one definition, and shows what that does.

import { choose } from "./choice.js";
import { fieldFor, mark } from "./fields.js";
import { announce, ask, book, button, byId, element, events, latest, remember, showFaults, state } from "./shared.js";

export const SECTIONS = { input: "inputs", parameter: "parameters", rule: "rules", table: "tables", check: "checks", note: "notes", refusal: "refusals" };
const BODIES = ["formula", "cases", "solve", "choose"];
const ABOUT = ["symbol", "clause", "source", "quote", "status"];
let isBehind = true;

const addedAs = (name) => Object.keys(SECTIONS).find((kind) => name in (state.amendment[SECTIONS[kind]] ?? {}));
const hasAdditions = () => Object.values(SECTIONS).some((section) => state.amendment[section]);
// Until the server first describes the rules, an editor that is asked for waits. The "rules" event then opens it.
const rulesHaveCome = () => Object.keys(book.offered).length > 0;

// Calculations share some names, so an edit is kept under the form that means this rule alone.
const citationsOf = (name) => book.definitions[name]?.citations ?? [name];
const cite = (name) => citationsOf(name)[0];

// Lint is slow, so its answer stands until something that it reads has changed.
let linted = { subject: "" };
const subjectOfLint = () => JSON.stringify([state.rules, state.edits, { ...state.amendment, amendment: "", reason: "" }]);

async function lintAnswer() {
  const subject = subjectOfLint();
  if (linted.subject === subject) return linted;
  const [before, answer] = [linted, await ask("lint")];
  if (answer.html && linted === before) linted = { subject, ...answer };
  return answer;
}

const lint = latest(lintAnswer, ({ html, faults }) => {
  if (html) byId("lint").innerHTML = html;
  else if (byId("editor").querySelector(".fault")) byId("lint").replaceChildren();
  else showFaults(byId("lint"), faults);
}, 500);

const preview = latest(() => ask("preview", { name: state.editing ?? "" }), ({ html, faults }) => {
  showFaults(byId("edit-faults"), mark(byId("editor-fields"), cite(state.editing), faults));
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

function setField(name, key, value) {
  const cited = cite(name);
  if (!state.edits[cited] && book.definitions[name]?.digest) state.startedFrom[cited] = book.definitions[name].digest;
  state.editedIn[cited] = state.rules.calculation;
  state.edits[cited] = { ...state.edits[cited], [key]: structuredClone(value) };
  announce("amendment", true);
}

function drawFields(name) {
  const kind = addedAs(name) ?? book.definitions[name].kind;
  const fields = structuredClone({ ...book.definitions[name]?.fields, ...state.edits[cite(name)] });
  const body = BODIES.find((key) => fields[key]) ?? "formula";
  const isShown = (key) => {
    if (BODIES.includes(key)) return key === body;
    if (["unit", "one_of", "between"].includes(key)) return Boolean(addedAs(name)) || key in fields;
    return key === "if_not_given" ? key in fields : key !== "default" || !fields.if_not_given;
  };
  const redraw = () => drawFields(name);
  const boxOf = (key) => fieldFor([key], fields[key] ?? "", (value) => setField(name, key, value), redraw);
  const boxes = book.offered[kind].filter((key) => isShown(key) && !ABOUT.includes(key)).map(boxOf);
  const about = element(
    "details", { open: Boolean(addedAs(name)) }, element("summary", {}, "Symbol, clause and source"),
    element("p", { className: "soft" }, "A blank takes the clause file's own."), ...book.offered[kind].filter((key) => ABOUT.includes(key)).map(boxOf),
  );
  const split = () => {
    const formula = state.edits[cite(name)]?.formula ?? fields.formula ?? "";
    setField(name, "formula", "");
    setField(name, "cases", [{ when: "", then: "" }, { otherwise: formula }]);
    redraw();
  };
  const splitter = kind === "rule" && body === "formula" ? element("div", { className: "actions" }, button("Split it into cases", split)) : "";
  byId("editor-fields").replaceChildren(...boxes, splitter, about);
}

export function openEditor(name, isWanted = false) {
  if (!rulesHaveCome()) {
    state.editing = name;
    return;
  }
  state.editing = name in book.definitions || addedAs(name) ? name : null;
  remember();
  byId("editor").hidden = !state.editing;
  byId("new-example").hidden = true;
  if (!state.editing) return;
  byId("editing").textContent = name;
  drawFields(name);
  refreshPreview();
  if (!isWanted) return;
  byId("editor").scrollIntoView({ block: "start" });
  byId("editor").querySelector("textarea:not(.prose)")?.focus({ preventScroll: true });
}

// Opens the editor on a citation, in a calculation that has that rule.
export function openCited(cited, key = "") {
  const name = cited.split(".").at(-1);
  const calculation = cited.slice(0, -name.length - 1) || state.editedIn[cited];
  if (calculation && !book.definitions[name]?.citations.includes(cited) && calculation !== state.rules.calculation) {
    choose({ ...state.rules, calculation });
    state.editing = name;
    return;
  }
  if (rulesHaveCome() && !book.definitions[name] && !addedAs(name)) return confirm(`These rules have no ${name}. Undo your edits to it?`) && revert(name, [cited]);
  openEditor(name, true);
  const box = byId("editor").querySelector(`[data-path="${key}"]`);
  box?.closest("details")?.setAttribute("open", "");
  box?.focus();
}

export function afterNewRules() {
  isBehind = true;
  announce("amendment");
}

// All that an amendment adds goes to the same calculations. So the first addition chooses them, and others must follow it.
function whyNotHere() {
  const named = [state.amendment.calculations ?? byId("calculation").options[0].value].flat();
  if (!hasAdditions() || named.includes("all") || named.includes(state.rules.calculation)) return "";
  return `This tab's amendment adds to ${named.join(" and ")}, and all its additions must go there. To add to ${state.rules.calculation}, keep that amendment and start another.`;
}

byId("adding").addEventListener("submit", (event) => {
  event.preventDefault();
  const [kind, name] = [byId("new-kind").value, byId("new-name").value.trim().replace(/\s+/g, "_")];
  const isTaken = name in book.definitions || addedAs(name);
  const isAName = /^\p{L}[\p{L}\w']*$/u.test(name);
  const fault = isTaken ? `${name} is a name already. Choose another.` : isAName ? whyNotHere() : "A name is a letter, and then letters, digits or _.";
  showFaults(byId("adding-faults"), fault ? [{ text: fault }] : []);
  if (fault) return;
  if (!hasAdditions()) state.amendment.calculations = [...new Set([state.amendment.calculations ?? [], state.rules.calculation].flat())];
  state.amendment[SECTIONS[kind]] = { ...state.amendment[SECTIONS[kind]], [name]: {} };
  if (kind === "rule") state.amendment.results = [...(state.amendment.results ?? []), name];
  byId("new-name").value = "";
  announce("amendment");
  openEditor(name, true);
});

function revert(editing, citations) {
  const { amendment } = state;
  if (addedAs(editing) && amendment.results) amendment.results = amendment.results.filter((name) => name !== editing);
  for (const cited of citations) {
    for (const holder of [state.edits, state.startedFrom, ...["replace", ...Object.values(SECTIONS)].map((key) => amendment[key])]) delete holder?.[cited];
  }
  for (const [key, value] of Object.entries(amendment)) if (!Object.keys(value).length) delete amendment[key];
  if (![...Object.values(SECTIONS), "examples"].some((key) => amendment[key])) delete amendment.calculations;
  afterNewRules();
}
byId("revert").addEventListener("click", () => revert(state.editing, citationsOf(state.editing)));

function expectAnother(name = "") {
  const number = byId("expected").children.length + 1;
  const kinds = ["rule", "check", "note", "input"];
  const names = Object.keys(book.definitions).filter((each) => kinds.includes(book.definitions[each].kind) && !book.definitions[each].isCalled);
  if (name && !book.definitions[name]) names.push(name); // it was added a moment ago
  const list = element("select", {}, ...["verdict", ...names.sort()].map((each) => new Option(each, each, false, each === name)));
  const value = element("input", { placeholder: "A figure, a word, pass or fail", required: number === 1 });
  const labelled = (text, control) => element("label", { className: "stacked" }, `${text} ${number}`, control);
  byId("expected").append(element("div", { className: "case" }, labelled("Result", list), labelled("Expected value", value)));
}

byId("start-example").addEventListener("click", () => {
  byId("new-example").hidden = false;
  byId("expected").replaceChildren();
  expectAnother(state.editing);
  byId("example-name").focus();
});
byId("expect-more").addEventListener("click", () => expectAnother());
byId("new-example").addEventListener("submit", (event) => {
  event.preventDefault();
  const pairs = [...byId("expected").children].map((row) => [...row.querySelectorAll("select, input")].map((control) => control.value.trim()));
  const { id, sheet, ...given } = state.member;
  const expect = Object.fromEntries(pairs.filter(([, value]) => value));
  const example = { name: byId("example-name").value, calculation: state.rules.calculation, given, expect };
  state.amendment.examples = [...(state.amendment.examples ?? []), example];
  byId("new-example").reset();
  byId("new-example").hidden = true;
  announce("amendment");
});

for (const name of ["choice", "disk"]) events.addEventListener(name, () => (isBehind = true));
// The editor's boxes are of the rules as they were chosen, and the same name may now be another rule.
events.addEventListener("choice", () => (byId("editor").hidden = true));
events.addEventListener("disk", () => (linted = { subject: "" }));
events.addEventListener("amendment", refreshPreview);
events.addEventListener("tab", refreshPreview);
events.addEventListener("rules", () => {
  if (isBehind) openEditor(state.editing);
  isBehind = false;
});
