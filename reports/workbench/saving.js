// Saves into the pack's own files, after showing the difference. It needs `serve --edit`.

import { replaceAmendment } from "./amendment.js";
import { followDisk } from "./choice.js";
import { openCited } from "./editor.js";
import { ask, byId, events, newestOnly, remember, showFaults, state } from "./shared.js";

// The token comes in the address that `serve` printed, and is taken out of sight at once.
function takeToken() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!token) return;
  sessionStorage.setItem("perpend-token", token);
  history.replaceState(null, "", location.pathname);
}
takeToken();
addEventListener("hashchange", takeToken);

const newestDifference = newestOnly();
async function offer(order, afterSaving) {
  order.token = sessionStorage.getItem("perpend-token") ?? "";
  byId("saving-status").textContent = "Trying the change…";
  const { html, seal, faults } = await newestDifference(ask("pack_difference", order));
  byId("saving-status").textContent = "";
  showFaults(byId("saving-faults"), faults);
  if (faults?.[0].path?.length > 1) {
    openCited(...faults[0].path);
    byId("editor-asks").textContent = faults[0].text;
  }
  if (!html) return;
  byId("difference").innerHTML = html;
  showFaults(byId("difference-faults"));
  byId("save-files").disabled = false;
  byId("save-files").onclick = async () => {
    byId("save-files").disabled = true;
    const { saved, faults } = await ask("save_to_pack", { ...order, seal });
    showFaults(byId("difference-faults"), faults);
    if (!saved) return;
    byId("difference-dialog").close();
    byId("saving-status").textContent = `Saved ${saved.join(", ")}.`;
    afterSaving(saved);
    followDisk();
  };
  byId("difference-dialog").showModal();
}

// What is added goes in the clause that is open, unless the user says otherwise.
function offerHomes() {
  const files = [...document.querySelectorAll("[data-in-pack]")].map((page) => page.dataset.file);
  const chosen = [byId("home").value, state.clause].find((file) => files.includes(file)) ?? "";
  byId("home").replaceChildren(new Option("Choose…", ""), ...files.map((file) => new Option(file, file)));
  byId("home").value = chosen;
}

if (byId("saving")) {
  byId("show-difference").addEventListener("click", () => offer({ home: byId("home").value }, () => replaceAmendment({})));
  byId("new-file").addEventListener("submit", (event) => {
    event.preventDefault();
    offer({ newFile: Object.fromEntries(new FormData(event.target)) }, ([file]) => {
      event.target.reset();
      byId("home").value = "";
      state.clause = file;
      remember();
    });
  });
  events.addEventListener("amendment", () => ["saving-faults", "editor-asks"].forEach((id) => showFaults(byId(id))));
  events.addEventListener("manual", offerHomes);
  events.addEventListener("clause", () => {
    byId("home").value = "";
    offerHomes();
  });
}
