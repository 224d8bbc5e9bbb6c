// The controls that only a job has: a formula, a list of names, and a value with its title and parts.

import { completing } from "./completion.js";
import { ListRows, controlFor } from "./rows.js";
import { button, element, isFilled } from "./shared.js";

const MOST_OFFERED = 8;
// Such as `span`, `W2.Gk` or `"Lower wall".Gk`.
const NAME_IN_A_FORMULA = /(?:"[^"]*"\.\w*|[\p{L}_][\p{L}\w.]*)$/u;

// One line of text, which wraps. After `=`, it offers the `{ name, title }` that `readable()` gives.
export function formulaBox(placeholder, readable) {
  const box = element("textarea", { rows: 1, spellcheck: false, placeholder });
  const matches = (typed) => (box.value.trim().startsWith("=") ? readable() : [])
    .filter(({ name, title }) => [name, name.slice(1), ...name.split("."), title].some((text) => text.toLowerCase().startsWith(typed.toLowerCase())))
    .sort((one, other) => (other.name === typed) - (one.name === typed))
    .slice(0, MOST_OFFERED);
  const list = completing(box, matches, NAME_IN_A_FORMULA);
  box.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  return Object.assign(box, { completions: list });
}

// One name or several, as `under` and `amend` take.
export class NameRows extends ListRows {
  isAList = false;

  get value() {
    const names = this.rows.map(({ name = "" }) => name.trim()).filter(Boolean);
    return names.length > 1 || (names.length && this.isAList) ? names : names[0] ?? "";
  }

  set value(typed) {
    this.isAList = Array.isArray(typed);
    super.value = typed?.length ? [typed].flat().map((name) => ({ name })) : "";
  }

  static of(name, noun, one, suggested) {
    return Object.assign(new NameRows(), { input: { name, noun, one, each: [{ name: "name", title: "", suggested }] } });
  }
}

const PARTS = { name: "parts", noun: "part", one: "a part", each: [{ name: "name", title: "What" }, { name: "amount", title: "Amount" }] };

// A value of the job. It is plain text until it has a title, a unit or parts.
export class JobValue extends HTMLElement {
  constructor(name, readable) {
    super();
    this.box = Object.assign(formulaBox("Amount", readable), { ariaLabel: name });
    this.texts = Object.fromEntries(["title", "unit"].map((key) => [key, element("input", { ariaLabel: `${key} of ${name}` })]));
    this.parts = controlFor(PARTS);
    const labelled = (text, control) => element("label", { className: "stacked" }, text, control);
    this.more = element("div", { className: "value-more" }, labelled("Title", this.texts.title), labelled("Shown in", this.texts.unit), this.parts);
    const toggle = button("…", () => {
      this.more.hidden = !this.more.hidden;
      if (!this.more.hidden) this.texts.title.focus();
    }, `Title and parts of ${name}`);
    this.append(element("span", { className: "entry" }, this.box, toggle, this.box.completions), this.more);
  }

  get value() {
    const parts = (this.parts.value || []).filter((part) => Object.keys(part).length);
    // A repeated name is told apart, so that no part drops out of the sum.
    const nameOf = ({ name }, at) => (parts.findIndex((other) => other.name === name) === at && name) || `${name ?? "Part"} (${at + 1})`;
    const said = { ...this.others, title: this.texts.title.value, value: this.box.value, unit: this.texts.unit.value };
    const whole = Object.fromEntries(Object.entries(said).filter(([, text]) => isFilled(text)));
    if (parts.length) whole.parts = Object.fromEntries(parts.map((part, at) => [nameOf(part, at), part.amount ?? ""]));
    return Object.keys(whole).some((key) => key !== "value") ? whole : this.box.value;
  }

  set value(typed) {
    const { value = "", title = "", unit = "", parts = {}, ...others } = typeof typed === "string" ? { value: typed } : typed;
    this.others = others;
    [this.box.value, this.texts.title.value, this.texts.unit.value] = [value, title, unit];
    const rows = Object.entries(parts).map(([name, amount]) => ({ name, amount }));
    this.parts.value = rows.length ? rows : "";
    this.more.hidden = !rows.length;
  }

  focus() {
    this.box.focus();
  }
}

customElements.define("name-rows", NameRows);
customElements.define("job-value", JobValue);
