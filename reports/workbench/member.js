// One member of a job, with its sheet and its margins. The Job and Audit tabs share it.

import { ask, byId, events, showFaults } from "./shared.js";

let showings = 0;

export function showMember(action, order) {
  async function view(margins) {
    const showing = ++showings;
    byId("view-sheet").ariaPressed = !margins;
    byId("view-margins").ariaPressed = margins;
    byId("member-view").className = margins ? "padded" : "";
    byId("member-view").textContent = "Working it out…";
    const { html, faults } = await ask(action, { ...order, margins });
    if (showing !== showings) return;
    if (html) byId("member-view").innerHTML = html;
    else showFaults(byId("member-view"), faults);
  }
  byId("view-sheet").onclick = () => view(false);
  byId("view-margins").onclick = () => view(true);
  byId("member-view").onclick = ({ target: { dataset } }) => {
    if (!dataset.member) return;
    showMember(action, { ...order, id: dataset.member });
    byId("view-sheet").focus();
  };
  byId("member-dialog").ariaLabel = `Member ${order.id}`;
  byId("member-dialog").showModal();
  view(false);
}

events.addEventListener("disk", () => byId("member-dialog").close());
