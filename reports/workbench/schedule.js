// The Schedule tab. Rows are shown a page at a time, so a long schedule stays quick.

import { take } from "./check.js";
import { reading, showColumns, startAfresh } from "./columns.js";
import { ask, button, byId, download, element, events, latest, onFile, showFaults, state } from "./shared.js";

const PAGE = 100;
const READING = ["sheet", "encoding", "decimal"];
let upload = null;
let rows = [];
let start = 0;
let isBehind = false;

const order = (extra) => ({
  ...upload,
  ...Object.fromEntries(READING.map((key) => [key, byId(`read-${key}`).value])),
  ...reading(),
  ...extra,
});

async function openRow(row, id) {
  const { html, member, faults } = await ask("row_sheet", order({ row }));
  byId("row-sheet").innerHTML = html ?? "";
  showFaults(byId("row-faults"), faults);
  byId("row-pdf").disabled = !html;
  byId("row-pdf").onclick = () => download("row_pdf", `${id}.pdf`, byId("row-faults"), order({ row }));
  byId("row-check").disabled = !member;
  byId("row-check").onclick = () => {
    take(member);
    byId("tab-check").click();
  };
  byId("row-dialog").showModal();
}

function tableRow([number, id, verdict, , cells, remark, check]) {
  const cell = (content, properties) => element("td", properties, content);
  const words = { className: "words" };
  const unusable = verdict === "error";
  const name = button(id, () => openRow(number, id));
  const results = unusable
    ? [cell(remark, { ...words, colSpan: cells.length + 2 })]
    : [...[check, ...cells].map((text) => cell(text)), cell(remark, words)];
  const tag = element("span", { className: `tag ${verdict}` }, verdict);
  return element("tr", { className: verdict }, cell(String(number)), cell(name, words), cell(tag), ...results);
}

function showPage(first) {
  const wanted = byId("filter").value.trim().toLowerCase();
  const matching = rows.filter(([, id]) => id.toLowerCase().includes(wanted));
  const shown = matching.slice(first, first + PAGE);
  start = first;
  byId("rows").tBodies[0].replaceChildren(...shown.map(tableRow));
  const range = `${first + 1} to ${first + shown.length} of ${matching.length.toLocaleString("en")}`;
  byId("page").textContent = shown.length ? range : "No member matches";
  byId("previous").disabled = first === 0;
  byId("next").disabled = first + PAGE >= matching.length;
}

const request = latest(() => ask("schedule", order()), (answer) => {
  byId("schedule-status").textContent = "";
  showFaults(byId("schedule-faults"), answer.faults);
  showColumns(answer.columns, answer.lacking, Boolean(answer.faults));
  if (answer.faults) return;
  rows = answer.rows;
  const headings = ["Row", "Member", "Verdict", "Governing check", ...answer.headings, "Warnings"];
  byId("rows").tHead.replaceChildren(element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text))));
  byId("overview").innerHTML = answer.html;
  byId("schedule-results").hidden = false;
  showPage(0);
}, 0);

function update() {
  isBehind = state.tab !== "schedule";
  if (!upload || isBehind) return;
  byId("schedule-results").hidden = true;
  byId("schedule-status").textContent = "Checking…";
  request();
}

onFile(byId("open-schedule"), (file) => {
  upload = file;
  startAfresh(update);
  update();
}, byId("schedule-drop"));
events.addEventListener("amendment", () => (byId("schedule-results").hidden = true));
events.addEventListener("rules", update);
byId("template").addEventListener("click", () => download("template", "schedule.xlsx", byId("schedule-faults")));
events.addEventListener("tab", () => isBehind && update());
for (const key of READING) byId(`read-${key}`).addEventListener("change", update);
byId("filter").addEventListener("input", () => showPage(0));
byId("previous").addEventListener("click", () => showPage(start - PAGE));
byId("next").addEventListener("click", () => showPage(start + PAGE));
for (const saver of document.querySelectorAll("[data-format]")) {
  const { format } = saver.dataset;
  const name = () => `${upload.name.replace(/\.\w+$/, "")}-results.${format}`;
  saver.addEventListener("click", () => download("results", name(), byId("schedule-faults"), order({ format })));
}
