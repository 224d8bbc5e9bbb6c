// The Schedule tab. Rows are shown a page at a time, so a long schedule stays quick.

import { take } from "./check.js";
import { matching, reading, showColumns, startFrom } from "./columns.js";
import { keep, kept } from "./keeping.js";
import { ask, button, byId, download, element, events, latest, newestOnly, onFile, showFaults, state } from "./shared.js";

const PAGE = 100;
const READING = ["sheet", "encoding", "decimal"];
let upload = null;
let rows = [];
let start = 0;
let isBehind = false;
// The headings that the columns were matched for, and whether the file is yet to be seen to have them.
let headings = "";
let isNewFile = false;
// The matching of each earlier file by its headings, so that a wrong file dropped in between costs nothing.
let earlierMatchings = {};

const SHEET = [...byId("schedule-sheet").querySelectorAll("input")];
const headingsOf = ({ columns = [] }) => JSON.stringify(columns.map(({ text }) => text));

export const hasSchedule = () => Boolean(upload?.file);
export const order = (extra) => ({
  ...upload,
  ...Object.fromEntries(READING.map((key) => [key, byId(`read-${key}`).value])),
  ...reading(),
  titleBlock: Object.fromEntries(SHEET.filter(({ value }) => value.trim()).map(({ name, value }) => [name, value])),
  ...extra,
});

function rememberSchedule() {
  const typed = Object.fromEntries([...SHEET, ...READING.map((key) => byId(`read-${key}`))].map(({ id, value }) => [id, value]));
  keep("schedule", { headings, matching: matching(), earlierMatchings, typed, upload });
}

const newestRow = newestOnly();

async function openRow(row, id) {
  const { html, member, faults } = await newestRow(ask("row_sheet", order({ row })));
  byId("row-sheet").innerHTML = html ?? "";
  showFaults(byId("row-faults"), faults);
  byId("row-pdf").disabled = !html;
  byId("row-pdf").onclick = () => download("row_pdf", `${id}.pdf`, byId("row-faults"), order({ row }));
  byId("row-check").disabled = !member;
  byId("row-check").onclick = () => {
    take(member);
    byId("row-dialog").close();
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
  const found = rows.filter(([, id]) => id.toLowerCase().includes(wanted));
  const shown = found.slice(first, first + PAGE);
  start = first;
  byId("rows").tBodies[0].replaceChildren(...shown.map(tableRow));
  const range = `${first + 1} to ${first + shown.length} of ${found.length.toLocaleString("en")}`;
  byId("page").textContent = shown.length ? range : "No member matches";
  byId("previous").disabled = first === 0;
  byId("next").disabled = first + PAGE >= found.length;
}

const request = latest(() => ask("schedule", order()), (answer) => {
  if (isNewFile && headingsOf(answer) !== headings) {
    earlierMatchings[headings] = matching();
    [isNewFile, headings] = [false, headingsOf(answer)];
    startFrom(earlierMatchings[headings], typed);
    return request.now();
  }
  isNewFile = false;
  if (answer.columns) headings = headingsOf(answer);
  rememberSchedule();
  byId("schedule-status").textContent = "";
  byId("schedule-results").hidden = Boolean(answer.faults);
  showIfStale(false);
  showFaults(byId("schedule-faults"), answer.faults);
  showColumns(answer.columns, answer.lacking, Boolean(answer.faults));
  if (answer.faults) return;
  rows = answer.rows;
  const titles = ["Row", "Member", "Verdict", "Governing check", ...answer.headings, "Warnings"];
  byId("rows").tHead.replaceChildren(element("tr", {}, ...titles.map((text) => element("th", { scope: "col" }, text))));
  byId("overview").innerHTML = answer.html;
  showPage(0);
}, 300);

// The downloads stay, since each is made from what is typed by then.
const showIfStale = (isStale) => ["overview", "rows"].forEach((id) => byId(id).classList.toggle("stale", isStale));

function update(asking = request.now) {
  isBehind = state.tab !== "schedule";
  if (!upload || isBehind) return;
  newestRow();
  showFaults(byId("schedule-saving"));
  showIfStale(true);
  byId("schedule-status").textContent = "Checking…";
  asking();
}

function typed() {
  rememberSchedule();
  update(request);
}

onFile(byId("open-schedule"), (file) => {
  if (upload && file.name !== upload.name) for (const key of READING) byId(`read-${key}`).value = "";
  [upload, isNewFile] = [file, Boolean(headings)];
  byId("filter").value = "";
  byId("schedule-results").hidden = true;
  startFrom(matching(), typed);
  update();
}, byId("schedule-drop"));

const earlier = await kept("schedule");
[upload, headings, earlierMatchings] = [earlier.upload ?? null, earlier.headings ?? "", earlier.earlierMatchings ?? {}];
for (const [id, value] of Object.entries(earlier.typed ?? {})) byId(id).value = value;
startFrom(earlier.matching, typed);
byId("schedule-sheet").addEventListener("input", rememberSchedule);
events.addEventListener("amendment", () => {
  request.cancel();
  byId("schedule-results").hidden = true;
  newestRow();
  byId("row-dialog").close();
});
events.addEventListener("rules", () => update());
byId("template").addEventListener("click", () => download("template", "schedule.xlsx", byId("schedule-faults")));
events.addEventListener("tab", () => isBehind && update());
for (const key of READING) byId(`read-${key}`).addEventListener("change", () => update());
byId("filter").addEventListener("input", () => showPage(0));
byId("previous").addEventListener("click", () => showPage(start - PAGE));
byId("next").addEventListener("click", () => showPage(start + PAGE));
for (const saver of document.querySelectorAll("[data-format]")) {
  const { format } = saver.dataset;
  const name = () => `${upload.name.replace(/\.\w+$/, "")}-results.${format}`;
  saver.addEventListener("click", () => download("results", name(), byId("schedule-saving"), order({ format })));
}
