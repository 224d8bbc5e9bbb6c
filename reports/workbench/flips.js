// Finds the members that the tab's edits flip, and shows any of them old beside new.

import { take } from "./check.js";
import { ask, button, byId, events, newestOnly, showFaults, showWarnings, state } from "./shared.js";

// An answer is dropped if the rules have changed while it was being found.
let changes = 0;

const newestPair = newestOnly();
async function openPair({ calculation, member }) {
  const rules = { ...state.rules, calculation };
  const answer = await newestPair(ask("old_beside_new", { member, rules }));
  for (const side of ["old", "new"]) {
    const { html, faults } = answer[side] ?? answer;
    if (html) byId(`${side}-sheet`).innerHTML = html;
    else showFaults(byId(`${side}-sheet`), faults);
  }
  byId("pair-check").disabled = !answer.member;
  byId("pair-check").onclick = () => {
    byId("flips-dialog").close();
    take(answer.member, rules);
    byId("tab-check").click();
  };
  byId("pair-dialog").showModal();
}

byId("find-flips").addEventListener("click", async () => {
  if (byId("flips-status").textContent) return;
  const asked = changes;
  showFaults(byId("flips-faults"));
  byId("flips-status").textContent = "Searching. This takes up to a minute…";
  const { html, members, warnings, faults } = await ask("flips");
  byId("flips-status").textContent = "";
  if (asked !== changes) return showWarnings(byId("flips-faults"), ["The rules changed during the search. Search again."]);
  showFaults(byId("flips-faults"), faults);
  if (!html) return;
  showWarnings(byId("flips-warnings"), warnings);
  byId("flips-found").innerHTML = html;
  for (const [id, found] of Object.entries(members)) {
    byId(id).cells[1].append(button("Old beside new", () => openPair(found), `Old beside new: ${id}`));
  }
  byId("flips-dialog").showModal();
});

events.addEventListener("amendment", () => {
  changes += 1;
  newestPair();
  for (const id of ["pair-dialog", "flips-dialog"]) byId(id).close();
});
