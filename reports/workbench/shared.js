// What the tabs share: the state of this browser tab, and the way to the server.
// Markup comes only from the server's templates. Anything else is set as text.

export const byId = (id) => document.getElementById(id);

export const storageKey = `perpend:${document.body.dataset.pack}`;
export const state = {
  tab: "check", member: {}, amendment: {}, edits: {}, editing: null, reviewer: "",
  // All that was typed. `member` is the part of it that the chosen calculation has inputs for.
  typed: null, isUntouched: true,
  // Whether the member was typed in since it was opened, and the last such member that another replaced.
  isEdited: false, replaced: null,
  // The file of the clause that is open. The contents have none.
  clause: "",
  // The text of each amendment that was opened, and the name under which the amendment is saved.
  written: [], amendmentName: "amendment.yaml",
  // The names of those files, and for each edited rule, its digest when the edit began and the calculation then chosen.
  openedNames: [], startedFrom: {}, editedIn: {},
  // The amendments that the member's file has `named`, whether or not this tab has them, and what it `requires`.
  fileSays: {},
  rules: { pack: document.body.dataset.pack, calculation: document.body.dataset.calculation, amend: [] },
  // The amendment as it was last downloaded or opened, and the edits that wait for other packs.
  kept: null, waiting: {},
  ...JSON.parse(sessionStorage.getItem(storageKey) ?? "{}"),
};
// What the server last said of the rules.
export const book = { definitions: {}, inputs: new Map(), offered: {}, functions: [], examples: [] };
export const remember = () => sessionStorage.setItem(storageKey, JSON.stringify(state));

export const events = new EventTarget();
// The detail of "amendment" says that it came from typing, so that more is likely to follow.
export const announce = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const button = (text, onclick, ariaLabel = null) => element("button", { type: "button", onclick, ariaLabel }, text);
export const titled = ({ name, title }) => `${title} (${name})`;
export const captioned = ({ name, title }) => (title && title.toLowerCase() !== name.toLowerCase() ? [`${title} `, element("code", {}, name)] : [title || name]);
export const sentence = ({ cause, remedy }) => `${cause}. ${remedy}`.trim();

// A list with no rows is a value, and blank text is none.
export const isFilled = (value) => typeof value !== "string" || value.trim() !== "";

// A control shows whatever it is given, so that nothing is dropped unseen.
export function setValue(control, value = "") {
  const shown = typeof value === "object" && control.labels ? JSON.stringify(value) : value;
  if (control.options && ![...control.options].some((option) => option.value === shown)) control.add(new Option(shown));
  control.value = shown;
}

// Offers inputs to add. It waits for its button or Enter, since a keyboard passes through the others on its way.
export function picker(label, inputs, take) {
  const list = element("select", { ariaLabel: label }, new Option("Choose an input…", ""), ...inputs.map((input) => new Option(titled(input), input.name)));
  const add = () => list.value && take(list.value);
  list.oninput = (event) => event.stopPropagation();
  list.onkeydown = (event) => {
    if (event.key !== "Enter" || !list.value) return;
    event.preventDefault();
    add();
  };
  return element("div", { className: "adding" }, element("label", { className: "stacked" }, element("span", {}, label), list), button("Add", add, `Add: ${label}`));
}

const refusal = (text) => ({ faults: [{ text, cause: text, remedy: "", inputs: [] }] });

// Resolves to the server's answer, or to { faults }.
export async function ask(action, extra = {}) {
  if (extra.faults) return extra;
  const { member, amendment, edits, rules, written, amendmentName, openedNames, startedFrom, fileSays } = state;
  try {
    const body = JSON.stringify({ member, amendment, edits, rules, written, amendmentName, openedNames, startedFrom, ...fileSays, ...extra });
    const response = await fetch(`/workbench/${action}`, { method: "POST", body });
    const isFile = response.headers.get("Content-Type") === "application/octet-stream";
    return isFile ? { blob: await response.blob() } : await response.json();
  } catch {
    return refusal("The workbench gave no answer. Is `perpend serve` still running?");
  }
}

