// The Job tab's form. It draws the entries as the files have them, with the page's changes laid over.
// A change is kept under its path in the files. Empty text there takes an entry or a member out.

import { JobValue, NameRows, formulaBox } from "./job-controls.js";
import { VariantRows, controlFor, isVariants, suggesting } from "./rows.js";
import { button, byId, captioned, element, isFilled, readingButtons, sentence, setValue } from "./shared.js";

const WITHIN = " › ";
const SHEET_KEYS = document.body.dataset.sheetKeys.split(" ");
const TAKEN_AWAY = "null";
const named = (names) => names.map((name) => ({ name }));
const filesLike = (ending) => named(fileNames().filter((name) => ending.test(name)));
const memberIds = () => named(members().map(({ id }) => id).filter((id) => id !== byId("job-member").value));
const columns = (...pairs) => pairs.map(([name, title, more]) => ({ name, title, ...more }));

// The keys of a job file that are no inputs. One with `names` takes several.
const RULE_KEYS = columns(
  ["pack", "Code", { suggested: () => [...named(offer.packs ?? []), ...filesLike(/\.ya?ml$/i)] }],
  ["calculation", "Calculation", { suggested: () => (offer.calculations ?? []).map(([name, title]) => ({ name, title })) }],
  ["amend", "Amendments", { names: ["amendment", "an amendment", () => [...named(offer.amendments ?? []), ...filesLike(/\.ya?ml$/i)]] }],
  ["as_of", "Rules as of this day"], ["requires", "Version of the rules required"],
);
const TOP_KEYS = [...columns(["job", "Title"]), ...RULE_KEYS];
const TITLE_BLOCK = [...SHEET_KEYS, "note"].map((name) => ({ name, title: name[0].toUpperCase() + name.slice(1), isProse: name === "note" }));
const LISTS = columns(
  ["sections", "", { noun: "section", one: "a section", isOrdered: true, each: columns(
    ["title", "Title"], ["image", "Picture", { suggested: () => filesLike(/\.(png|jpe?g|svg)$/i) }], ["text", "Text", { isProse: true }],
  ) }],
  ["revisions", "", { noun: "revision", one: "a revision", isOrdered: true, each: columns(
    ["revision", "Revision"], ["date", "Date"], ["by", "By"], ["checked", "Checked"], ["note", "Note"],
  ) }],
);
const MEMBER_KEYS = [
  ...columns(
    ["like", "Starts from the entries of", { suggested: memberIds }],
    ["under", "Takes the loads at the foot of", { names: ["member above", "a member above", memberIds] }],
    ["options", "Options"], ["load_cases", "Load cases"],
    [`sheet${WITHIN}title`, "Title of its sheet"], [`sheet${WITHIN}note`, "Note on its sheet", { isProse: true }],
  ),
  ...RULE_KEYS,
];
const SCHEDULE_KEYS = [
  ...columns(
    ["file", "File", { suggested: () => filesLike(/\.(csv|tsv|txt|xlsx)$/i) }],
    ["keep", "Columns to pass through", { names: ["heading", "a heading", () => []] }],
    ["load_cases", "Heading of the load cases", { suggested: () => [] }], ["decimal", "Decimal mark", { suggested: () => named(["point", "comma"]) }],
    [`map${WITHIN}id`, "Heading of the members' names"], ["sheet", "Sheet of the workbook"], ["encoding", "Encoding"],
  ),
  ...RULE_KEYS,
];

let parts = null;
let changes = {};
let changed = () => {};
// What the server last said of each member, which outlasts a fault in the job.
let known = {};
let offer = {};
let jobFaults = [];
let fileNames = () => [];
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

const bookOf = (id) => known.books?.[known.members?.[id]?.book];

function inputsOf(id) {
  const { units = {} } = known.members?.[id] ?? {};
  return byName((bookOf(id)?.inputs ?? []).map((input) => ({ ...input, unit: units[input.name] ?? input.unit })));
}

// A default's unit is left unsaid, since it is per unit of length for some members only.
const everyInput = () => byName((known.books ?? []).flatMap(({ inputs }) => inputs).map((input) => ({ ...input, unit: "" })));

// What a formula may read: the job's values, and each member's results.
function readable() {
  const values = [...byId("job-values").querySelectorAll("[data-entry]")].map(({ dataset }) => ({ name: dataset.entry, title: "A value of the job" }));
  const others = Object.entries(known.members ?? {}).filter(([id]) => id !== byId("job-member").value);
  return [...values, ...others.flatMap(([id, { inFormulas }]) => bookOf(id).results.map(({ name, title }) => ({ name: `${inFormulas}.${name}`, title })))];
}

