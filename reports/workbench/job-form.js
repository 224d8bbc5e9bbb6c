// The Job tab's form. It draws the entries as the files have them, with the page's changes laid over.
// A change is kept under its path in the files. Empty text there takes an entry or a member out.

import { VariantRows, controlFor, isVariants } from "./rows.js";
import { button, byId, element, isFilled, sentence, setValue } from "./shared.js";

const WITHIN = " › ";
const SHEET_KEYS = document.body.dataset.sheetKeys.split(" ");
const OTHER_KEYS = [
  ["like", "Another member, whose entries it starts from"], ["calculation", "Its calculation"], ["options", "Options"],
  ["load_cases", "Load cases"], [`sheet${WITHIN}title`, "The title of its sheet"],
].map(([name, title]) => ({ name, title }));

let parts = null;
let changes = {};
let changed = () => {};
// What the server last said of each member, which outlasts a fault in the job.
let known = {};
let serial = 0;

const keyOf = (path) => JSON.stringify(path);
const listing = (id) => keyOf([...parts.members.path, id]);
const isRemoved = (id) => changes[listing(id)] === "";
const changedUnder = (path) => Object.keys(changes).map((key) => JSON.parse(key)).filter((own) => (
  own.length > path.length && keyOf(own.slice(0, path.length)) === keyOf(path)
));

function members() {
  const { path, listed } = parts.members;
  const added = changedUnder(path).filter((own) => own.length === path.length + 1 && !listed.some(({ id }) => id === own.at(-1)));
  return [...listed, ...added.map((own) => ({ id: own.at(-1), path: own, entries: [], isNew: true }))];
}

const chosenMember = () => members().find(({ id }) => id === byId("job-member").value);
const byName = (inputs) => new Map(inputs.map((input) => [input.name, input]));

function inputsOf(id) {
  const { book, units } = known.members?.[id] ?? {};
  return byName((known.books?.[book] ?? []).map((input) => ({ ...input, unit: units[input.name] ?? input.unit })));
}

// An entry of one value is text, since it may be a formula. The others have the Check tab's editors.
function controlOf({ label, value }, now, inputs) {
  const input = inputs().get(label);
  const rows = [value, now].find((each) => typeof each === "object");
  if (Array.isArray(rows) || (input?.each && !now)) return controlFor(input?.each ? input : { name: label, each: [] });
  if (rows || (isVariants(label) && !input && !now)) return new VariantRows(label.toLowerCase(), inputs);
  const placeholder = input?.words?.map(([word]) => word).join(", ") ?? input?.unit ?? "";
  const control = element("textarea", { rows: 1, spellcheck: false, placeholder });
  control.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  return control;
}

function entryRow(entry, inputs) {
  const { path, label, value } = entry;
  const [key, id] = [keyOf(path), `entry-${++serial}`];
  const control = Object.assign(controlOf(entry, changes[key] ?? value, inputs), { id });
  const caption = element("label", { htmlFor: id, title: inputs().get(label)?.title ?? "" }, label);
  const ender = button("", () => {
    setValue(control, key in changes ? value : "");
    keep();
    control.focus();
  });
  const row = element("div", { className: "job-field" }, caption, control, ender, element("p", { className: "says", id: `${id}-says` }));
  row.dataset.entry = label;
  control.setAttribute("aria-describedby", `${id}-says`);

  function show() {
    const isChanged = key in changes;
    row.classList.toggle("changed", isChanged);
    row.classList.toggle("taken-out", isChanged && !isFilled(control.value));
    const [sign, words] = isChanged && value ? ["↶", `Put ${label} back`] : ["×", `Remove ${label}`];
    Object.assign(ender, { textContent: sign, ariaLabel: words, title: words, disabled: !isChanged && !value });
  }
  function keep() {
    const now = isFilled(control.value) ? control.value : "";
    if (keyOf(now) === keyOf(value)) delete changes[key];
    else changes[key] = now;
    show();
    changed();
  }
  setValue(control, changes[key] ?? value);
  control.addEventListener("input", keep);
  show();
  return row;
}

