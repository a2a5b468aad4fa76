// The Quote page. Whatever is typed is stored first, and then sent to be priced. A reply never
// replaces an input, so a slow or failed one loses nothing.

import { download, fits, onFileDropped, parsed, post, tell } from "./requests.js";
import { emptyQuotation, keep, onChangeElsewhere, quotation, replaceQuotation } from "./work.js";

const byId = (id) => document.getElementById(id);
const head = byId("head");
const list = byId("lines");
const fields = [...head.querySelectorAll("[name]")];
const usual = Object.fromEntries(fields.map(({ name, value }) => [name, value]));
const priced = !byId("no-prices");
const PAUSE_MS = 250;
let request = null;
let timer = null;
let downloading = null;

usual.date = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

function body() {
  const { items, questions, saved, head } = quotation();
  return JSON.stringify({ items, questions, saved, head: { ...usual, ...head } });
}

function show(input, value) {
  if (input.value !== String(value ?? "")) input.value = value ?? "";
}

function draw() {
  const work = quotation();
  for (const field of fields) show(field, work.head[field.name] ?? usual[field.name]);
  while (list.children.length > work.items.length) list.lastElementChild.remove();
  work.items.forEach((item, at) => {
    const row = list.children[at] ?? list.appendChild(byId("line").content.firstElementChild.cloneNode(true));
    row.querySelector(".number").textContent = at + 1;
    for (const input of row.querySelectorAll("input")) {
      show(input, item[input.name]);
      input.ariaLabel = `${input.previousElementSibling.textContent}, line ${at + 1}`;
    }
    row.querySelector("[name=discount]").placeholder = work.head.discount ?? "";
    for (const button of row.querySelectorAll("[data-name]")) {
      button.ariaLabel = `${button.dataset.name} line ${at + 1}`;
      button.disabled = !work.items[at + Number(button.dataset.move ?? 0)];
    }
  });
  byId("empty").hidden = work.items.length > 0;
  byId("closing").hidden = !work.items.length || !(priced || work.saved);
  byId("opened").hidden = !work.saved;
  if (byId("own-seller")) byId("own-seller").hidden = Boolean(work.saved);
  byId("repricing").replaceChildren(...(work.repricing ?? []).map((textContent) => Object.assign(document.createElement("li"), { textContent })));
  byId("undoing").hidden = !work.undo;
  byId("undoing").firstElementChild.textContent = work.undo?.words ?? "";
  for (const group of document.querySelectorAll("fieldset")) group.disabled = !priced && Boolean(work.saved);
}

async function price() {
  if (!priced && !quotation().saved) return;
  const { signal } = (request = new AbortController());
  const html = await (await post("quote", body(), refresh, signal))?.text();
  if (!html || signal.aborted) return;
  const reply = parsed(html);
  for (const slot of document.querySelectorAll("[data-slot]")) fill(slot, reply.getElementById(slot.id));
  reply.querySelectorAll(".line").forEach((line, at) => {
    for (const part of [".cost", ".finding"]) fill(list.children[at].querySelector(part), line.querySelector(part));
  });
  byId("valid_days").placeholder = reply.getElementById("seller").dataset.validDays;
  byId("announcement").textContent = reply.querySelector("[data-announce]").textContent;
  if (!downloading) tell("");
}

// What has not changed stays, and so does the focus in it.
function fill(place, source) {
  if (place.innerHTML !== source.innerHTML) place.innerHTML = source.innerHTML;
  place.inert = false;
}

// `stale` holds the findings that are out of date; every amount is.
function refresh(stale = list, pause = 0) {
  draw();
  request?.abort();
  clearTimeout(timer);
  for (const result of [...stale.querySelectorAll(".finding"), ...list.querySelectorAll(".cost"), byId("totals")]) result.inert = true;
  timer = setTimeout(price, pause);
}

// It reads the store afresh, since another tab may have added a line.
function change(edit, { undoable, stale, pause } = {}) {
  const work = quotation();
  edit(work);
  if (undoable) replaceQuotation(work, undoable);
  else keep("quotation", { ...work, undo: null });
  refresh(stale, pause);
}

