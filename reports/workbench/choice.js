// The code, the calculation and the shipped amendments, which hold for every tab.

import { announce, byId, element, state } from "./shared.js";

const packs = JSON.parse(document.body.dataset.packs);

function show() {
  const pack = packs[state.rules.pack];
  byId("pack").replaceChildren(...JSON.parse(document.body.dataset.order).map((name) => new Option(packs[name].title, name)));
  byId("pack").value = state.rules.pack;
  byId("calculation").replaceChildren(...pack.calculations.map(({ name }) => new Option(name, name)));
  byId("calculation").value = state.rules.calculation;
  byId("calculation").title = pack.calculations.find(({ name }) => name === state.rules.calculation)?.title ?? "";
  const tick = (name, properties, title = "") => element(
    "label", { title }, element("input", { type: "checkbox", value: name, ...properties }), ` ${name}`,
  );
  byId("shipped").replaceChildren(
    ...pack.fixed.map((name) => tick(name, { checked: true, disabled: true })),
    ...pack.amendments.map(({ name, reason }) => tick(name, { checked: state.rules.amend.includes(name) }, reason)),
  );
}

// Edits belong to one pack, so they wait while another is chosen.
export function choose(rules) {
  if (rules.pack !== state.rules.pack) {
    const { amendment, edits, kept } = state;
    state.waiting[state.rules.pack] = { amendment, edits, kept };
    Object.assign(state, { amendment: {}, edits: {}, kept: null, editing: null }, state.waiting[rules.pack]);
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
byId("shipped").addEventListener("change", ({ target }) => {
  const amend = [...byId("shipped").querySelectorAll(":checked:enabled")].map((box) => box.value);
  choose({ ...state.rules, amend });
  byId("shipped").querySelector(`[value="${CSS.escape(target.value)}"]`).focus();
});

if (!packs[state.rules.pack]?.calculations.some(({ name }) => name === state.rules.calculation)) {
  state.rules = { pack: document.body.dataset.pack, calculation: document.body.dataset.calculation, amend: [] };
}
show();