const blank = (part, label) => ({ path: [...part.path, ...label.split(WITHIN)], label, value: "" });
const rowIn = (container, label) => [...container.querySelectorAll("[data-entry]")].find((row) => row.dataset.entry === label);

function ensureRow(container, part, label, inputs) {
  if (!rowIn(container, label)) container.firstChild.append(entryRow(blank(part, label), inputs));
  return rowIn(container, label);
}

// Draws a part's entries. With `adding`, it ends with a box that takes the name of another.
function drawPart(container, part, { inputs = () => new Map(), adding = "", offered = () => [] } = {}) {
  container.replaceChildren(element("div", {}, ...part.entries.map((entry) => entryRow(entry, inputs))));
  for (const path of changedUnder(part.path)) {
    if (!part.entries.some((entry) => keyOf(entry.path) === keyOf(path))) ensureRow(container, part, path.slice(part.path.length).join(WITHIN), inputs);
  }
  if (!adding) return;
  const list = element("datalist", { id: `names-${++serial}` });
  const name = element("input", { placeholder: "Its name", required: true, spellcheck: false });
  name.setAttribute("list", list.id);
  name.onfocus = () => list.replaceChildren(...offered().filter((each) => !rowIn(container, each.name)).map((each) => new Option(each.title, each.name)));
  const form = element(
    "form", { className: "adding", autocomplete: "off" },
    element("label", { className: "stacked" }, adding, name), list, element("button", { ariaLabel: `Add: ${adding}` }, "Add"),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    if (name.value.trim()) ensureRow(container, part, name.value.trim(), inputs).children[1].focus();
    name.value = "";
  };
  container.append(form);
}

function drawMember() {
  const [member, container] = [chosenMember(), byId("job-member-boxes")];
  const isGone = Boolean(member) && isRemoved(member.id);
  Object.assign(byId("remove-member"), { disabled: !member, textContent: isGone ? "Put it back" : "Remove it" });
  container.replaceChildren();
  if (member && !isGone) {
    const inputs = () => inputsOf(member.id);
    drawPart(container, member, { inputs, adding: "Give it another entry", offered: () => [...inputs().values(), ...OTHER_KEYS] });
  }
  markMember();
}

// Whether a member is like another, or has a formula that reads it. The job's own fault has the last word.
function names({ path, entries }, id) {
  const changedOnes = changedUnder(path).map((own) => [keyOf(own), changes[keyOf(own)]]);
  const values = new Map([...entries.map((entry) => [keyOf(entry.path), entry.value]), ...changedOnes]);
  const read = new RegExp(`(?<![\\p{L}\\w])${id.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")}(\\\\")?\\.\\p{L}`, "u");
  return values.get(keyOf([...path, "like"])) === id || [...values.values()].some((value) => read.test(keyOf(value)));
}

// Shows the chosen member's faults at its entries, with a box for each input that it lacks.
function markMember() {
  const [member, container] = [chosenMember(), byId("job-member-boxes")];
  const says = Object.assign(byId("job-member-says"), { className: "says", textContent: "" });
  if (!member) return;
  if (isRemoved(member.id)) {
    const resting = members().filter((other) => !isRemoved(other.id) && names(other, member.id)).map(({ id }) => id);
    says.classList.toggle("bad", resting.length > 0);
    return says.append(`${member.id} is removed.`, resting.length ? ` These still rest on it: ${resting.join(", ")}. Change them, or put it back.` : "");
  }
  const inputs = inputsOf(member.id);
  const rowsOf = [...container.querySelectorAll(".job-field > :is(list-rows, variant-rows)")];
  const faults = rowsOf.reduce((left, rows) => rows.mark(left), known.members?.[member.id]?.faults ?? []);
  for (const row of container.querySelectorAll("[data-entry]")) {
    row.lastChild.textContent = "";
    row.children[1].removeAttribute("aria-invalid");
  }
  for (const fault of faults) {
    const name = fault.inputs.find((each) => rowIn(container, each)) ?? fault.inputs.find((each) => inputs.has(each));
    const row = name && ensureRow(container, member, name, () => inputsOf(member.id));
    const place = row ? row.lastChild : says;
    const isBad = !row || isFilled(row.children[1].value);
    row?.children[1].setAttribute("aria-invalid", isBad);
    place.className = `says ${isBad ? "bad" : "needed"}`;
    place.append(`${sentence(fault)} `);
  }
}

