// What the tabs share: the state of this browser tab, and the way to the server.
// Markup comes only from the server's templates. Anything else is set as text.

export const byId = (id) => document.getElementById(id);

const storageKey = `perpend:${document.body.dataset.pack}`;
export const state = {
  tab: "check", member: {}, amendment: {}, edits: {}, editing: null, reviewer: "",
  // All that was typed. `member` is the part of it that the chosen calculation has inputs for.
  typed: null, isUntouched: true,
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
export const book = { definitions: {}, inputs: [], offered: {}, functions: [], examples: [] };
export const remember = () => sessionStorage.setItem(storageKey, JSON.stringify(state));

export const events = new EventTarget();
export const announce = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const button = (text, onclick, ariaLabel = null) => element("button", { type: "button", onclick, ariaLabel }, text);
export const titled = (name) => `${book.definitions[name]?.title ?? name} (${name})`;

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
  return () => {
    calls += 1;
    clearTimeout(timer);
    timer = setTimeout(run, delay);
  };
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
