// The tabs, and links within a pane.

import "./amendment.js";
import "./audit.js";
import "./check.js";
import { keepFollowingDisk } from "./choice.js";
import "./clauses.js";
import "./flips.js";
import "./job.js";
import "./saving.js";
import "./schedule.js";
import { announce, byId, events, remember, state } from "./shared.js";

const tabs = [...document.querySelectorAll("[role=tab]")];

function select(name) {
  state.tab = name;
  remember();
  // The keyboard's place must not be left in a panel that is hidden.
  if (document.activeElement.closest("[role=tabpanel]")) byId(`tab-${name}`).focus();
  for (const tab of tabs) {
    const panel = byId(tab.getAttribute("aria-controls"));
    panel.hidden = panel.id !== name;
    tab.setAttribute("aria-selected", !panel.hidden);
  }
  // A job, live or filed, names its own rules.
  byId("choice").hidden = ["job", "audit"].includes(name);
  announce("tab");
}

tabs.forEach((tab, position) => {
  tab.addEventListener("click", () => select(tab.getAttribute("aria-controls")));
  tab.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = tabs.at((position + step) % tabs.length);
    next.focus();
    next.click();
  });
});

// Two sheets can be in the page at once, so a link is followed within its own pane.
// The Review tab lists only some rules, so its links lead to the manual, which may be yet to load.
let awaited = null;
const within = (scope, id) => scope.querySelector(`[id="${CSS.escape(id)}"]`);
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (!link) return;
  event.preventDefault();
  const id = link.getAttribute("href").slice(1);
  if (!link.closest("#review")) return goTo(within(link.closest("[data-scope]") ?? document, id));
  select("clauses");
  if (byId("manual").matches(".stale, :empty")) awaited = id;
  else goTo(within(byId("clauses"), id));
});
events.addEventListener("manual", () => {
  if (awaited) goTo(within(byId("clauses"), awaited));
  awaited = null;
});

function goTo(target) {
  if (!target) return;
  if (target.closest("#manual, #hits")) announce("reveal", target);
  target.closest(".sheet details")?.setAttribute("open", "");
  document.querySelector(".found")?.classList.remove("found");
  target.classList.add("found");
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: target.matches(".clause-page") ? "start" : "center" });
}

select(state.tab);
keepFollowingDisk();
