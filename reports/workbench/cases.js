// A member's load cases, as rows of the inputs that differ between them.

import { book, button, byId, element, titled } from "./shared.js";

let columns = [];
let rows = [];
let changed = () => {};

const isALoad = (name) => /^k?Nm?(\/m2?)?$/.test(book.definitions[name]?.unit ?? "");

function draw() {
  const box = (row, key, label) => element("label", {}, element("span", { className: "unseen" }, label), element("input", {
    value: (key ? row.values[key] : row.name) ?? "",
    className: key ? "" : "wide",
    oninput: ({ target }) => (key ? (row.values[key] = target.value) : (row.name = target.value)),
  }));
  const remove = (row) => () => {
    rows = rows.filter((other) => other !== row);
    draw();
    changed();
  };
  const heading = (name) => element("th", { scope: "col" }, name, " ", element("span", { className: "unit" }, byId(`unit-${name}`)?.textContent ?? ""));
  const line = (row, position) => element("tr", {}, ...[
    box(row, null, `Name of load case ${position + 1}`),
    ...columns.map((name) => box(row, name, `${name} in load case ${position + 1}`)),
    button("×", remove(row), `Remove load case ${position + 1}`),
  ].map((content) => element("td", {}, content)));
  const head = element("tr", {}, element("th", { scope: "col" }, "Name"), ...columns.map(heading));
  byId("cases").replaceChildren(...(rows.length ? [head, ...rows.map(line)] : []));
  const others = book.inputs.filter((name) => !columns.includes(name));
  byId("vary").replaceChildren(new Option("", ""), ...others.map((name) => new Option(titled(name), name)));
  byId("vary").parentElement.hidden = !rows.length;
}

export function showUnits() {
  for (const [position, name] of rows.length ? columns.entries() : []) {
    byId("cases").rows[0].cells[position + 1].lastChild.textContent = byId(`unit-${name}`)?.textContent ?? "";
  }
}

export function setCases(cases, onChange) {
  rows = Object.entries(cases ?? {}).map(([name, values]) => ({ name, values: { ...values } }));
  columns = book.inputs.filter((name) => rows.some((row) => name in row.values));
  changed = onChange;
  byId("load-cases").open = rows.length > 0;
  byId("add-case").onclick = () => {
    const asked = (name) => !byId(`field-${name}`).closest(".field").hidden;
    if (!rows.length) columns = book.inputs.filter((name) => isALoad(name) && asked(name));
    rows.push({ name: `Case ${rows.length + 1}`, values: {} });
    draw();
    changed();
  };
  byId("vary").onchange = ({ target }) => {
    columns.push(target.value);
    draw();
  };
  draw();
}

// A repeated name is told apart, so that no row hides another.
export function readCases() {
  const cases = new Map();
  for (const [position, { name, values }] of rows.entries()) {
    const filled = columns.filter((key) => values[key]?.trim()).map((key) => [key, values[key]]);
    const own = name.trim() || `Case ${position + 1}`;
    cases.set(cases.has(own) ? `${own} (${position + 1})` : own, Object.fromEntries(filled));
  }
  return cases.size ? { load_cases: Object.fromEntries(cases) } : {};
}

export const inSomeCase = (name) => rows.length > 0 && columns.includes(name);
