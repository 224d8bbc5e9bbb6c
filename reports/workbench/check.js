// The Check tab: the form, and the sheet that follows it.

import { choose } from "./choice.js";
import { ListRows, VariantRows, controlFor, unitSpan } from "./rows.js";
import {
  ask, book, button, byId, download, element, events, isFilled, latest, newestOnly, onFile, readingButtons, remember, sentence, setValue, showFaults, showWarnings, state,
} from "./shared.js";

const form = byId("member");
const sheet = byId("sheet");
const revealed = new Set();
let offered = [];
let drawnFrom = "";
let formIsBehind = true;
let variants = [];

const controlOf = (field) => byId(`field-${field.dataset.input}`);
const namedControls = () => ["id", ...book.inputs.keys()].map((name) => [name, byId(`field-${name}`)]);
const isMissing = (fault) => fault.inputs.length === 1 && !fault.readings?.length && !(fault.inputs[0] in state.member);
const isOurs = (name) => book.inputs.has(name);
const picked = (values, isWanted) => Object.fromEntries(Object.entries(values).filter(([name]) => isWanted(name)));
const filled = (controls) => Object.fromEntries(controls.map(([key, { value }]) => [key, value]).filter(([, value]) => isFilled(value)));

function loadsAskedFor() {
  const isALoad = (name) => /^k?Nm?(\/m2?)?$/.test(book.definitions[name].unit ?? "");
  return [...book.inputs.keys()].filter((name) => isALoad(name) && !byId(`field-${name}`).closest(".field").hidden);
}

function drawForm() {
  form.innerHTML = book.form;
  for (const field of form.querySelectorAll("[data-input]")) {
    const input = book.inputs.get(field.dataset.input);
    const control = Object.assign(controlFor(input), { id: `field-${input.name}` });
    const unit = Object.assign(unitSpan(input), { id: `unit-${input.name}` });
    control.setAttribute("aria-labelledby", `label-${input.name}`);
    control.setAttribute("aria-describedby", `unit-${input.name} says-${input.name}`);
    field.firstElementChild.after("unit" in input ? element("span", { className: "entry" }, control, unit) : control);
  }
  variants = [...form.querySelectorAll("[data-variants]")].map((part) => {
    const { variants: key } = part.dataset;
    const rows = new VariantRows(key, () => book.inputs, key === "load_cases" ? loadsAskedFor : undefined);
    part.append(rows);
    return rows;
  });
}

function readForm() {
  const block = filled([...form.querySelectorAll("[data-sheet]")].map((control) => [control.dataset.sheet, control]));
  const member = filled(namedControls());
  if (Object.keys(block).length) member.sheet = block;
  const given = filled(variants.map((rows) => [rows.key, rows]));
  // What this calculation has no input for is kept aside, for when the user chooses the other again.
  const ownKeys = ["id", "sheet", ...variants.map(({ key }) => key)];
  const aside = picked(state.typed ?? {}, (name) => !isOurs(name) && !ownKeys.includes(name));
  state.typed = { ...aside, ...member, ...given };
  const unused = new Set(Object.keys(aside));
  for (const [key, named] of Object.entries(given)) {
    member[key] = Object.fromEntries(Object.entries(named).map(([name, changes]) => [name, picked(changes, isOurs)]));
    for (const name of Object.values(named).flatMap(Object.keys)) if (!isOurs(name)) unused.add(name);
  }
  state.member = member;
  byId("aside").hidden = !unused.size;
  byId("aside").textContent = `Kept aside and not used, as this calculation has no such input: ${[...unused].join(", ")}.`;
}

function edited() {
  byId("example").value = "";
  Object.assign(state, { isUntouched: false, isEdited: true });
  showFaults(byId("member-faults"));
  readForm();
  update(request);
}

function fillForm() {
  state.typed ??= state.member;
  for (const [name, control] of namedControls()) setValue(control, state.typed[name] ?? "");
  for (const control of form.querySelectorAll("[data-sheet]")) {
    control.value = state.typed.sheet?.[control.dataset.sheet] ?? "";
  }
  for (const rows of variants) {
    rows.value = state.typed[rows.key];
    Object.assign(rows.parentElement, { open: rows.rows.length > 0, hidden: isOurs(rows.key) && !rows.rows.length });
  }
  readForm();
}

