// The code, the calculation and the shipped amendments, which hold for every tab.

import { announce, ask, byId, element, showFaults, state } from "./shared.js";

const MILLISECONDS_BETWEEN_LOOKS = 1000;
let packs = {};
let stamp = null;
let looks = 0;

function show() {
  const pack = packs[state.rules.pack];
  if (!pack) return; // the rules have had a fault since the page was opened
  byId("pack").replaceChildren(...Object.keys(packs).map((name) => new Option(packs[name].title, name)));
  byId("pack").value = state.rules.pack;
  byId("calculation").replaceChildren(...pack.calculations.map(({ name }) => new Option(name, name)));
  byId("calculation").value = state.rules.calculation;
  byId("calculation").title = pack.calculations.find(({ name }) => name === state.rules.calculation)?.title ?? "";
  const tick = (name, properties, title = "", day = "") => element(
    "label", { title }, element("input", { type: "checkbox", value: name, ...properties }), ` ${name}`, day && ` (by itself from ${day})`,
  );
  byId("shipped").replaceChildren(
    ...pack.fixed.map((name) => tick(name, { checked: true, disabled: true })),
    ...pack.amendments.map(({ name, reason, in_force: day }) => tick(name, { checked: state.rules.amend.includes(name) }, reason, day)),
  );
  byId("dated").hidden = !state.rules.as_of && !pack.amendments.some((each) => each.in_force);
  if (byId("as-of") !== document.activeElement) byId("as-of").value = state.rules.as_of ?? "";
}

// Edits belong to one pack, so they wait while another is chosen.
export function choose(rules) {
  if (rules.pack !== state.rules.pack) {
    const none = { amendment: {}, edits: {}, kept: null, written: [], amendmentName: "amendment.yaml", openedNames: [], startedFrom: {}, editedIn: {}, editing: null };
    state.waiting[state.rules.pack] = Object.fromEntries(Object.keys(none).map((key) => [key, state[key]]));
    Object.assign(state, none, state.waiting[rules.pack]);
    delete state.waiting[rules.pack];
  }
  state.rules = rules;
  show();
  announce("choice");
  announce("amendment");
}

byId("pack").addEventListener("change", ({ target: { value: pack } }) => {
  const names = packs[pack].calculations.map(({ name }) => name);
  choose({ pack, calculation: names.find((name) => name === state.rules.calculation) ?? names[0], amend: [] });
});
byId("calculation").addEventListener("change", ({ target }) => choose({ ...state.rules, calculation: target.value }));
byId("as-of").addEventListener("change", ({ target }) => choose({ ...state.rules, as_of: target.value }));
byId("shipped").addEventListener("change", ({ target }) => {
  const amend = [...byId("shipped").querySelectorAll(":checked:enabled")].map((box) => box.value);
  choose({ ...state.rules, amend });
  byId("shipped").querySelector(`[value="${CSS.escape(target.value)}"]`).focus();
});

// The rules may be edited on disk at any time. Every result is then made again, or gives way to the fault.
export async function followDisk() {
  const look = ++looks;
  const answer = await ask("on_offer", { member: {}, amendment: {}, edits: {}, written: [] });
  if (look !== looks) return;
  const now = answer.stamp ?? JSON.stringify(answer.faults);
  if (now === stamp) return;
  stamp = now;
  showFaults(byId("disk-faults"), answer.faults);
  if (answer.packs) {
    packs = Object.fromEntries(answer.packs);
    const pack = packs[state.rules.pack];
    if (!pack?.calculations.some(({ name }) => name === state.rules.calculation)) choose(answer.first);
    show();
  }
  announce("disk");
  announce("amendment");
}

export async function keepFollowingDisk() {
  if (!document.hidden || !stamp) await followDisk();
  setTimeout(keepFollowingDisk, MILLISECONDS_BETWEEN_LOOKS);
}
document.addEventListener("visibilitychange", followDisk);
