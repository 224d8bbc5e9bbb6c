// The Job tab. It holds the files as they were opened, and each change by its path in them.

import { hasEdits } from "./amendment.js";
import { drawForm, showOutcome } from "./job-form.js";
import { showMember } from "./member.js";
import { ask, button, byId, download, events, latest, onFiles, showFaults, showWarnings, state } from "./shared.js";

// `later` has the files that were added or replaced since.
let opened = { files: null, later: {}, job: "", changes: {} };
let drawnFrom = "";
let changedFiles = [];
// The changes to each file as it was last downloaded.
let kept = {};

const changesTo = (name) => JSON.stringify(Object.entries(opened.changes).filter(([path]) => JSON.parse(path)[0] === name));
const isUnsaved = () => (
  Object.keys(opened.changes).map((path) => JSON.parse(path)[0]).some((name) => kept[name] !== changesTo(name))
);
const lastPart = (name) => name.split("/").at(-1);

const showIfStale = (isStale) => ["job-results", "job-faults"].forEach((id) => byId(id).classList.toggle("stale", isStale));

async function saveFile(name) {
  const saving = changesTo(name);
  if (await download("job_file", lastPart(name), byId("job-warnings"), { ...opened, name })) kept[name] = saving;
}

function drawParts({ parts, job, jobs }) {
  drawnFrom = JSON.stringify(parts);
  opened.job = job;
  byId("job-name").replaceChildren(...jobs.map((name) => new Option(name, name, false, name === job)));
  byId("job-name").parentElement.hidden = jobs.length < 2;
  drawForm(parts, opened.changes, () => update(request));
}

const request = latest(() => ask("job", opened), (answer) => {
  changedFiles = answer.changed ?? changedFiles;
  if (answer.parts && JSON.stringify(answer.parts) !== drawnFrom) drawParts(answer);
  if (drawnFrom) showOutcome(answer);
  for (const id of ["job-form", "job-downloads"]) byId(id).hidden = !drawnFrom;
  byId("job-status").textContent = answer.faults && drawnFrom ? "There are no results until this is put right." : "";
  showFaults(byId("job-faults"), answer.faults);
  showWarnings(byId("job-warnings"), answer.unread?.map((name) => `The job does not name ${name}, so that file is not used.`));
  byId("job-results").innerHTML = answer.html ?? "";
  showIfStale(false);
  for (const saver of document.querySelectorAll("[data-package]")) saver.disabled = !answer.html;
  const others = changedFiles.filter((name) => name !== opened.job);
  byId("job-other-files").replaceChildren(...others.map((name) => button(`Download ${lastPart(name)}`, () => saveFile(name))));
}, 300);

function update(asking = request.now) {
  if (!opened.files) return;
  byId("job-status").textContent = "Checking…";
  showIfStale(true);
  asking();
}

function startAfresh(files, job, later = {}) {
  if (isUnsaved() && !confirm("Discard the changes to this job?")) return false;
  [opened, drawnFrom, changedFiles, kept] = [{ files, later, job, changes: {} }, "", [], {}];
  for (const id of ["job-form", "job-downloads"]) byId(id).hidden = true;
  showLater();
  update();
  return true;
}

function showLater() {
  const names = Object.keys(opened.later);
  byId("job-later").textContent = names.length ? `Given since the job was opened: ${names.join(", ")}.` : "";
}

function addFiles(files) {
  Object.assign(opened.later, files);
  showLater();
  update();
}

const taking = (take) => (uploads) => {
  const refused = uploads.find(({ faults }) => faults);
  if (refused) showFaults(byId("job-faults"), refused.faults);
  else take(Object.fromEntries(uploads.map(({ name, file }) => [name, file])));
};

// Files with no YAML among them can be no job, so they are for the one that is open.
const isYaml = (name) => /\.ya?ml$/i.test(name);
const takeFiles = (files) => (drawnFrom && !Object.keys(files).some(isYaml) ? addFiles(files) : startAfresh(files, ""));
const isForAJob = ({ name }) => isYaml(name) || /\.(json|csv|tsv|txt|xlsx)$/i.test(name);
onFiles(byId("open-job"), taking(takeFiles), byId("job-drop"));
onFiles(byId("open-job-folder"), taking((files) => startAfresh(files, "")), null, isForAJob);
onFiles(byId("more-job-files"), taking(addFiles));
byId("job-name").addEventListener("change", ({ target }) => {
  if (!startAfresh(opened.files, target.value, opened.later)) target.value = opened.job;
});
byId("job-results").addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.member) showMember("job_member", { ...opened, id: dataset.member });
});
byId("save-job").addEventListener("click", () => saveFile(opened.job));
for (const saver of document.querySelectorAll("[data-package]")) {
  const format = saver.dataset.package;
  saver.addEventListener("click", async () => {
    byId("job-status").textContent = "Making the package…";
    await download("job_package", lastPart(opened.job).replace(/\w+$/, format), byId("job-warnings"), { ...opened, format });
    byId("job-status").textContent = "";
  });
}
events.addEventListener("disk", () => update());
events.addEventListener("amendment", () => (byId("job-unamended").hidden = !hasEdits(state)));
addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
