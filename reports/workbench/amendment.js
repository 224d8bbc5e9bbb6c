// The amendment that the edits make: its title and reason, keeping it, and the Review tab.

import { SECTIONS, afterNewRules, openCited, openEditor } from "./editor.js";
import { announce, ask, button, byId, download, events, latest, newestOnly, onFile, remember, showFaults, state } from "./shared.js";

const BOXES = [["amendment-title", "amendment"], ["amendment-reason", "reason"], ["review-reason", "reason"]];

export const hasEdits = ({ amendment, edits }) => (
  Object.keys(edits).length > 0 || Object.keys(amendment).some((key) => !["amendment", "reason"].includes(key))
);
const snapshot = ({ amendment, edits }) => JSON.stringify([amendment, edits]);
const isUnsaved = (draft) => hasEdits(draft) && snapshot(draft) !== draft.kept;

function removeExample(example) {
  state.amendment.examples = state.amendment.examples.filter((other) => other !== example);
  if (!state.amendment.examples.length) delete state.amendment.examples;
  announce("amendment");
}

function showAmendment() {
  const { amendment, edits } = state;
  const names = Object.keys(Object.assign({}, ...["replace", ...Object.values(SECTIONS)].map((key) => amendment[key]), edits));
  byId("edited").replaceChildren(
    ...names.map((name) => button(name, () => openCited(name))),
    ...(amendment.examples ?? []).map((each) => button(`Remove the example “${each.name}”`, () => removeExample(each))),
  );
  byId("amended").hidden = !hasEdits(state);
  byId("amended").textContent = isUnsaved(state) ? "Amended, and not saved" : "Amended in this tab";
  for (const [id, key] of BOXES) if (byId(id) !== document.activeElement) byId(id).value = amendment[key] ?? "";
}

export function replaceAmendment(amendment, { isKept = false, written = [], amendmentName = "amendment.yaml", openedNames = [] } = {}) {
  Object.assign(state, { amendment, edits: {}, startedFrom: {}, written, amendmentName, openedNames });
  state.kept = isKept ? snapshot(state) : null;
  byId("opening").hidden = true;
  showFaults(byId("amendment-faults"));
  afterNewRules();
}

for (const [id, key] of BOXES) {
  byId(id).addEventListener("input", ({ target }) => {
    state.amendment[key] = target.value;
    announce("amendment", true);
  });
}
byId("discard").addEventListener("click", () => confirm("Discard every edit in this tab?") && replaceAmendment({}));
for (const [id, faults] of [["save-amendment", "amendment-faults"], ["save-review", "review-faults"]]) {
  byId(id).addEventListener("click", async () => {
    const saving = snapshot(state);
    if (await download("save_amendment", state.amendmentName, byId(faults))) state.kept = saving;
    remember();
    showAmendment();
  });
}
const newestOpened = newestOnly();
onFile(byId("open-amendment"), async (upload) => {
  const { amendment, merged, text, faults } = await newestOpened(ask("open_amendment", upload));
  if (!amendment) return showFaults(byId("amendment-faults"), faults);
  const alone = { isKept: true, written: [text], amendmentName: upload.name, openedNames: [upload.name] };
  if (!hasEdits(state)) return replaceAmendment(amendment, alone);
  byId("opening").hidden = false;
  byId("open-adding").disabled = !merged;
  showFaults(byId("amendment-faults"), faults);
  byId("open-adding").onclick = () => replaceAmendment(merged, { written: [...state.written, text], openedNames: [...state.openedNames, upload.name] });
  byId("open-replacing").onclick = () => replaceAmendment(amendment, alone);
  byId(merged ? "open-adding" : "open-replacing").focus();
});
addEventListener("beforeunload", (event) => {
  if ([state, ...Object.values(state.waiting)].some(isUnsaved)) event.preventDefault();
});

const loadReview = latest(() => ask("review"), ({ html, faults }) => {
  const focused = document.activeElement.closest("#review-list .article")?.id;
  showFaults(byId("review-faults"), faults);
  byId("review-list").innerHTML = html ?? "";
  byId(focused)?.querySelector("[data-mark], [data-unmark]").focus({ preventScroll: true });
});

function sign({ cited, digest, marks = "[]" }, signer) {
  const checked = { ...state.amendment.checked };
  for (const key of JSON.parse(marks)) delete checked[key];
  if (signer) checked[cited] = { by: signer, digest };
  state.amendment.checked = checked;
  if (!Object.keys(checked).length) delete state.amendment.checked;
  announce("amendment");
}

byId("reviewer").value = state.reviewer;
byId("reviewer").addEventListener("input", ({ target }) => {
  state.reviewer = target.value.trim();
  remember();
});
byId("review-list").addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.unmark) sign(dataset, "");
  if (dataset.mark && state.reviewer) sign(dataset, state.reviewer);
  if (dataset.mark && !state.reviewer) {
    showFaults(byId("review-faults"), [{ text: "Give your name first. Every sheet will say who checked the rule." }]);
    byId("reviewer").focus();
  }
  if (dataset.correct) {
    byId("tab-clauses").click();
    openEditor(dataset.correct, true);
  }
});

events.addEventListener("tab", () => state.tab === "review" && loadReview());
events.addEventListener("amendment", () => {
  remember();
  byId("opening").hidden = true;
  showFaults(byId("amendment-faults"));
  showAmendment();
  if (state.tab === "review") loadReview();
});
