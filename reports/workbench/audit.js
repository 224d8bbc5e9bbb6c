// The Audit tab: verifies filed sheets and jobs, lists their members, and asks what a change would flip.

import { keep, kept } from "./keeping.js";
import { showMember } from "./member.js";
import { ask, button, byId, download, element, events, latest, newestOnly, onFile, onFiles, setValue, showFaults, state } from "./shared.js";

const MOST_UNFOLDED = 2;
const BOXES = ["rests-on", "assumes", "changed-table", "pasted-table", "change-reason"];
// `uploads` has every file that was given, and `filed` is the file if there is just one.
let { uploads = [], filed = null, revision = null, isRevisionOlder = false, typed = {} } = await kept("audit");
let isBehind = false;

function rememberAudit() {
  typed = Object.fromEntries(BOXES.map((id) => [id, byId(id).value]));
  keep("audit", { uploads, filed, revision, isRevisionOlder, typed });
}
for (const [id, value] of Object.entries(typed)) setValue(byId(id), value);
byId("audit-job").addEventListener("input", rememberAudit);

const archive = () => ({ files: Object.fromEntries(uploads.filter(({ file }) => file !== undefined).map(({ name, file }) => [name, file])) });

// Shows an answer's markup, or its faults.
function shown(id) {
  return ({ html, faults }) => {
    byId(id).classList.remove("stale");
    if (html) byId(id).innerHTML = html;
    else showFaults(byId(id), faults);
  };
}

// One file at a time, so that each result is shown as it comes. Among many, only those that fail are unfolded.
const newestVerified = newestOnly();
async function verify() {
  const boxes = uploads.map(({ name = "" }) => element("div", {}, `Replaying ${name}…`));
  byId("audit-result").replaceChildren(...boxes);
  for (const [at, upload] of uploads.entries()) {
    const { html, faults } = await newestVerified(ask("audit", upload));
    if (html) boxes[at].innerHTML = html;
    else showFaults(boxes[at], faults);
    if (html && uploads.length > MOST_UNFOLDED) {
      const verdict = boxes[at].querySelector(".verdict");
      const summary = element("summary", {}, `${upload.name}: ${verdict.querySelector("h1").textContent} `, ...[...verdict.querySelectorAll("b")].map((each) => `${each.textContent} `));
      boxes[at].replaceChildren(element("details", { className: "filed", open: verdict.matches(".fail") }, summary, ...boxes[at].children));
    }
    if (html && filed) listMembers();
  }
}

// In the register of many files, each table stands under a heading that ends with its file's name.
function fileOf(cell) {
  let heading = cell.closest(".scroll");
  while (heading && !heading.matches("h3")) heading = heading.previousElementSibling;
  return filed ?? uploads.find(({ name }) => heading?.textContent === name || heading?.textContent.endsWith(`(${name})`));
}

const filters = () => ({ uses: byId("rests-on").value.trim(), assumes: byId("assumes").value });
const listMembers = latest(() => (filed ? ask("register", { ...filed, ...filters() }) : ask("archive_register", { ...archive(), ...filters() })), (answer) => {
  byId("audit-job").hidden = false;
  shown("register")(answer);
  for (const cell of byId("register").querySelectorAll("th[scope=row]")) {
    const [id, upload] = [cell.textContent, fileOf(cell)];
    if (upload) cell.replaceChildren(button(id, () => showMember("filed_member", { ...upload, id })));
  }
  if (!answer.html) return;
  const { assumes } = filters();
  const assumptions = (answer.assumptions ?? []).map(([name, title]) => new Option(`${title} (${name})`, name, false, name === assumes));
  byId("assumes").replaceChildren(new Option("Anything or nothing", ""), ...assumptions);
  byId("subjects").replaceChildren(...answer.subjects.map(([text, title]) => new Option(title, text)));
  byId("tables").replaceChildren(...answer.tables.map(([text, title]) => new Option(title, text)));
}, 0);

const change = () => ({ ...archive(), table: byId("changed-table").value.trim(), pasted: byId("pasted-table").value, reason: byId("change-reason").value });
const findFlips = latest(() => ask("change_note", change()), (answer) => {
  shown("change-note")(answer);
  byId("save-note").disabled = !answer.html;
}, 0);

function forgetTheNote() {
  findFlips.cancel();
  byId("change-note").replaceChildren();
  byId("save-note").disabled = true;
}

const verifyRevision = latest(() => ask("audit", revision), (answer) => revision && shown("revision-result")(answer), 0);
const compare = latest(
  () => ask("compare_filed", isRevisionOlder ? { ...filed, earlier: revision } : { ...revision, earlier: filed }),
  (answer) => revision && shown("revisions")(answer),
  0,
);

function showRevision() {
  rememberAudit();
  byId("compared").hidden = !revision;
  if (!revision) return;
  const [older, newer] = isRevisionOlder ? [revision, filed] : [filed, revision];
  byId("compared-title").textContent = `What changed from ${older.name} to ${newer.name}`;
  byId("revisions").textContent = "Comparing…";
  compare();
}

function start() {
  listMembers.cancel();
  forgetTheNote();
  byId("audit-job").hidden = true;
  for (const part of [byId("revision-drop"), byId("assumes").parentElement]) part.hidden = !filed;
  verify();
  if (!filed) listMembers();
}

function take(given) {
  [uploads, filed, revision] = [given.toSorted((one, other) => (one.name ?? "").localeCompare(other.name ?? "")), given.length > 1 ? null : given[0], null];
  byId("rests-on").value = byId("assumes").value = "";
  showFaults(byId("audit-faults"));
  showRevision();
  start();
}

const isFiled = ({ name }) => /\.(pdf|html?|json)$/i.test(name);
onFiles(byId("open-record"), take, byId("audit-drop"), isFiled);
onFiles(byId("open-archive"), take, null, isFiled);

byId("change").addEventListener("input", forgetTheNote);
byId("change").addEventListener("submit", (event) => {
  event.preventDefault();
  byId("change-note").textContent = "Checking every member both ways…";
  findFlips();
});
byId("save-note").addEventListener("click", () => download("change_note", "note.pdf", byId("note-faults"), { ...change(), format: "pdf" }));

onFile(byId("open-revision"), (upload) => {
  if (upload.faults) return showFaults(byId("audit-faults"), upload.faults);
  [revision, isRevisionOlder] = [upload, false];
  byId("revision-result").textContent = "Replaying…";
  showRevision();
  verifyRevision();
}, byId("revision-drop"));

byId("swap-revisions").addEventListener("click", () => {
  isRevisionOlder = !isRevisionOlder;
  showRevision();
});
for (const name of ["change", "submit"]) {
  byId("register-filters").addEventListener(name, (event) => {
    event.preventDefault();
    byId("register").classList.add("stale");
    listMembers();
  });
}

// Verifying is slow, so after a reload or a change to the rules it waits until this tab is shown.
function catchUp() {
  if (!isBehind || state.tab !== "audit") return;
  isBehind = false;
  start();
  showRevision();
  if (revision) verifyRevision();
}
events.addEventListener("tab", catchUp);
events.addEventListener("disk", () => {
  isBehind = uploads.length > 0;
  catchUp();
});
