// The Check tab: the form, and the sheet that follows it.

import { ask, byId, download, element, events, latest, onFile, remember, showFaults, state } from "./shared.js";

const form = byId("member");
const sheet = byId("sheet");
let examples = [];
let formHtml = "";

const controlOf = (field) => field.querySelector("input, select");
const isMissing = (fault) => fault.inputs.length === 1 && !(fault.inputs[0] in state.member);

function fillForm() {
  for (const control of form.querySelectorAll("[name]")) control.value = state.member[control.name] ?? "";
  for (const control of form.querySelectorAll("[data-sheet]")) {
    control.value = state.member.sheet?.[control.dataset.sheet] ?? "";
  }
}

function readForm() {
  const filled = (selector, keyOf) => Object.fromEntries(
    [...form.querySelectorAll(selector)].filter((c) => c.value.trim()).map((c) => [keyOf(c), c.value]),
  );
  const block = filled("[data-sheet]", (control) => control.dataset.sheet);
  state.member = filled("[name]", (control) => control.name);
  if (Object.keys(block).length) state.member.sheet = block;
}

function showFields() {
  for (const field of form.querySelectorAll("[data-input]")) {
    const control = controlOf(field);
    const wanted = control.value || field.dataset.faulty || control === document.activeElement;
    field.hidden = !(wanted || byId("show-optional").checked);
  }
}

function describe(field, fault, used) {
  const control = controlOf(field);
  const says = field.querySelector(".says");
  const bad = Boolean(fault) && !isMissing(fault);
  const value = used?.[control.name];
  field.dataset.faulty = fault ? "yes" : "";
  control.setAttribute("aria-invalid", bad);
  says.className = `says ${bad ? "bad" : fault ? "needed" : ""}`;
  if (bad) says.textContent = `${fault.cause}. ${fault.remedy}`;
  else if (fault) says.textContent = `Needed. ${says.dataset.help}`;
  else if (used && control.value) says.textContent = value ? "" : "Not used for this member.";
  else says.textContent = value ?? "";
}

function show({ html, verdict, used, faults = [] }) {
  const blamed = (fault) => fault.inputs.find((name) => name in state.member) ?? fault.inputs[0];
  const fields = [...form.querySelectorAll("[data-input]")];
  for (const field of fields) describe(field, faults.find((f) => blamed(f) === field.dataset.input), used);
  showFields();
  const elsewhere = faults.filter((fault) => !fields.some((field) => field.dataset.input === blamed(fault)));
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

const request = latest(() => ask("sheet"), show);

function update() {
  remember();
  sheet.classList.add("stale");
  request();
}

function take(member) {
  state.member = structuredClone(member);
  showFaults(byId("member-faults"));
  fillForm();
  update();
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", (event) => {
  if (event.target.id === "show-optional") return showFields();
  byId("example").value = "";
  readForm();
  update();
});
byId("example").addEventListener("change", ({ target }) => target.value && take(examples[target.value].member));
byId("clear-member").addEventListener("click", () => {
  byId("example").value = "";
  take({});
});

const saver = (action, ending) => () => download(action, `${state.member.id ?? "member"}.${ending}`, byId("member-faults"));
byId("save-member").addEventListener("click", saver("save_member", "yaml"));
byId("save-pdf").addEventListener("click", saver("pdf", "pdf"));
onFile(byId("open-member"), async (upload) => {
  const { member, faults } = await ask("open_member", upload);
  if (member) take(member);
  else showFaults(byId("member-faults"), faults);
});

events.addEventListener("amendment", () => sheet.classList.add("stale"));
events.addEventListener("rules", ({ detail: rules }) => {
  examples = rules.examples;
  const options = examples.map((example, position) => new Option(example.name, position));
  byId("example").replaceChildren(new Option("Choose…", ""), ...options);
  if (rules.form !== formHtml) {
    form.innerHTML = formHtml = rules.form;
    fillForm();
  }
  update();
});
