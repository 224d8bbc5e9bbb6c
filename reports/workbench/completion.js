// Offers names and functions as a formula is typed, found by title or symbol too.

import { book, element } from "./shared.js";

const MOST = 8;
const WORD = /[\p{L}_][\p{L}\w']*$/u;

function namesOfTheRules(typed) {
  const wanted = typed.toLowerCase();
  const named = Object.entries(book.definitions).filter(([, { kind }]) => !["note", "refusal", "doubt"].includes(kind));
  const functions = book.functions.map((name) => [name, { title: "function", symbol: "", isCalled: !/^(pi|π)$/.test(name) }]);
  return [...named, ...functions]
    .map(([name, { title, symbol, isCalled }]) => ({
      name, title, isCalled,
      rank: [
        name === typed, name.toLowerCase().startsWith(wanted), symbol.replace("_", "").toLowerCase().startsWith(wanted),
        ` ${title.toLowerCase()}`.includes(` ${wanted}`),
      ].indexOf(true),
    }))
    .filter(({ rank }) => rank >= 0)
    .sort((one, other) => one.rank - other.rank || one.name.length - other.name.length)
    .slice(0, MOST);
}

// `matches` gives what to offer for the start of a word, which `word` finds.
export function completing(box, matches = namesOfTheRules, word = WORD) {
  const list = element("ul", { className: "completions", role: "listbox", ariaLabel: "Names", hidden: true });
  let found = [];
  let at = 0;
  const before = () => word.exec(box.value.slice(0, box.selectionStart))?.[0] ?? "";

  function take({ name, isCalled }) {
    box.setRangeText(name + (isCalled ? "(" : ""), box.selectionStart - before().length, box.selectionStart, "end");
    box.dispatchEvent(new Event("input", { bubbles: true }));
    list.hidden = true;
  }

  function draw() {
    list.hidden = !found.length;
    list.replaceChildren(...found.map((each, position) => element("li", {
      role: "option",
      ariaSelected: position === at,
      onmousedown: (event) => {
        event.preventDefault();
        take(each);
      },
    }, element("code", {}, each.name), ` ${each.title}`)));
  }

  box.addEventListener("input", () => {
    const isAUnit = /\d\s*[\p{L}\w/]*$/u.test(box.value.slice(0, box.selectionStart)) && !/\d/.test(before());
    [found, at] = [before() && !isAUnit ? matches(before()) : [], 0];
    if (found[0]?.name === before()) found = found.length > 1 ? found : [];
    draw();
  });
  box.addEventListener("blur", () => (list.hidden = true));
  box.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    if (list.hidden || !(step || ["Enter", "Escape"].includes(event.key))) return;
    event.preventDefault();
    if (event.key === "Enter") return take(found[at]);
    if (step) at = (at + step) % found.length;
    else found = [];
    draw();
  });
  return list;
}
