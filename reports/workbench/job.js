// The Job tab. It holds the files as they were opened, and each change by its path in them.

import { hasEdits } from "./amendment.js";
import { addSchedule, drawForm, goTo, showOutcome } from "./job-form.js";
import { keep, kept } from "./keeping.js";
import { showMember } from "./member.js";
import { hasSchedule, order } from "./schedule.js";
import { ask, button, byId, download, element, events, latest, newestOnly, onFiles, showFaults, showWarnings, state } from "./shared.js";

// `later` has the files that were added or replaced since. `firstShown` has `later` and `changes` as they were at the first results.
// `downloaded` has the changes to each file as it was last downloaded, and `isNew` says that no file of the job has been.
let { opened = { files: null }, downloaded = {}, isNew = false } = await kept("job");
let drawnFrom = "";
let changedFiles = [];

const rememberJob = () => keep("job", { opened, downloaded, isNew });

const changesTo = (name) => JSON.stringify(Object.entries(opened.changes).filter(([path]) => JSON.parse(path)[0] === name));
const namesChanged = () => Object.keys(opened.changes ?? {}).map((path) => JSON.parse(path)[0]);
const isUnsaved = () => isNew || namesChanged().some((name) => downloaded[name] !== changesTo(name));
const lastPart = (name) => name.split("/").at(-1);

const showIfStale = (isStale) => ["job-results", "job-faults"].forEach((id) => byId(id).classList.toggle("stale", isStale));

async function save(action, fileName, names, extra) {
  const saving = Object.fromEntries(names.map((name) => [name, changesTo(name)]));
  if (!await download(action, fileName, byId("job-saving"), { ...opened, ...extra })) return;
  Object.assign(downloaded, saving);
  isNew &&= action === "job_file" && Object.keys(opened.files).length > 1;
  rememberJob();
}
const saveFile = (name) => save("job_file", lastPart(name), [name], { name });

// The files that the job could name, from its own folder.
function fileNames() {
  const folder = opened.job.slice(0, -lastPart(opened.job).length);
  const beside = Object.keys(opened.files).filter((name) => name.startsWith(folder) && name !== opened.job);
  return [...new Set([...beside.map((name) => name.slice(folder.length)), ...Object.keys(opened.later)])];
}

function showJobFaults(faults = []) {
  byId("job-faults").replaceChildren(...faults.map(({ text, at }) => (
    element("pre", { className: "fault" }, text, ...(at ? [" ", button("Go there", () => goTo(at))] : []))
  )));
}

function drawParts({ parts, job, jobs }) {
  drawnFrom = JSON.stringify(parts);
  opened.job = job;
  byId("job-name").replaceChildren(...jobs.map((name) => new Option(name, name, false, name === job)));
  byId("job-name").parentElement.hidden = jobs.length < 2;
  drawForm(parts, opened.changes, () => update(request), fileNames);
}

const request = latest(() => ask("job", opened), (answer) => {
  const isFirst = !drawnFrom;
  changedFiles = answer.changed ?? changedFiles;
  if (answer.html) opened.firstShown ??= structuredClone({ later: opened.later, changes: opened.changes });
  if (answer.parts && JSON.stringify(answer.parts) !== drawnFrom) drawParts(answer);
  if (drawnFrom) showOutcome(answer);
  for (const id of ["job-form", "job-downloads"]) byId(id).hidden = !drawnFrom;
  byId("job-status").textContent = answer.faults && drawnFrom ? "There are no results until this is put right." : "";
  if (isFirst) {
    if (drawnFrom && byId("job-starts").contains(document.activeElement)) byId("job-starts").firstElementChild.focus();
    byId("job-starts").open = !drawnFrom;
  }
  rememberJob();
  showJobFaults(answer.faults);
  showWarnings(byId("job-warnings"), answer.unread?.map((name) => `The job does not name ${name}, so that file is not used.`));
  byId("job-results").innerHTML = answer.html ?? "";
  showIfStale(false);
  for (const saver of document.querySelectorAll("[data-package]")) saver.disabled = !answer.html;
  const others = changedFiles.filter((name) => name !== opened.job);
  byId("job-other-files").replaceChildren(...others.map((name) => button(`Download ${lastPart(name)}`, () => saveFile(name))));
}, 300);

function update(asking = request.now) {
  if (!opened.files) return;
  rememberJob();
  showFaults(byId("job-saving"));
  byId("job-status").textContent = "Checking…";
  showIfStale(true);
  asking();
}

const newestStart = newestOnly();

function startAfresh(files, job, later = {}) {
  if (isUnsaved() && !confirm("Discard the changes to this job?")) return false;
  newestStart();
  [opened, drawnFrom, changedFiles, downloaded, isNew] = [{ files, later, job, changes: {} }, "", [], {}, false];
  byId("job-results").replaceChildren();
  for (const id of ["job-form", "job-downloads"]) byId(id).hidden = true;
  showLater();
  update();
  return true;
}

function showLater() {
  const names = Object.keys(opened.later ?? {});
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

// Files with no job file among them, such as an amendment or a schedule, are for the job that is open.
const isYaml = (name) => /\.ya?ml$/i.test(name);
const isAJob = ([name, content]) => isYaml(name) && /^[^\w\s#]*job["']?\s*:/im.test(atob(content));
const takeFiles = (files) => (drawnFrom && !Object.entries(files).some(isAJob) ? addFiles(files) : startAfresh(files, ""));
const isForAJob = ({ name }) => isYaml(name) || /\.(json|csv|tsv|txt|xlsx|png|jpe?g|svg)$/i.test(name);
onFiles(byId("open-job"), taking(takeFiles), byId("job-drop"), isForAJob);
onFiles(byId("open-job-folder"), taking((files) => startAfresh(files, "")), null, isForAJob);
onFiles(byId("more-job-files"), taking(addFiles));
onFiles(byId("add-picture"), taking(addFiles));
onFiles(byId("add-schedule"), taking((files) => {
  Object.keys(files).forEach(addSchedule);
  addFiles(files);
}));
for (const starter of document.querySelectorAll("[data-start]")) {
  const from = starter.dataset.start;
  starter.addEventListener("click", async () => {
    const { files, faults } = await newestStart(ask("start_job", from === "schedule" ? order({ from }) : { from }));
    showFaults(byId("job-start-faults"), faults);
    if (!files || !startAfresh(files, "job.yaml")) return;
    isNew = true;
  });
}
events.addEventListener("tab", () => (byId("start-from-schedule").disabled = !hasSchedule()));
byId("job-name").addEventListener("change", ({ target }) => {
  if (!startAfresh(opened.files, target.value, opened.later)) target.value = opened.job;
});
byId("job-results").addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.member) showMember("job_member", { ...opened, id: dataset.member });
});
byId("save-job").addEventListener("click", () => saveFile(opened.job));
byId("save-job-files").addEventListener("click", () => save("job_archive", lastPart(opened.job).replace(/\w+$/, "zip"), namesChanged()));
for (const saver of document.querySelectorAll("[data-package]")) {
  const format = saver.dataset.package;
  saver.addEventListener("click", () => download("job_package", lastPart(opened.job).replace(/\w+$/, format), byId("job-saving"), { ...opened, format }));
}
events.addEventListener("disk", () => update());
events.addEventListener("amendment", () => (byId("job-unamended").hidden = !hasEdits(state)));
showLater();
addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
