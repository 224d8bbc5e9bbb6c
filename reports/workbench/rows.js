// Editors for what comes in rows: a list's items, and a member's load cases or options.
// Each is an element with a `value`, and fires `input` as a text box does.

import { button, byId, element, isFilled, picker, sentence, setValue } from "./shared.js";

const TAKEN_AWAY = "null";
const CONTROLS = "input, select, list-rows";
let serial = 0;

// Gives a box a list of suggestions, as `{ name, title }`, which is made when the box is entered.
export function suggesting(box, suggested) {
  box.setAttribute("list", "suggestions");
  box.addEventListener("focus", () => byId("suggestions").replaceChildren(...suggested().map(({ name, title = "" }) => new Option(title, name))));
  return box;
}

// Makes the control for an input, as the server describes it. In a load case, it may also take the input away.
export function controlFor(input, mayTakeAway = false) {
  if (input.each) return Object.assign(new ListRows(), { input, mayTakeAway, isOrdered: Boolean(input.isOrdered) });
  if (input.isProse) return element("textarea", { rows: 3, className: "prose" });
  if (input.suggested) return suggesting(element("input", { spellcheck: false }), input.suggested);
  if (!input.words) return element("input", { spellcheck: false, placeholder: mayTakeAway ? "" : input.default ?? "" });
  const words = [["", ""], ...input.words, ...(mayTakeAway ? [[TAKEN_AWAY, "(taken away)"]] : [])];
  return element("select", {}, ...words.map(([word, label]) => new Option(label, word)));
}

export const unitSpan = (input) => element("span", { className: "unit" }, input.unit ?? "");

// A subclass has `noun(number)`, which names a row, and `cells(row, number)`, which gives its boxes.
class Rows extends HTMLElement {
  rows = [];
  isOrdered = false;

  cell(input, caption, label, values, mayTakeAway) {
    const control = Object.assign(controlFor(input, mayTakeAway), { ariaLabel: label });
    setValue(control, values[input.name]);
    control.addEventListener("input", () => (values[input.name] = control.value));
    const title = [input.title, input.help].filter(Boolean).join(". ");
    const words = element("span", { className: "caption" }, caption);
    const entry = input.unit ? element("span", { className: "entry" }, control, unitSpan(input)) : control;
    const cell = element(input.each ? "div" : "label", { className: input.each || input.isProse ? "cell whole" : "cell", title }, words, entry);
    cell.dataset.cell = input.name;
    return cell;
  }

  rearrange(change, toFocus) {
    change();
    this.draw();
    toFocus().focus();
    this.dispatchEvent(new Event("input", { bubbles: true }));
  }

  lines() {
    const { rows } = this;
    return rows.map((row, at) => {
      const noun = this.noun(at + 1);
      const moveUp = () => this.rearrange(
        () => rows.splice(at - 1, 0, ...rows.splice(at, 1)),
        () => this.drawn[at - 1].querySelector(":scope > .ends > button"),
      );
      const remove = () => this.rearrange(() => rows.splice(at, 1), () => this.adder);
      return element(
        "div", { className: "row" },
        element("div", { className: "row-cells" }, ...this.cells(row, at + 1)),
        element("span", { className: "ends" }, this.isOrdered && at ? button("↑", moveUp, `Move ${noun} up`) : "", button("×", remove, `Remove ${noun}`)),
        element("p", { className: "says", id: `row-says-${++serial}` }),
      );
    });
  }

  add(row) {
    this.rearrange(() => this.rows.push(row), () => this.drawn.at(-1).querySelector("input, select"));
  }

  // Marks each fault at its cell, and gives back those that have none.
  mark(faults) {
    for (const says of this.querySelectorAll(".row > .says")) says.textContent = "";
    for (const control of this.querySelectorAll("[aria-invalid]")) {
      for (const name of ["aria-invalid", "aria-describedby"]) control.removeAttribute(name);
    }
    return faults.filter((fault) => {
      const [at, names] = this.placeOf(fault);
      if (!this.drawn?.[at]) return true;
      const cells = [...this.drawn[at].firstChild.children];
      const control = names.map((name) => cells.find((cell) => cell.dataset.cell === name)).find(Boolean)?.querySelector(CONTROLS);
      if (control instanceof Rows && !control.mark([fault]).length) return false;
      const says = this.drawn[at].lastChild;
      const isNeeded = control && !isFilled(control.value);
      says.className = `says ${isNeeded ? "needed" : "bad"}`;
      says.append(`${sentence({ ...fault, cause: fault.cause.replace(/^in the (option|load case) “.*?”, /, "") })} `);
      control?.setAttribute("aria-invalid", true);
      control?.setAttribute("aria-describedby", says.id);
      return false;
    });
  }

  focus() {
    (this.querySelector("[aria-invalid=true]") ?? this.querySelector("input, select, button")).focus();
  }
}

// A list input. With no rows it is either not given, which is "", or given as empty, which is [].
export class ListRows extends Rows {
  withoutRows = "";

  connectedCallback() {
    this.role = "group";
  }

  // An input with a `noun` is a list of the job file's own, such as its sections.
  noun = (number) => (this.input.noun ? `${this.input.noun} ${number}` : `row ${number} of ${this.input.name}`);

