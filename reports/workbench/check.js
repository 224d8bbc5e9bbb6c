// The Check tab: the form, and the sheet that follows it.

import { inSomeCase, readCases, setCases, showUnits } from "./cases.js";
import { choose } from "./choice.js";
import { ask, book, button, byId, download, element, events, latest, onFile, remember, showFaults, state } from "./shared.js";

const form = byId("member");
const sheet = byId("sheet");
const revealed = new Set();
let offered = [];
let formHtml = "";
let formIsBehind = true;

const controlOf = (field) => field.querySelector("input, select, textarea");
const isMissing = (fault) => fault.inputs.length === 1 && !(fault.inputs[0] in state.member);

function readForm() {
  const filled = (selector, keyOf) => Object.fromEntries(
    [...form.querySelectorAll(selector)].filter((c) => c.value.trim()).map((c) => [keyOf(c), c.value]),
  );
  const block = filled("[data-sheet]", (control) => control.dataset.sheet);
  state.member = { ...filled("[name]", (control) => control.name), ...readCases() };
  if (Object.keys(block).length) state.member.sheet = block;
}

function edited() {
  byId("example").value = "";
  readForm();
  update();
}

function fillForm() {
  for (const control of form.querySelectorAll("[name]")) {
    const value = state.member[control.name] ?? "";
    if (control.options && ![...control.options].some((option) => option.value === value)) control.add(new Option(value));
    control.value = value;
  }
  for (const control of form.querySelectorAll("[data-sheet]")) {
    control.value = state.member.sheet?.[control.dataset.sheet] ?? "";
  }
  setCases(state.member.load_cases, edited);
  readForm();
}

function showFields() {
  const showsAll = byId("show-optional").checked;
  for (const field of form.querySelectorAll("[data-input]")) {
    const control = controlOf(field);
    const wanted = control.value || field.dataset.faulty || control === document.activeElement;
    field.hidden = !(wanted || revealed.has(control.name) || (showsAll && offered.includes(control.name)));
  }
  for (const group of form.querySelectorAll("fieldset")) {
    group.hidden = !group.querySelector(".field:not([hidden])");
    group.firstElementChild.classList.toggle("unseen", !showsAll);
  }
}

function lead(name) {
  revealed.add(name);
  showFields();
  byId(`field-${name}`).focus();
}

// A hint that names another input leads to it.
const withLinks = (text, own) => text.split(/([\p{L}\w]+)/u).map((word) => (
  word !== own && book.inputs.includes(word) ? button(word, () => lead(word)) : word
));

function describe(field, fault, used) {
  const control = controlOf(field);
  const says = field.querySelector(".says");
  const bad = Boolean(fault) && !isMissing(fault);
  const value = used?.[control.name];
  field.dataset.faulty = fault ? "yes" : "";
  control.setAttribute("aria-invalid", bad);
  says.className = `says ${bad ? "bad" : fault ? "needed" : ""}`;
  if (bad) says.replaceChildren(...withLinks(`${fault.cause}. ${fault.remedy}`, control.name));
  else if (fault) says.replaceChildren("Needed. ", ...withLinks(says.dataset.help, control.name));
  else if (used && control.value) says.textContent = value ? "" : "Not used for this member.";
  else says.textContent = value ?? "";
}

function show({ html, verdict, used, units = {}, faults = [], ...answer }) {
  offered = answer.offered ?? offered;
  for (const [name, unit] of Object.entries(units)) byId(`unit-${name}`)?.replaceChildren(unit);
  showUnits();
  const blamed = (fault) => fault.inputs.find((name) => name in state.member) ?? fault.inputs[0];
  const inCases = faults.filter((fault) => inSomeCase(blamed(fault)) && !(blamed(fault) in state.member));
  const own = faults.filter((fault) => !inCases.includes(fault));
  const fields = [...form.querySelectorAll("[data-input]")];
  for (const field of fields) describe(field, own.find((f) => blamed(f) === field.dataset.input), used);
  byId("case-faults").textContent = inCases.map((fault) => `${fault.cause}. ${fault.remedy}`).join(" ");
  showFields();
  const elsewhere = own.filter((fault) => !fields.some((field) => field.dataset.input === blamed(fault)));
  const prompt = faults.every(isMissing)
    ? "Fill in the inputs marked as needed, or start from an example. The sheet appears here."
    : "There is no sheet until the marked inputs are put right.";
  if (html) sheet.innerHTML = html;
  else if (elsewhere.length) showFaults(sheet, elsewhere);
  else sheet.replaceChildren(element("p", { className: "empty" }, prompt));
  sheet.classList.remove("stale");
  byId("save-pdf").disabled = !html;
  byId("check-status").textContent = verdict ? `Verdict: ${verdict}` : prompt;
}

const request = latest(() => ask("sheet"), (answer) => formIsBehind || show(answer));

function update() {
  remember();
  sheet.classList.add("stale");
  byId("save-pdf").disabled = true;
  if (!formIsBehind) request();
}

export function take(member) {
  state.member = structuredClone(member);
  revealed.clear();
  showFaults(byId("member-faults"));
  if (!formIsBehind) fillForm();
  update();
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", ({ target }) => (target.id === "show-optional" ? showFields() : edited()));
byId("example").addEventListener("change", ({ target }) => target.value && take(book.examples[target.value].member));
byId("clear-member").addEventListener("click", () => {
  byId("example").value = "";
  take({});
});

const saver = (action, ending) => () => download(action, `${state.member.id ?? "member"}.${ending}`, byId("member-faults"));
byId("save-member").addEventListener("click", saver("save_member", "yaml"));
byId("save-pdf").addEventListener("click", saver("pdf", "pdf"));
onFile(byId("open-member"), async (upload) => {
  const { member, rules, faults } = await ask("open_member", upload);
  if (!member) return showFaults(byId("member-faults"), faults);
  if (rules) choose(rules);
  take(member);
});

events.addEventListener("choice", () => (formIsBehind = true));
events.addEventListener("amendment", () => {
  sheet.classList.add("stale");
  byId("save-pdf").disabled = true;
});
events.addEventListener("rules", () => {
  const options = book.examples.map((example, position) => new Option(example.name, position));
  byId("example").replaceChildren(new Option("Choose…", ""), ...options);
  if (book.form !== formHtml || formIsBehind) {
    form.innerHTML = formHtml = book.form;
    fillForm();
  }
  formIsBehind = false;
  update();
});