// A part's `kind` has `inputs()` and `keys`, which describe its entries, and may have `control(label)`.
const NO_KIND = { inputs: () => new Map(), keys: [] };
const describedIn = (kind, label) => kind.inputs().get(label) ?? kind.keys.find(({ name }) => name === label.toLowerCase());

// An entry of one value is text, since it may be a formula. The others have the Check tab's editors.
function controlOf({ label, value }, now, kind) {
  if (kind.control) return kind.control(label);
  const input = describedIn(kind, label);
  if (input?.names) return NameRows.of(label, ...input.names);
  if (input?.suggested || input?.isProse) return controlFor(input);
  const rows = now === TAKEN_AWAY ? undefined : [now, value].find((each) => typeof each === "object");
  if (Array.isArray(rows) || (input?.each && !now)) return controlFor(input?.each ? input : { name: label, each: [] });
  if (isVariants(label.toLowerCase()) && !kind.inputs().has(label) && (rows || !now)) return new VariantRows(label.toLowerCase(), kind.inputs);
  return formulaBox("", readable);
}

// Titles and units come with the server's answer, which may be after the row is drawn.
function showCaption(row) {
  const { entry: { label }, kind, control } = row;
  const input = describedIn(kind, label);
  const title = input?.title ?? control.value.title;
  row.firstChild.replaceChildren(...captioned({ name: label, title }));
  row.firstChild.hidden = title === "" && Boolean(input.noun);
  row.querySelector(":scope > .entry > .unit")?.replaceChildren(input?.unit ?? "");
  if (input?.words) control.placeholder = input.words.map(([word]) => word).join(", ");
}

function entryRow(entry, kind) {
  const { path, label, value } = entry;
  const [key, id] = [keyOf(path), `entry-${++serial}`];
  const control = Object.assign(controlOf(entry, changes[key] ?? value, kind), { id });
  const ender = button("", () => row.enter(key in changes ? value : "").control.focus());
  const boxed = control.labels ? element("span", { className: "entry" }, control, element("span", { className: "unit" }), control.completions ?? "") : control;
  const row = element("div", { className: "job-field", entry, kind, control }, element("label", { htmlFor: id }), boxed, ender, element("p", { className: "says", id: `${id}-says` }));
  row.dataset.entry = label;
  (control.box ?? control).setAttribute("aria-describedby", `${id}-says`);

  function show() {
    const isChanged = key in changes;
    row.classList.toggle("changed", isChanged);
    row.classList.toggle("taken-out", isChanged && !isFilled(control.value));
    const [sign, words] = isChanged && value ? ["↶", `Put ${label} back`] : ["×", `Remove ${label}`];
    Object.assign(ender, { textContent: sign, ariaLabel: words, title: words, disabled: !isChanged && !value });
    showCaption(row);
  }
  function keep(typed) {
    const now = isFilled(typed) ? typed : "";
    if (keyOf(now) === keyOf(value)) delete changes[key];
    else changes[key] = now;
    changed();
  }
  // Another value may need another control, as `null` does in place of rows.
  row.enter = (typed) => {
    keep(typed);
    const next = entryRow(entry, kind);
    row.replaceWith(next);
    return next;
  };
  setValue(control, changes[key] ?? value);
  control.addEventListener("input", () => {
    keep(control.value);
    show();
  });
  show();
  return row;
}

const blank = (part, label) => ({ path: [...part.path, ...label.split(WITHIN)], label, value: "" });
const rowsIn = (container) => [...container.querySelectorAll("[data-entry]")];
const rowIn = (container, label) => rowsIn(container).find((row) => row.dataset.entry.toLowerCase() === label.toLowerCase() && (
  row.dataset.entry === label || row.kind.keys.some(({ name }) => name === label)
));

function ensureRow(container, label) {
  if (!rowIn(container, label)) container.firstChild.append(entryRow(blank(container.drawnPart, label), container.kind));
  return rowIn(container, label);
}