  get value() {
    if (!this.rows.length) return this.withoutRows === "[]" ? [] : this.withoutRows;
    return this.rows.map((row) => Object.fromEntries(Object.entries(row).filter(([, text]) => isFilled(text))));
  }

  set value(value) {
    this.rows = Array.isArray(value) ? structuredClone(value) : [];
    this.withoutRows = this.rows.length ? "" : Array.isArray(value) ? "[]" : value;
    this.draw();
  }

  // A field that the list does not have gets a box too, so that it can be seen and emptied.
  cells(row, number) {
    const strays = Object.keys(row).filter((name) => !this.input.each.some((field) => field.name === name));
    return [...this.input.each, ...strays.map((name) => ({ name, title: name }))].map((field) => {
      const caption = field.title.toLowerCase() === field.name || this.input.noun ? field.title : element("span", {}, `${field.title} `, element("code", {}, field.name));
      return this.cell(field, caption, `${field.name} in ${this.noun(number)}`, row);
    });
  }

  draw() {
    const { name } = this.input;
    const blanks = this.mayTakeAway ? [["", "As above"], [TAKEN_AWAY, "(taken away)"]] : [["", "Not given"]];
    const none = element("select", {}, ...[...blanks, ["[]", "There are none"]].map(([value, text]) => new Option(text, value)));
    setValue(none, this.withoutRows);
    Object.assign(none, { ariaLabel: `With no rows, ${name} is`, hidden: this.rows.length > 0 || Boolean(this.input.noun), oninput: () => (this.withoutRows = none.value) });
    this.adder = this.input.noun ? button(`Add ${this.input.one}`, () => this.add({})) : button("Add a row", () => this.add({}), `Add a row to ${name}`);
    this.drawn = this.lines();
    this.replaceChildren(...this.drawn, element("div", { className: "actions" }, this.adder, none));
  }

  placeOf({ inputs: [cell = ""] }) {
    const [list, number, field] = cell.split(".");
    return [list === this.input.name ? number - 1 : -1, [field]];
  }
}

const VARIANTS = {
  load_cases: { kind: "load case", one: "a load case", first: "Case", differs: "The load cases differ in" },
  options: { kind: "option", one: "an option", first: "Option", differs: "The options differ in" },
};
export const isVariants = (key) => Object.hasOwn(VARIANTS, key);

// Load cases or options: named rows of the inputs that differ between them.
export class VariantRows extends Rows {
  columns = [];

  // `inputs()` gives the member's inputs by name, and `usual()` names those that a first row starts with.
  constructor(key, inputs, usual = () => []) {
    super();
    Object.assign(this, VARIANTS[key], { key, inputs, usual, isOrdered: key === "options" });
  }

  noun = (number) => `${this.kind} ${number}`;

  // A repeated name is told apart, so that no row hides another.
  // One that is a whole number ends with a space, or else JavaScript would sort it to the front.
  names() {
    const names = [];
    for (const [at, { name }] of this.rows.entries()) {
      let own = (name.trim() || `${this.first} ${at + 1}`).replace(/^\d+$/, "$& ");
      while (names.includes(own)) own = `${own.trim()} (${at + 1})`;
      names.push(own);
    }
    return names;
  }

  get value() {
    const changes = ({ values }) => Object.fromEntries(
      Object.entries(values).filter(([, value]) => isFilled(value)).map(([name, value]) => [name, value === TAKEN_AWAY ? null : value]),
    );
    return this.rows.length ? Object.fromEntries(this.names().map((name, at) => [name, changes(this.rows[at])])) : "";
  }

  set value(named) {
    const asTyped = (values) => Object.fromEntries(Object.entries(values ?? {}).map(([name, value]) => [name, value ?? TAKEN_AWAY]));
    this.rows = Object.entries(typeof named === "object" ? named : {}).map(([name, values]) => ({ name: name.trim(), values: asTyped(values) }));
    this.columns = [...new Set(this.rows.flatMap(({ values }) => Object.keys(values)))];
    this.draw();
  }

  cells(row, number) {
    const name = this.cell({ name: "name" }, "Name", `Name of ${this.noun(number)}`, row);
    name.className = "cell whole name";
    delete name.dataset.cell;
    const inputOf = (column) => this.inputs().get(column) ?? { name: column };
    return [name, ...this.columns.map((column) => this.cell(inputOf(column), column, `${column} in ${this.noun(number)}`, row.values, true))];
  }

  draw() {
    this.adder = button(`Add ${this.one}`, () => {
      if (!this.rows.length) this.columns = this.usual();
      this.add({ name: `${this.first} ${this.rows.length + 1}`, values: {} });
    });
    const others = [...this.inputs().values()].filter(({ name }) => !this.columns.includes(name));
    const another = picker(this.differs, others, (name) => this.rearrange(() => this.columns.push(name), () => this.drawn[0].firstChild.lastChild.querySelector(CONTROLS)));
    this.drawn = this.lines();
    this.replaceChildren(...this.drawn, this.rows.length ? another : "", element("div", { className: "actions" }, this.adder));
  }

  placeOf({ cause, inputs }) {
    return [this.names().findIndex((name) => cause.includes(`the ${this.kind} “${name.trim()}”`)), inputs];
  }
}

customElements.define("list-rows", ListRows);
customElements.define("variant-rows", VariantRows);
