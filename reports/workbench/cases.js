// A member's load cases and its options, each as rows of the inputs that differ between them.

import { book, button, byId, element, titled } from "./shared.js";

const TAKEN_AWAY = "null";
const isALoad = (name) => /^k?Nm?(\/m2?)?$/.test(book.definitions[name]?.unit ?? "");
const unitOf = (name) => byId(`unit-${name}`)?.textContent ?? "";

function variantTable(key, noun, firstName, isUsual) {
  let columns = [];
  let rows = [];
  let changed = () => {};
  const part = (selector) => document.querySelector(`[data-variants=${key}] ${selector}`);

  function draw() {
    const box = (row, name, label) => element("label", {}, element("span", { className: "unseen" }, label), element("input", {
      value: (name ? row.values[name] : row.name) ?? "",
      className: name ? "" : "wide",
      oninput: ({ target }) => (name ? (row.values[name] = target.value) : (row.name = target.value)),
    }));
    const rearranged = (change) => () => {
      change();
      draw();
      changed();
      part("[data-add]").focus();
    };
    const heading = (name) => element("th", { scope: "col" }, name, " ", element("span", { className: "unit" }, unitOf(name)));
    const moveUp = (position) => button("↑", rearranged(() => rows.splice(position - 1, 0, ...rows.splice(position, 1))), `Move ${noun} ${position + 1} up`);
    const line = (row, position) => element("tr", {}, ...[
      box(row, null, `Name of ${noun} ${position + 1}`),
      ...columns.map((name) => box(row, name, `${name} in ${noun} ${position + 1}`)),
      button("×", rearranged(() => rows.splice(position, 1)), `Remove ${noun} ${position + 1}`),
      key === "options" && position ? moveUp(position) : "",
    ].map((content) => element("td", {}, content)));
    const head = element("tr", {}, element("th", { scope: "col" }, "Name"), ...columns.map(heading));
    part("table").replaceChildren(...(rows.length ? [head, ...rows.map(line)] : []));
    const others = book.inputs.filter((name) => !columns.includes(name));
    part("select").replaceChildren(new Option("", ""), ...others.map((name) => new Option(titled(name), name)));
    part("select").parentElement.hidden = !rows.length;
  }

  function set(member, onChange) {
    const asTyped = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value ?? TAKEN_AWAY]));
    const named = typeof member[key] === "object" ? member[key] : {};
    rows = Object.entries(named).map(([name, values]) => ({ name: name.trim(), values: asTyped(values) }));
    columns = book.inputs.filter((name) => rows.some((row) => name in row.values));
    changed = onChange;
    Object.assign(part(""), { open: rows.length > 0, hidden: book.inputs.includes(key) && !rows.length });
    part("[data-add]").onclick = () => {
      const asked = (name) => !byId(`field-${name}`).closest(".field").hidden;
      if (!rows.length) columns = book.inputs.filter((name) => isUsual(name) && asked(name));
      rows.push({ name: `${firstName} ${rows.length + 1}`, values: {} });
      draw();
      changed();
    };
    part("select").onchange = ({ target }) => {
      columns.push(target.value);
      draw();
    };
    draw();
  }

  // A repeated name is told apart, so that no row hides another.
  // One that is a whole number ends with a space, or else JavaScript would sort it to the front.
  function read() {
    const named = new Map();
    for (const [position, { name, values }] of rows.entries()) {
      const filled = Object.entries(values).filter(([, text]) => String(text).trim());
      const own = (name.trim() || `${firstName} ${position + 1}`).replace(/^\d+$/, "$& ");
      const changes = filled.map(([input, text]) => [input, text === TAKEN_AWAY ? null : text]);
      named.set(named.has(own) ? `${own} (${position + 1})` : own, Object.fromEntries(changes));
    }
    return named.size ? { [key]: Object.fromEntries(named) } : {};
  }

  function show(faults) {
    for (const [position, name] of rows.length ? columns.entries() : []) {
      part("table").rows[0].cells[position + 1].lastChild.textContent = unitOf(name);
    }
    part(".says.bad").textContent = faults.map((fault) => `${fault.cause}. ${fault.remedy}`).join(" ");
  }

  const gives = (name) => rows.length > 0 && columns.includes(name);
  return { key, set, read, show, gives, isNamedIn: (fault) => fault.cause.includes(`the ${noun} “`) };
}

export const variantTables = [
  variantTable("load_cases", "load case", "Case", isALoad),
  variantTable("options", "option", "Option", () => false),
];