// Draws a part's entries, and a row for each of `always`. With `adding`, it ends with a box that takes the name of another.
function drawPart(container, part, { adding = "", always = [], offered, isOwn = () => true, ...rest } = {}) {
  const kind = { ...NO_KIND, ...rest };
  Object.assign(container, { drawnPart: part, kind }).replaceChildren(element("div"));
  const entries = part.entries.filter(({ label }) => isOwn(label));
  container.firstChild.append(...entries.map((entry) => entryRow(entry, kind)));
  for (const label of always) ensureRow(container, label);
  for (const path of changedUnder(part.path)) {
    const label = path.slice(part.path.length).join(WITHIN);
    if (isOwn(label) && !entries.some((entry) => keyOf(entry.path) === keyOf(path))) ensureRow(container, label);
  }
  if (!adding) return;
  const suggested = () => (offered?.() ?? [...kind.inputs().values(), ...kind.keys]).filter((each) => !rowIn(container, each.name));
  const name = suggesting(element("input", { placeholder: "Its name", required: true, spellcheck: false }), suggested);
  const form = element(
    "form", { className: "adding", autocomplete: "off" },
    element("label", { className: "stacked" }, adding, name), element("button", { ariaLabel: `Add: ${adding}` }, "Add"),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    if (name.value.trim()) ensureRow(container, name.value.trim()).control.focus();
    name.value = "";
  };
  container.append(form);
}

function schedules() {
  const { path, listed } = parts.schedules;
  const added = changedUnder(path).filter((own) => own.length === path.length + 1 && own.at(-1) >= listed.length);
  return [...listed, ...added.map((own) => ({ path: own, entries: [] }))];
}

function drawSchedules() {
  const within = (key, words) => [...everyInput().values()].map(({ name, title }) => ({ name: `${key}${WITHIN}${name}`, title: `${words}: ${title}` }));
  const inputs = () => byName([...within("set", "For every row"), ...within("map", "Heading to read as")]);
  byId("job-schedules").replaceChildren(...schedules().map((part, at) => {
    const [key, boxes] = [keyOf(part.path), element("div")];
    const isGone = changes[key] === "";
    if (!isGone) drawPart(boxes, part, { inputs, keys: SCHEDULE_KEYS, always: ["file"], adding: `Give schedule ${at + 1} another entry` });
    const toggle = button(isGone ? `Put schedule ${at + 1} back` : `Remove schedule ${at + 1}`, () => {
      for (const own of changedUnder(part.path)) delete changes[keyOf(own)];
      if (isGone || at >= parts.schedules.listed.length) delete changes[key];
      else changes[key] = "";
      drawSchedules();
      byId("add-schedule").focus();
      changed();
    });
    return element("div", { className: "job-schedule" }, boxes, element("div", { className: "actions" }, toggle));
  }));
}

// Names a schedule in the job, unless it is named already.
export function addSchedule(name) {
  const isNamed = rowsIn(byId("job-schedules")).some(({ dataset, control }) => dataset.entry === "file" && control.value.split(/[\\/]/).at(-1) === name);
  if (isNamed) return;
  const path = [...parts.schedules.path, Math.max(-1, ...schedules().map((each) => each.path.at(-1))) + 1];
  changes[keyOf(path)] = {};
  changes[keyOf([...path, "file"])] = name;
  drawSchedules();
}

// Enters what one reading of a doubt says, or what the user makes of an entry that the member inherits.
function enter(entries) {
  const container = byId("job-member-boxes");
  let row;
  for (const [name, value] of Object.entries(entries)) {
    const present = isVariants(name) ? rowIn(container, name)?.control.value || inheritedBy(chosenMember()).find((each) => each.name === name)?.value : null;
    const isMore = value && typeof present === "object" && present;
    row = ensureRow(container, name).enter(isMore ? { ...present, ...value } : value ?? TAKEN_AWAY);
  }
  row.control.focus();
}

const inheritedBy = ({ id }) => known.members?.[id]?.inherited ?? [];

// Lists each entry that the member has from another or from the defaults, since it counts as given.
function drawInherited(member) {
  const [list, drawing] = [byId("job-inherited"), member ? inheritedBy(member) : []];
  if (list.drawn === (list.drawn = keyOf([member?.id, drawing]))) return;
  const inputs = inputsOf(member?.id);
  list.replaceChildren(...[...Map.groupBy(drawing, ({ whence }) => whence)].flatMap(([whence, entries]) => [
    element("h3", {}, whence[0].toUpperCase() + whence.slice(1)),
    ...entries.map(({ name, value }) => {
      const unit = /^[-\d.]+$/.test(value) ? inputs.get(name)?.unit ?? "" : "";
      const text = typeof value === "string" ? `${value} ${unit}` : Array.isArray(value) ? `${value.length} in a list` : Object.keys(value).map((key) => key.trim()).join("; ");
      const row = element(
        "div", { className: "inherited" }, element("span", {}, ...captioned(inputs.get(name) ?? MEMBER_KEYS.find((key) => key.name === name) ?? { name })), element("span", {}, text),
        element("span", { className: "says" }, button("Change", () => enter({ [name]: value }), `Change ${name}`), " ", button("Leave out", () => enter({ [name]: null }), `Leave out ${name}`)),
      );
      row.dataset.inherited = name;
      return row;
    }),
  ]));
}

