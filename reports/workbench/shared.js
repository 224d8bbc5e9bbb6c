// What the tabs share: the state of this browser tab, and the way to the server.
// Markup comes only from the server's templates. Anything else is set as text.

export const byId = (id) => document.getElementById(id);

const storageKey = `perpend:${document.body.dataset.pack}`;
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
  const { member, amendment, edits, rules, written, amendmentName } = state;
  try {
    const body = JSON.stringify({ member, amendment, edits, rules, written, amendmentName, ...extra });
    const response = await fetch(`/workbench/${action}`, { method: "POST", body });
    const isFile = response.headers.get("Content-Type") === "application/octet-stream";
    return isFile ? { blob: await response.blob() } : await response.json();
  } catch {
    return refusal("The workbench gave no answer. Is `perpend serve` still running?");
  }
}

// Runs one request at a time, and shows only the answer to the latest call.
// A call waits for a pause in typing, unless it is made through `now`.
export function latest(request, show, delay = 120) {
  let calls = 0;
  let running = false;
  let timer;
  async function run() {
    if (running) return;
    running = true;
    const call = calls;
    const answer = await request();
    running = false;
    if (call === calls) show(answer);
    else run();
  }
  const after = (milliseconds) => () => {
    calls += 1;
    clearTimeout(timer);
    timer = setTimeout(run, milliseconds);
  };
  return Object.assign(after(delay), { now: after(0) });
}

export function showFaults(container, faults = []) {
  container.replaceChildren(...faults.map((fault) => element("pre", { className: "fault" }, fault.text)));
}

export function showWarnings(container, warnings = []) {
  container.replaceChildren(...warnings.map((text) => element("p", { className: "note warning" }, text)));
}

// Resolves to the file, or to false if it was refused.
export async function download(action, name, faultsBox, extra) {
  const { blob, faults } = await ask(action, extra);
  showFaults(faultsBox, faults);
  if (!blob) return false;
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  return blob;
}

function encoded(file) {
  const largest = Number(document.body.dataset.largest);
  if (file.size > largest) {
    return refusal(`${file.name} is larger than the limit of ${largest / 1e6} MB. Use the command line.`);
  }
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.webkitRelativePath || file.name, file: reader.result.split(",")[1] ?? "" });
    reader.onerror = () => resolve(refusal(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });
}

// A drop anywhere in the zone's tab counts, unless the zone is marked to take only its own.
export function onFiles(input, take, dropZone, isWanted = () => true) {
  const read = async (files) => files.length && take(await Promise.all(files.filter(isWanted).map(encoded)));
  input.addEventListener("change", async () => {
    await read([...input.files]);
    input.value = "";
  });
  const area = dropZone?.closest("[data-own-drops], [role=tabpanel]");
  for (const name of ["dragover", "dragleave", "drop"]) {
    area?.addEventListener(name, (event) => {
      event.preventDefault();
      event.stopPropagation();
      dropZone.classList.toggle("over", name === "dragover");
      if (name === "drop") read([...event.dataTransfer.files]);
    });
  }
}

export const onFile = (input, take, dropZone) => onFiles(input, ([first]) => take(first), dropZone);
