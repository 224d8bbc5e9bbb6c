// The boxes of the editor. Each has the path of its text within the definition.

import { completing } from "./completion.js";
import { button, element } from "./shared.js";

const LABELS = {
  rows: "Table (paste cells from a spreadsheet)",
  one_of: "Or one of these words, with commas",
  min: "Least value",
  max: "Greatest value",
  require: "Passes if",
  advice: "Advice if it fails",
  between: "Between its keys",
  for: "Unknown",
  first: "Name for each row",
};
const CHOICES = { between: ["", "interpolate", "lower", "upper", "refuse"], warning: ["", "yes", "no"], status: ["", "sourced", "unverified", "interpretation", "checked"] };
const WORDS = ["title", "unit", "one_of", "advice", "text", "if_none", "for", "first", "symbol", "clause", "source", "quote"];

const labelOf = (key) => LABELS[key] ?? key[0].toUpperCase() + key.slice(1).replaceAll("_", " ");

function box(path, label, value, set) {
  const key = path.at(-1);
  const rows = key === "rows" ? Math.min(16, value.trimEnd().split("\n").length + 2) : Math.ceil((value.length + 1) / (path[1] ? 28 : 60));
  const control = key in CHOICES
    ? element("select", {}, ...CHOICES[key].map((word) => new Option(word, word)))
    : element("textarea", { rows, spellcheck: false, wrap: key === "rows" ? "off" : "soft", className: WORDS.includes(key) ? "prose" : "" });
  control.value = value;
  control.dataset.path = path.join("/");
  control.addEventListener("input", () => {
    if (control.scrollHeight > control.clientHeight + 4 && key !== "rows") control.rows += 1;
    set(control.value);
  });
  const list = key in CHOICES || WORDS.includes(key) || key === "rows" ? "" : completing(control);
  const labelled = element("label", { className: "stacked" }, element("span", { className: "caption" }, label), control);
  return element("div", { className: "box" }, labelled, list, element("div", { className: "marks" }));
}

// A case's own sentence goes when its formula is changed, since it may no longer be true.
function caseRows(path, cases, set, redraw) {
  const rearranged = (change) => () => {
    change();
    set(cases);
    redraw();
  };
  const part = (each, position, key, label) => fieldFor([...path, position, key], each[key] ?? "", (value) => {
    each[key] = value;
    delete each.says;
    set(cases);
  }, redraw, label);
  const rows = cases.map((each, position) => {
    const number = position + 1;
    const isLast = "otherwise" in each;
    return element(
      "div", { className: "case" },
      isLast ? element("span", { className: "soft" }, "In any other case") : part(each, position, "when", `When ${number}`),
      part(each, position, isLast ? "otherwise" : "then", isLast ? "Otherwise" : `Then ${number}`),
      element(
        "span", {},
        position && !isLast ? button("↑", rearranged(() => cases.splice(position - 1, 0, ...cases.splice(position, 1))), `Move case ${number} up`) : "",
        button("×", rearranged(() => cases.splice(position, 1)), `Remove case ${number}`),
      ),
    );
  });
  const hasLast = cases.some((each) => "otherwise" in each);
  const adders = element(
    "div", { className: "actions" },
    button("Add a case", rearranged(() => cases.splice(cases.length - hasLast, 0, { when: "", then: "" }))),
    hasLast ? "" : button("Add “otherwise”", rearranged(() => cases.push({ otherwise: "" }))),
  );
  return element("div", {}, ...rows, adders);
}

export function fieldFor(path, value, set, redraw, label = labelOf(path.at(-1))) {
  if (typeof value === "string") return box(path, label, value, set);
  if (Array.isArray(value)) return caseRows(path, value, set, redraw);
  const parts = Object.keys(value).filter((key) => key !== "in_units").map((key) => fieldFor([...path, key], value[key], (part) => {
    value[key] = part;
    set(value);
  }, redraw));
  return element("fieldset", {}, element("legend", {}, label), ...parts);
}

// Marks each fault at its box, and gives back those that have none.
export function mark(container, name, faults = []) {
  const controls = [...container.querySelectorAll("[data-path]")];
  const marksOf = (control) => control.closest(".box").querySelector(".marks");
  for (const control of controls) {
    control.removeAttribute("aria-invalid");
    marksOf(control).replaceChildren();
  }
  return faults.filter(({ path = [], cause, remedy, marked }) => {
    const own = `${path.slice(1).join("/")}/`;
    const control = path[0] === name && controls.find((each) => own.startsWith(`${each.dataset.path}/`));
    if (!control) return true;
    control.setAttribute("aria-invalid", true);
    const [before, at, after] = marked;
    const where = element("code", {}, before, at ? element("mark", {}, at) : "", after);
    const words = `${cause[0].toUpperCase()}${cause.slice(1)}. ${remedy}`;
    marksOf(control).append(element("div", { className: "fault", role: "alert" }, where, words));
    return false;
  });
}
