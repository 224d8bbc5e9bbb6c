// Matches a schedule's columns to inputs, and holds the values that every row shares.

import { controlFor } from "./rows.js";
import { book, button, byId, element, picker, setValue, titled } from "./shared.js";

const [KEEP, CASES] = [" keep", " cases"];
let matched = new Map();
let shared = new Map();
let changed = () => {};
let drawn = "";

export const matching = () => ({ matched: [...matched], shared: [...shared] });

export function startFrom(earlier, onChange) {
  [matched, shared, changed, drawn] = [new Map(earlier?.matched), new Map(earlier?.shared), onChange, ""];
  byId("shared").replaceChildren();
  byId("matching").hidden = true;
}

export function reading() {
  const headed = (role) => [...matched].filter(([, { name }]) => name === role).map(([text]) => text);
  const read = [...matched].filter(([, { name }]) => name === "id" || book.inputs.has(name));
  return {
    mapped: Object.fromEntries(read.map(([text, { name, isReversed }]) => [name, isReversed ? `-${text}` : text])),
    keep: headed(KEEP),
    cases: headed(CASES)[0] ?? "",
    shared: Object.fromEntries([...shared].filter(([name, value]) => value.trim() && book.inputs.has(name))),
  };
}

function columnRow({ text, name, cells }) {
  const options = [
    new Option(name ? `As headed: ${name}` : "Not matched", ""), new Option("Pass it through", KEEP),
    new Option("Member's name (id)", "id"), new Option("Name of the load case", CASES),
    ...[...book.inputs.values()].map((input) => new Option(titled(input), input.name)),
  ];
  const list = element("select", {}, ...options);
  const reverse = element("input", { type: "checkbox", checked: Boolean(matched.get(text)?.isReversed) });
  list.value = matched.get(text)?.name ?? "";
  list.onchange = reverse.onchange = () => {
    list.value ||= reverse.checked ? name : "";
    for (const [other, match] of matched) if (match.name === list.value && list.value !== KEEP) matched.delete(other);
    matched.set(text, { name: list.value, isReversed: reverse.checked });
    for (const each of byId("columns").querySelectorAll("select")) {
      if (each !== list && each.value === list.value && list.value !== KEEP) each.value = "";
    }
    changed();
  };
  const labelled = (words, control) => element("label", {}, element("span", { className: "unseen" }, words), control);
  const cell = (content, className = "words") => element("td", { className }, content);
  return element(
    "tr", {}, cell(text), cell(cells.filter(Boolean).join(", ")),
    cell(labelled(`Read ${text} as`, list)), cell(labelled(`Reverse the sign of ${text}`, reverse), ""),
  );
}

function share(name) {
  const input = book.inputs.get(name);
  if (!input || [...byId("shared").children].some((row) => row.dataset.shared === name)) return;
  const typed = shared.get(name) ?? "";
  shared.set(name, typed);
  const control = controlFor({ ...input, default: input.unit });
  setValue(control, input.each && typed.startsWith("[") ? JSON.parse(typed) : typed);
  control.oninput = () => {
    shared.set(name, typeof control.value === "string" ? control.value : JSON.stringify(control.value));
    changed();
  };
  const remove = () => {
    shared.delete(name);
    row.remove();
    changed();
  };
  const row = element("div", { className: "shared" }, element(input.each ? "div" : "label", {}, element("span", {}, titled(input)), control), button("×", remove, `Remove ${name}`));
  row.dataset.shared = name;
  byId("shared").append(row);
}

export function showColumns(columns = [], lacking = [], isAtFault = false) {
  const drawing = JSON.stringify([columns, [...book.inputs.keys()]]);
  if (drawing !== drawn) {
    byId("columns").tBodies[0].replaceChildren(...columns.map(columnRow));
    byId("share-another").replaceChildren(picker("Give every row", [...book.inputs.values()], (name) => {
      share(name);
      byId("shared").querySelector(`[data-shared="${CSS.escape(name)}"] :is(input, select, button)`).focus();
    }));
  }
  const isMatched = (name) => name in reading().mapped && !shared.get(name);
  // A value that this calculation has no input for waits unused, for when the other is chosen again.
  for (const [name, value] of shared) if (isMatched(name) || !(value || book.inputs.has(name))) shared.delete(name);
  for (const row of [...byId("shared").children]) if (!shared.has(row.dataset.shared) || !book.inputs.has(row.dataset.shared)) row.remove();
  // Values that are kept from another file must not apply unseen.
  byId("matching").open ||= !drawn && shared.size + matched.size > 0;
  drawn = drawing;
  [...shared.keys(), ...lacking].forEach(share);
  byId("matching").hidden = !columns.length;
  byId("matching").open ||= isAtFault || lacking.length > 0;
}