function showFields() {
  const showsAll = byId("show-optional").checked;
  for (const field of form.querySelectorAll("[data-input]")) {
    const { input: name, faulty } = field.dataset;
    // A list, such as a wall's openings, changes what the member is, so it is always asked for.
    const isAList = controlOf(field) instanceof ListRows && offered.includes(name);
    const wanted = isAList || isFilled(controlOf(field).value) || faulty || field.contains(document.activeElement);
    field.hidden = !(wanted || revealed.has(name) || (showsAll && offered.includes(name)));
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

// A hint that names another input leads to it. The words "As given" and "member's" name none.
const withLinks = (text, own) => text.split(/(As given|[\p{L}\w]+(?:'s)?)/u).map((word) => (
  word !== own && isOurs(word) ? button(word, () => lead(word)) : word
));

// Types in the entries that say one reading of a doubt.
function takeReading({ load_cases: cases, ...entries }, name) {
  Object.assign(state.typed, Object.fromEntries(Object.entries(entries).map(([key, value]) => [key, value ?? ""])));
  if (cases) state.typed.load_cases = { ...state.typed.load_cases, ...cases };
  fillForm();
  edited();
  lead(name);
}

function describe(field, fault, used, doubts) {
  const [control, { input: name }] = [controlOf(field), field.dataset];
  const says = byId(`says-${name}`);
  const isAtACell = control instanceof ListRows && !control.mark(fault ? [fault] : []).length && Boolean(fault);
  const bad = Boolean(fault) && !isMissing(fault);
  const buttons = (about) => readingButtons(about, (entries) => takeReading(entries, name));
  const isUnanswered = control instanceof ListRows && !isFilled(control.value);
  field.dataset.faulty = fault || doubts.length ? "yes" : "";
  control.setAttribute("aria-invalid", bad && !isAtACell);
  says.className = `says ${bad ? "bad" : fault || doubts.length || isUnanswered ? "needed" : ""}`;
  if (isAtACell) says.textContent = "";
  else if (bad) says.replaceChildren(...withLinks(sentence(fault), name), ...buttons(fault));
  else if (fault) says.replaceChildren("Needed. ", ...withLinks(book.inputs.get(name).help, name));
  else if (doubts.length) says.replaceChildren(...doubts.flatMap((doubt) => [...withLinks(`${sentence(doubt)} `, name), ...buttons(doubt)]));
  else if (isUnanswered) says.textContent = `Are there any? Add a row for each, or say that there are none. ${used?.[name] ? `Until then: ${used[name]}.` : ""}`;
  else if (used && isFilled(control.value)) says.textContent = used[name] ? "" : "Not used for this member.";
  else says.textContent = used?.[name] ?? "";
}

// A strip's loads are per unit of length, so some units follow the member.
function showUnits(units) {
  for (const [name, unit] of Object.entries(units)) {
    if (isOurs(name)) book.inputs.get(name).unit = unit;
    const inRows = `variant-rows > .row > * > [data-cell="${CSS.escape(name)}"] > .entry > .unit`;
    for (const span of [byId(`unit-${name}`), ...form.querySelectorAll(inRows)]) span?.replaceChildren(unit);
  }
}

function show({ html, verdict, used, units = {}, faults = [], doubts = [], lacking = [], ...answer }) {
  showWarnings(byId("member-lacks"), lacking.map((warning) => `It ${warning}. Open that on the Clauses tab.`));
  offered = answer.offered ?? offered;
  showUnits(units);
  const blamed = ({ inputs }) => inputs.find((name) => name in state.member) ?? inputs.find(isOurs);
  const rowsOf = (fault) => variants.find((rows) => (
    rows.rows.length && rows.columns.includes(blamed(fault)) && (!(blamed(fault) in state.member) || rows.placeOf(fault)[0] >= 0)
  ));
  const own = faults.filter((fault) => !rowsOf(fault));
  const fields = [...form.querySelectorAll("[data-input]")];
  for (const field of fields) {
    const isHere = (fault) => blamed(fault) === field.dataset.input;
    describe(field, own.find(isHere), used, doubts.filter(isHere));
  }
  for (const rows of variants) {
    const theirs = faults.filter((fault) => rowsOf(fault) === rows);
    rows.previousElementSibling.textContent = rows.mark(theirs).map(sentence).join(" ");
    rows.parentElement.open ||= theirs.length > 0;
  }
  showFields();
  const elsewhere = own.filter((fault) => !fields.some((field) => field.dataset.input === blamed(fault)));
  const prompt = faults.every(isMissing)
    ? "Fill in the inputs marked as needed, or start from an example. The sheet appears here."
    : "There is no sheet until the marked inputs are put right.";
  // The marked inputs may be out of sight, so each has a button that leads to it.
  const leads = [...new Set(faults.map((fault) => rowsOf(fault) ?? blamed(fault)))].filter(Boolean).map((at) => (
    at instanceof VariantRows ? button(`${at.kind}s`, () => at.focus(), `Go to the ${at.kind}s`) : button(at, () => lead(at), `Go to ${at}`)
  ));
  if (html) sheet.innerHTML = html;
  else if (elsewhere.length) showFaults(sheet, elsewhere);
  else sheet.replaceChildren(element("div", { className: "empty" }, element("p", {}, prompt), element("p", { className: "says" }, ...leads)));
  sheet.classList.remove("stale");
  byId("save-pdf").disabled = !html;
  byId("check-status").textContent = html ? `Verdict: ${verdict ?? "none"}` : prompt;
}

const request = latest(() => ask("sheet"), (answer) => formIsBehind || show(answer));

function update(asking = request.now) {
  remember();
  byId("replaced").hidden = !state.replaced || state.isEdited;
  sheet.classList.add("stale");
  byId("save-pdf").disabled = true;
  if (!formIsBehind) asking();
}

const newestOpened = newestOnly();

// Puts a member in the form. What was typed there can be brought back.
export function take(member, rules = state.rules, fileSays = {}) {
  newestOpened();
  if (state.isEdited) state.replaced = { member: state.typed, rules: state.rules, fileSays: state.fileSays };
  if (JSON.stringify(rules) !== JSON.stringify(state.rules)) choose(rules);
  Object.assign(state, { member: structuredClone(member), typed: structuredClone(member), fileSays, isUntouched: false, isEdited: false });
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

byId("bring-back").addEventListener("click", () => {
  take(state.replaced.member, state.replaced.rules, state.replaced.fileSays);
  Object.assign(state, { replaced: null, isEdited: true });
  byId("example").value = "";
  byId("example").focus();
  update();
});

const saver = (action, ending) => () => download(action, `${state.member.id ?? "member"}.${ending}`, byId("member-faults"));
byId("save-member").addEventListener("click", async () => {
  const file = await saver("save_member", "yaml")();
  if (file) showWarnings(byId("member-faults"), (await file.text()).match(/(?<=^# ).*/gm) ?? []);
});
byId("save-pdf").addEventListener("click", saver("pdf", "pdf"));
onFile(byId("open-member"), async (upload) => {
  const { member, rules, fileSays, warnings, faults } = await newestOpened(ask("open_member", upload));
  if (!member) return showFaults(byId("member-faults"), faults);
  byId("example").value = "";
  take(member, rules, fileSays);
  showWarnings(byId("member-faults"), warnings);
});

events.addEventListener("choice", () => (formIsBehind = true));
events.addEventListener("amendment", () => {
  request.cancel();
  sheet.classList.add("stale");
  byId("save-pdf").disabled = true;
});
events.addEventListener("rules", () => {
  const options = book.examples.map((example, position) => new Option(example.name, position));
  byId("example").replaceChildren(new Option("Choose…", ""), ...options);
  // Until the user makes the member their own, it is the calculation's first example.
  if (state.isUntouched) {
    state.typed = structuredClone(book.examples[0]?.member ?? {});
    byId("example").value = book.examples.length ? "0" : "";
  }
  const source = JSON.stringify([book.form, ...book.inputs.values()]);
  const isNewForm = source !== drawnFrom || formIsBehind;
  drawnFrom = source;
  if (isNewForm) drawForm();
  if (isNewForm || state.isUntouched) fillForm();
  formIsBehind = false;
  update();
});
