// The Audit tab: verifies a filed sheet or job, lists its members, and compares it with another.

import { showMember } from "./member.js";
import { ask, button, byId, events, latest, onFile, showFaults } from "./shared.js";

let filed = null;
let revision = null;
let isRevisionOlder = false;

// Shows an answer's markup, or its faults.
function shown(id) {
  return ({ html, faults }) => {
    byId(id).classList.remove("stale");
    if (html) byId(id).innerHTML = html;
    else showFaults(byId(id), faults);
  };
}

const verify = latest(() => ask("audit", filed), ({ html, faults }) => {
  showFaults(byId("audit-faults"), faults);
  byId("audit-result").innerHTML = html ?? "";
  if (html) listMembers();
}, 0);

const filters = () => ({ uses: byId("rests-on").value.trim(), assumes: byId("assumes").value });
const listMembers = latest(() => ask("register", { ...filed, ...filters() }), (answer) => {
  byId("audit-job").hidden = false;
  shown("register")(answer);
  for (const cell of byId("register").querySelectorAll("th[scope=row]")) {
    const id = cell.textContent;
    cell.replaceChildren(button(id, () => showMember("filed_member", { ...filed, id })));
  }
  if (!answer.html) return;
  const { assumes } = filters();
  const assumptions = answer.assumptions.map(([name, title]) => new Option(`${title} (${name})`, name, false, name === assumes));
  byId("assumes").replaceChildren(new Option("Anything or nothing", ""), ...assumptions);
  byId("subjects").replaceChildren(...answer.subjects.map(([text, title]) => new Option(title, text)));
}, 0);

const verifyRevision = latest(() => ask("audit", revision), (answer) => revision && shown("revision-result")(answer), 0);
const compare = latest(
  () => ask("compare_filed", isRevisionOlder ? { ...filed, earlier: revision } : { ...revision, earlier: filed }),
  (answer) => revision && shown("revisions")(answer),
  0,
);

function showRevision() {
  byId("compared").hidden = !revision;
  if (!revision) return;
  const [older, newer] = isRevisionOlder ? [revision, filed] : [filed, revision];
  byId("compared-title").textContent = `What changed from ${older.name} to ${newer.name}`;
  byId("revisions").textContent = "Comparing…";
  compare();
}

function start() {
  byId("audit-job").hidden = true;
  byId("audit-result").textContent = "Replaying…";
  verify();
}

onFile(byId("open-record"), (upload) => {
  [filed, revision] = [upload, null];
  byId("register-filters").reset();
  showRevision();
  start();
}, byId("audit-drop"));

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
events.addEventListener("disk", () => {
  if (filed) start();
  if (revision) verifyRevision();
});