// Runs one request at a time, and shows only the answer to the latest call.
// A call waits for a pause in typing, unless it is made through `now`. After `cancel`, nothing is shown.
export function latest(request, show, delay = 120) {
  let calls = 0;
  let running = false;
  let timer;
  let isWanted = false;
  async function run() {
    if (running || !isWanted) return;
    running = true;
    const call = calls;
    const answer = await request();
    running = false;
    if (call === calls && isWanted) show(answer);
    else run();
  }
  const after = (milliseconds) => () => {
    calls += 1;
    isWanted = true;
    clearTimeout(timer);
    timer = setTimeout(run, milliseconds);
  };
  return Object.assign(after(delay), { now: after(0), cancel: () => (isWanted = false) });
}

// Makes a gate for promises. One settles only if no other has been put through since.
export function newestOnly() {
  let count = 0;
  return (promise) => {
    const own = ++count;
    return new Promise((resolve) => Promise.resolve(promise).then((answer) => own === count && resolve(answer)));
  };
}

// A button for each reading of a doubt. `take` is given the entries that say that reading.
export const readingButtons = ({ readings = [] }, take) => (
  readings.length ? [element("span", { className: "readings" }, ...readings.map(([words, entries]) => button(words, () => take(entries))))] : []
);

export function showFaults(container, faults = []) {
  container.replaceChildren(...faults.map((fault) => element("pre", { className: "fault" }, fault.text)));
}

export function showWarnings(container, warnings = []) {
  container.replaceChildren(...warnings.map((text) => element("p", { className: "note warning" }, text)));
}

// Resolves to the file, or to false if it was refused or is being made already.
const beingMade = new Set();
export async function download(action, name, faultsBox, extra) {
  if (beingMade.has(name)) return false;
  beingMade.add(name);
  faultsBox.replaceChildren(element("p", { className: "soft" }, `Making ${name}…`));
  const { blob, faults } = await ask(action, extra);
  beingMade.delete(name);
  showFaults(faultsBox, faults);
  if (!blob) return false;
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  return blob;
}

export function encoded(file, name = file.webkitRelativePath || file.name) {
  const largest = Number(document.body.dataset.largest);
  if (file.size > largest) {
    return refusal(`${file.name} is larger than the limit of ${largest / 1e6} MB. Use the command line.`);
  }
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name, file: reader.result.split(",")[1] ?? "" });
    reader.onerror = () => resolve(refusal(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });
}

// Gives each file of a dropped folder, with its path.
async function filesIn(entry) {
  if (entry.isFile) return [[await new Promise((resolve) => entry.file(resolve)), entry.fullPath.slice(1)]];
  const [reader, found] = [entry.createReader(), []];
  for (;;) {
    const some = await new Promise((resolve) => reader.readEntries(resolve, () => resolve([])));
    if (!some.length) return found;
    for (const each of some) found.push(...await filesIn(each));
  }
}

const dropped = (items) => Promise.all([...items].filter(({ kind }) => kind === "file").map((item) => (
  item.webkitGetAsEntry()?.isDirectory ? filesIn(item.webkitGetAsEntry()) : [[item.getAsFile()]]
))).then((lists) => lists.flat());

// `isWanted` picks among the files of a folder.
// A drop anywhere in the zone's tab counts, unless the zone is marked to take only its own.
export function onFiles(input, take, dropZone, isWanted = () => true) {
  const newest = newestOnly();
  async function read(finding) {
    const isTaken = ([file, path]) => !(path || file.webkitRelativePath) || isWanted(file);
    const uploads = await newest(finding.then((files) => Promise.all(files.filter(isTaken).map((each) => encoded(...each)))));
    take(uploads.length ? uploads : [refusal("No file there is of a kind that this tab takes.")]);
  }
  input.addEventListener("change", () => {
    if (input.files.length) read(Promise.resolve([...input.files].map((file) => [file])));
    input.value = "";
  });
  const area = dropZone?.closest("[data-own-drops], [role=tabpanel]");
  for (const name of ["dragover", "dragleave", "drop"]) {
    area?.addEventListener(name, (event) => {
      event.preventDefault();
      event.stopPropagation();
      dropZone.classList.toggle("over", name === "dragover");
      if (name === "drop" && event.dataTransfer.files.length) read(dropped(event.dataTransfer.items));
    });
  }
}

export const onFile = (input, take, dropZone) => onFiles(input, (uploads) => (
  take(uploads.length > 1 ? refusal("This takes one file at a time.") : uploads[0])
), dropZone);