function drawMember() {
  const [member, container] = [chosenMember(), byId("job-member-boxes")];
  const isGone = Boolean(member) && isRemoved(member.id);
  Object.assign(byId("remove-member"), { disabled: !member, textContent: isGone ? "Put it back" : "Remove it" });
  container.replaceChildren();
  if (member && !isGone) {
    const inputs = () => inputsOf(member.id);
    drawPart(container, member, { inputs, keys: MEMBER_KEYS, adding: "Give it another entry" });
  }
  showMarks();
}

// Whether a member is like or under another, or has a formula that reads it. The job's own fault has the last word.
function names({ path, entries }, id) {
  const changedOnes = changedUnder(path).map((own) => [keyOf(own), changes[keyOf(own)]]);
  const values = new Map([...entries.map((entry) => [keyOf(entry.path), entry.value]), ...changedOnes]);
  const read = new RegExp(`(?<![\\p{L}\\w])${id.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")}(\\\\")?\\.\\p{L}`, "u");
  return ["like", "under"].some((key) => [values.get(keyOf([...path, key]))].flat().includes(id)) || [...values.values()].some((value) => read.test(keyOf(value)));
}

function mark(row, fault, isOnlyADoubt = false) {
  const isBad = !isOnlyADoubt && (isFilled(row.control.value) || Boolean(fault.readings?.length));
  (row.control.box ?? row.control).setAttribute("aria-invalid", isBad);
  row.lastChild.className = `says ${isBad ? "bad" : "needed"}`;
  const isMissing = !isBad && !isOnlyADoubt && fault.inputs.length === 1 && fault.cause.includes(`${fault.inputs[0]} is missing`);
  row.lastChild.append(isMissing ? `Needed. ${fault.remedy} ` : `${sentence(fault)} `, ...remedies(fault));
}

function ask({ control, lastChild: says }) {
  const textContent = control.rows instanceof Array ? "Are there any? Add a row for each, or say that there are none. " : "Say which, since it decides what the member is. ";
  if (!isFilled(control.value)) Object.assign(says, { className: "says needed", textContent });
}

// A doubt has a button for each reading, and a remedy that asks for `name: null` has one that enters it.
function remedies(fault) {
  const [, name] = /`(\w+): null`/.exec(fault.remedy) ?? [];
  return readingButtons(fault.readings?.length || !name ? fault : { readings: [[`Set ${name} to null`, { [name]: null }]] }, enter);
}

// The row that holds a place in the job's files, or lies within it.
const isWithin = (path, outer) => outer.length <= path.length && outer.every((key, at) => String(key) === String(path[at]));
const rowAt = (at) => rowsIn(byId("job-form")).find(({ entry }) => isWithin(at, entry.path));

// Leads to the box of a fault, which may be another member's.
export function goTo(at) {
  const member = members().find(({ path }) => isWithin(at, path));
  if (member) drawMembers(member.id);
  const target = rowAt(at)?.control ?? byId(member ? "job-member" : "new-member");
  target.closest("details").open = true;
  target.focus();
}

function showMarks() {
  for (const row of rowsIn(byId("job-form"))) {
    row.lastChild.textContent = "";
    (row.control.box ?? row.control).removeAttribute("aria-invalid");
    showCaption(row);
  }
  markMember();
  for (const fault of jobFaults) if (fault.at && rowAt(fault.at)) mark(rowAt(fault.at), fault);
}