function drawMembers(chosen = byId("job-member").value) {
  const ids = members().map(({ id }) => id);
  const options = ids.map((id) => new Option(isRemoved(id) ? `${id} (removed)` : id, id, false, id === chosen));
  byId("job-member").replaceChildren(new Option("Choose…", ""), ...options);
  drawStarts();
  drawMember();
}

function drawStarts() {
  const list = byId("new-member-start");
  const starts = [
    ...members().filter(({ id }) => !isRemoved(id)).map(({ id }) => [`Like ${id}`, keyOf({ like: id })]),
    ...(known.calculations ?? []).map(([name]) => [`A blank ${name}`, keyOf({ calculation: name })]),
  ];
  if (keyOf(starts) === keyOf([...list.options].map(({ text, value }) => [text, value]))) return;
  const chosen = list.value;
  list.replaceChildren(...starts.map(([text, value]) => new Option(text, value, false, value === chosen)));
}

export function drawForm(newParts, newChanges, onChange) {
  if (newChanges !== changes) known = {};
  [parts, changes, changed] = [newParts, newChanges, onChange];
  drawPart(byId("job-sheet"), parts.sheet);
  for (const key of SHEET_KEYS) ensureRow(byId("job-sheet"), parts.sheet, key, () => new Map());
  drawPart(byId("job-values"), parts.values, { adding: "Another value" });
  // A default's unit is left unsaid, since it is per unit of length for some members only.
  const inputs = () => byName((known.books ?? []).flat().map((input) => ({ ...input, unit: "" })));
  drawPart(byId("job-defaults"), parts.defaults, { inputs, adding: "Another default", offered: () => [...inputs().values()] });
  drawPart(byId("job-schedules"), parts.schedules);
  drawMembers();
}

export function showOutcome(answer) {
  if (answer.members) known = answer;
  else for (const member of Object.values(known.members ?? {})) member.faults = [];
  drawStarts();
  markMember();
}

byId("job-member").addEventListener("change", drawMember);
byId("remove-member").addEventListener("click", () => {
  const { id, path, isNew } = chosenMember();
  if (isNew && !confirm(`Discard ${id}, which you added here?`)) return;
  for (const own of isNew ? changedUnder(path) : []) delete changes[keyOf(own)];
  if (isNew || isRemoved(id)) delete changes[listing(id)];
  else changes[listing(id)] = "";
  drawMembers();
  if (isNew) byId("job-member").focus();
  changed();
});
byId("new-member").addEventListener("input", ({ target }) => target.setCustomValidity(""));
byId("add-member").addEventListener("submit", (event) => {
  event.preventDefault();
  const box = byId("new-member");
  const id = box.value.trim().replace(/\s+/g, " ");
  if (!id || members().some((member) => member.id === id)) {
    box.setCustomValidity(id ? `The job file has a member ${id} already. Choose another id.` : "Give it an id.");
    return box.reportValidity();
  }
  const member = { path: [...parts.members.path, id] };
  changes[listing(id)] = {};
  for (const [key, value] of Object.entries(JSON.parse(byId("new-member-start").value || "{}"))) changes[keyOf(blank(member, key).path)] = value;
  box.value = "";
  drawMembers(id);
  byId("job-member").closest("details").open = true;
  byId("job-member-boxes").querySelector("form input").focus();
  changed();
});