function reword(item, text) {
  // Taking a line holds only for the words that were read.
  Object.assign(item, { text, taken: false });
}

head.addEventListener("submit", (event) => event.preventDefault());
head.addEventListener("input", ({ target }) => {
  change((work) => (work.head[target.name] = target.value), { stale: head, pause: PAUSE_MS });
});

list.addEventListener("input", ({ target: { name, value }, target }) => {
  const row = target.closest(".line");
  const at = [...list.children].indexOf(row);
  change(({ items }) => (name === "text" ? reword(items[at], value) : (items[at][name] = value)), { stale: row, pause: PAUSE_MS });
});

list.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (!button) return;
  const row = button.closest(".line");
  const at = [...list.children].indexOf(row);
  const { move, remove, accept, take } = button.dataset;
  if (move) {
    const to = at + Number(move);
    change(({ items }) => items.splice(to, 0, ...items.splice(at, 1)));
    const next = list.children[to].querySelector(`[data-move="${move}"]`);
    (next.disabled ? list.children[to] : next).focus();
  } else if (remove !== undefined) {
    change(({ items }) => items.splice(at, 1), { undoable: `Line ${at + 1} is removed.` });
    (list.children[at] ?? byId("add")).focus();
  } else {
    change(({ items: { [at]: item } }) => {
      if (take !== undefined) item.taken = true;
      else reword(Object.assign(item, { words: item.words || item.text }), accept);
    }, { stale: row });
    row.focus();
  }
});

byId("questions").addEventListener("click", ({ target }) => {
  const text = target.closest("[data-settle]")?.dataset.settle;
  if (!text) return;
  change((work) => (work.questions = work.questions.filter((one) => one.text !== text)), { undoable: "The question is marked as settled." });
  byId("undo").focus();
});

byId("add").addEventListener("click", () => {
  change(({ items }) => items.push({ text: "", quantity: 1 }));
  list.lastElementChild.querySelector("input").focus();
});

byId("new").addEventListener("click", () => {
  const { items, head } = quotation();
  // A second click must not take the place of what Undo brings back.
  if (items.length || head.customer || head.reference) replaceQuotation(emptyQuotation(), "A new quotation has taken the place of the last.");
  else keep("quotation", { ...emptyQuotation(), undo: quotation().undo });
  refresh();
});

byId("undo").addEventListener("click", () => {
  keep("quotation", quotation().undo.work);
  refresh();
  (list.firstElementChild ?? byId("add")).focus();
});

async function open(file) {
  byId("open").value = "";
  if (!fits(file, byId("open").dataset.mostBytes)) return;
  const reply = await post("quote/open", file, () => open(file));
  if (!reply) return;
  const work = JSON.parse(await reply.text());
  replaceQuotation({ ...work, head: { ...emptyQuotation().head, ...work.head } }, `${file.name} is open.`);
  refresh();
}

async function reprice() {
  const sent = body();
  const reply = await post("quote/reprice", sent, reprice);
  if (!reply) return;
  if (sent !== body()) return reprice();
  const { saved, repricing, questions, head: { date } } = JSON.parse(await reply.text());
  change((work) => Object.assign(work, { saved, repricing, questions, head: { ...work.head, date } }), { undoable: "The quotation is repriced." });
}

byId("open").addEventListener("change", ({ target }) => target.files[0] && open(target.files[0]));
onFileDropped(open);
byId("reprice")?.addEventListener("click", reprice);

for (const button of document.querySelectorAll("[data-download]")) {
  button.addEventListener("click", async () => {
    const kind = (downloading = button.dataset.download);
    const name = ["quotation", ...(byId("reference").value.match(/[\p{L}\p{N}]+/gu) ?? [])].join("-");
    await download(`quotation.${kind}`, body, `${name.slice(0, 80)}.${kind}`);
    downloading = null;
  });
}

onChangeElsewhere("quotation", refresh);
if (byId("own-seller")) byId("own-seller").open = !quotation().head["seller.name"];
refresh();