// Shows the chosen member's faults at its entries, with a box for each input that it lacks.
function markMember() {
  const [member, container] = [chosenMember(), byId("job-member-boxes")];
  const says = Object.assign(byId("job-member-says"), { className: "says", textContent: "" });
  drawInherited(member && !isRemoved(member.id) ? member : null);
  if (!member) return;
  if (isRemoved(member.id)) {
    const resting = members().filter((other) => !isRemoved(other.id) && names(other, member.id)).map(({ id }) => id);
    says.classList.toggle("bad", resting.length > 0);
    return says.append(`${member.id} is removed.`, resting.length ? ` These still rest on it: ${resting.join(", ")}. Change them, or put it back.` : "");
  }
  const inputs = inputsOf(member.id);
  if (bookOf(member.id)) says.append(`Checked as ${bookOf(member.id).calculation}. `);
  const sharing = members().filter((other) => other.id !== member.id && !isRemoved(other.id) && keyOf(other.path) === keyOf(member.path));
  const shared = `These entries are in ${member.path[0]}, so a change here also changes ${sharing.map(({ id }) => id).join(", ")}. `;
  if (sharing.length) says.append(element("span", { className: "says needed" }, shared));
  // What decides the kind of member is asked of a new one, as on the Check tab, even if it has a default.
  for (const { name, isAsked } of member.isNew ? inputs.values() : []) {
    if (isAsked && !inheritedBy(member).some((each) => each.name === name)) ask(ensureRow(container, name));
  }
  if (bookOf(member.id)?.carries && members().length > 1) ensureRow(container, "under");
  const rowsOf = [...container.querySelectorAll(".job-field > :is(list-rows, variant-rows)")];
  // An input that an option lacks, and that no row has a box for, is asked of the member.
  const isOfNoRow = ({ inputs: [name] }) => inputs.has(name) && !rowsOf.some(({ columns }) => columns?.includes(name));
  const all = known.members?.[member.id]?.faults ?? [];
  const faults = [...all.filter(isOfNoRow), ...rowsOf.reduce((left, rows) => rows.mark(left), all.filter((fault) => !isOfNoRow(fault)))];
  const doubts = known.members?.[member.id]?.doubts ?? [];
  for (const fault of [...faults, ...doubts]) {
    const name = fault.inputs.find((each) => rowIn(container, each)) ?? fault.inputs.find((each) => inputs.has(each));
    if (name) mark(ensureRow(container, name), fault, doubts.includes(fault));
    else says.append(element("span", { className: "says bad" }, `${sentence(fault)} `));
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
    ...members().filter(({ id }) => !isRemoved(id)).flatMap(({ id }) => [
      ...(bookOf(id)?.carries ? [[`Under ${id}, and like it`, keyOf({ like: id, under: id })]] : []),
      [`Like ${id}`, keyOf({ like: id })],
    ]),
    ...(offer.calculations ?? []).map(([name]) => [`A blank ${name}`, keyOf({ calculation: name })]),
  ];
  if (keyOf(starts) === keyOf([...list.options].map(({ text, value }) => [text, value]))) return;
  const chosen = list.value;
  list.replaceChildren(...starts.map(([text, value]) => new Option(text, value, false, value === chosen)));
}

export function drawForm(newParts, newChanges, onChange, namesOfFiles) {
  if (newChanges !== changes) [known, offer, jobFaults] = [{}, {}, []];
  [parts, changes, changed, fileNames] = [newParts, newChanges, onChange, namesOfFiles];
  const isAList = (label) => LISTS.some(({ name }) => name === label.toLowerCase());
  const isOfTheTop = (label) => !label.includes(WITHIN) && !isAList(label);
  drawPart(byId("job-top"), parts.top, { keys: TOP_KEYS, always: TOP_KEYS.map(({ name }) => name), isOwn: isOfTheTop });
  for (const { name } of LISTS) drawPart(byId(`job-${name}`), parts.top, { keys: LISTS, always: [name], isOwn: (label) => label.toLowerCase() === name });
  drawPart(byId("job-sheet"), parts.sheet, { keys: TITLE_BLOCK, always: TITLE_BLOCK.map(({ name }) => name) });
  drawPart(byId("job-values"), parts.values, { adding: "Another value", control: (name) => new JobValue(name, readable) });
  drawPart(byId("job-defaults"), parts.defaults, { inputs: everyInput, adding: "Another default" });
  drawSchedules();
  drawMembers();
  byId("add-member").closest("details").open ||= !members().length && !schedules().length;
}

export function showOutcome(answer) {
  if (answer.members) known = answer;
  else for (const member of Object.values(known.members ?? {})) Object.assign(member, { faults: [], doubts: [] });
  [offer, jobFaults] = [answer.offer ?? offer, answer.faults ?? []];
  drawStarts();
  showMarks();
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
