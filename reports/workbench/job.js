// The Job tab. It holds the files as they were opened, and each change by its path in them.

import { hasEdits } from "./amendment.js";
import { showMember } from "./member.js";
import { ask, button, byId, download, element, events, latest, onFiles, showFaults, state } from "./shared.js";

let opened = { files: null, job: "", changes: {} };
let parts = null;
let inputs = {};
let changedFiles = [];
// The changes to each file as it was last downloaded.
let kept = {};

const changesTo = (name) => JSON.stringify(Object.entries(opened.changes).filter(([path]) => JSON.parse(path)[0] === name));
const isUnsaved = () => changedFiles.some((name) => kept[name] !== changesTo(name));
const lastPart = (name) => name.split("/").at(-1);

function box({ path, label, text }) {
  const key = JSON.stringify(path);
  const control = element("input", { value: opened.changes[key] ?? text, spellcheck: false });
  const showIfChanged = () => control.classList.toggle("changed", key in opened.changes);
  control.addEventListener("input", () => {
    if (control.value === text) delete opened.changes[key];
    else opened.changes[key] = control.value;
    showIfChanged();
    update();
  });
  showIfChanged();
  return element("label", { className: "job-field" }, element("span", {}, label), control);
}

const chosenMember = () => parts.members.find(({ id }) => id === byId("job-member").value);

function drawMember() {
  const member = chosenMember();
  byId("job-member-boxes").replaceChildren(...(member?.boxes.map(box) ?? []));
  const others = (inputs[member?.id] ?? []).filter((name) => !member.boxes.some(({ label }) => label === name));
  byId("job-input").replaceChildren(new Option("", ""), ...others.map((name) => new Option(name, name)));
  byId("job-input").parentElement.hidden = !others.length;
}

function drawBoxes(answer) {
  parts = answer.parts;
  opened.job = answer.job;
  byId("job-name").replaceChildren(...answer.jobs.map((name) => new Option(name, name, false, name === answer.job)));
  byId("job-name").parentElement.hidden = answer.jobs.length < 2;
  for (const key of ["values", "defaults"]) {
    byId(`job-${key}`).replaceChildren(...parts[key].map(box));
    byId(`job-${key}`).parentElement.hidden = !parts[key].length;
  }
  byId("job-member").replaceChildren(new Option("Choose…", ""), ...parts.members.map(({ id }) => new Option(id, id)));
  drawMember();
}

async function saveFile(name) {
  const saving = changesTo(name);
  if (await download("job_file", lastPart(name), byId("job-faults"), { ...opened, name })) kept[name] = saving;
}

const request = latest(() => ask("job", opened), (answer) => {
  inputs = answer.inputs ?? inputs;
  changedFiles = answer.changed ?? changedFiles;
  if (answer.parts && !parts) drawBoxes(answer);
  byId("job-form").hidden = !parts;
  byId("job-status").textContent = "";
  showFaults(byId("job-faults"), answer.faults);
  byId("job-results").innerHTML = answer.html ?? "";
  byId("job-results").classList.remove("stale");
  byId("job-downloads").hidden = !parts;
  for (const saver of document.querySelectorAll("[data-package]")) saver.disabled = !answer.html;
  const others = changedFiles.filter((name) => name !== opened.job);
  byId("job-other-files").replaceChildren(...others.map((name) => button(`Download ${name}`, () => saveFile(name))));
}, 400);

function update() {
  if (!opened.files) return;
  byId("job-status").textContent = "Checking…";
  byId("job-results").classList.add("stale");
  request();
}

function startAfresh(files, job) {
  if (isUnsaved() && !confirm("Discard the changes to this job?")) return false;
  [opened, parts, inputs, changedFiles, kept] = [{ files, job, changes: {} }, null, {}, [], {}];
  for (const id of ["job-form", "job-downloads"]) byId(id).hidden = true;
  update();
  return true;
}

function takeFiles(uploads) {
  const refused = uploads.find(({ faults }) => faults);
  if (refused) return showFaults(byId("job-faults"), refused.faults);
  startAfresh(Object.fromEntries(uploads.map(({ name, file }) => [name, file])), "");
}

const isForAJob = ({ name }) => /\.(ya?ml|json|csv|tsv|txt|xlsx)$/i.test(name);
onFiles(byId("open-job"), takeFiles, byId("job-drop"));
onFiles(byId("open-job-folder"), takeFiles, null, isForAJob);
byId("job-name").addEventListener("change", ({ target }) => {
  if (!startAfresh(opened.files, target.value)) target.value = opened.job;
});
byId("job-member").addEventListener("change", drawMember);
byId("job-input").addEventListener("change", ({ target: { value: name } }) => {
  if (!name) return;
  const member = chosenMember();
  member.boxes.push({ path: [...member.path, name], label: name, text: "" });
  drawMember();
  byId("job-member-boxes").lastChild.querySelector("input").focus();
});
byId("job-results").addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.member) showMember("job_member", { ...opened, id: dataset.member });
});
byId("save-job").addEventListener("click", () => saveFile(opened.job));
for (const saver of document.querySelectorAll("[data-package]")) {
  const format = saver.dataset.package;
  saver.addEventListener("click", async () => {
    byId("job-status").textContent = "Making the package…";
    await download("job_package", lastPart(opened.job).replace(/\w+$/, format), byId("job-faults"), { ...opened, format });
    byId("job-status").textContent = "";
  });
}
events.addEventListener("disk", update);
events.addEventListener("amendment", () => (byId("job-unamended").hidden = !hasEdits(state)));
addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
