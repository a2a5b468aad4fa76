// Check's list, answers and acceptances, kept in the browser and handed to the quotation.

import { download, fits, onFileDropped, tell } from "./requests.js";
import * as work from "./work.js";

const form = document.getElementById("order");
const upload = form.elements.file;
const MEMORY = ["seen", "answered", "accepted"];
const INPUTS = ["source", "codes", "column", "quantity_column", "sheet"];
const send = () => document.getElementById("check").click();
let checked = false;

function save() {
  const fields = [...new FormData(form)].filter(([name]) => [...INPUTS, ...MEMORY].includes(name));
  const [file] = upload.files;
  const stamp = work.stampOf(file);
  if (file?.size < upload.dataset.mostBytes && stamp !== work.recall("check")?.file) work.keepFile(file);
  work.keep("check", { fields, file: stamp, checked });
}

function hold(file) {
  const transfer = new DataTransfer();
  transfer.items.add(file);
  upload.files = transfer.files;
}

async function restore() {
  const kept = work.recall("check");
  // A page that came with its answer shows another list than the kept one.
  if (!kept || form.elements.seen) return;
  for (const [name, value] of kept.fields) {
    if (INPUTS.includes(name)) form.elements[name].value = value;
    else document.getElementById("answer").append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  }
  const file = kept.file && (await work.recallFile(kept.file));
  if (file && !upload.files.length) hold(file);
  if (!kept.checked) return;
  if (file || form.elements.source.value === "text") send();
  else tell("The browser has not kept the file. Choose it again, and your answers return.", true);
}

// What the quotation has from elsewhere decides whether there is a choice to make.
function offerQuoting() {
  const offer = document.getElementById("quoting");
  if (!offer) return;
  const others = work.quotation().items.filter((item) => item.order !== form.elements.seen.value).length;
  const [add, anew] = offer.querySelectorAll("button");
  add.textContent = others ? `Add to the quotation’s ${others} ${others === 1 ? "line" : "lines"}` : "Quote this order";
  add.classList.toggle("primary", !others);
  anew.hidden = !others;
}

function quote(anew) {
  const order = form.elements.seen.value;
  const { items, questions } = JSON.parse(document.getElementById("quoting").dataset.order);
  const before = anew ? work.emptyQuotation() : work.quotation();
  // An order that is quoted again takes the place of its earlier lines, and keeps their discounts.
  const others = (list = []) => list.filter((one) => one.order !== order);
  const earlier = (item) => before.items.find((one) => one.order === order && one.place === item.place);
  const after = {
    ...before,
    items: [...others(before.items), ...items.map((item) => ({ ...item, order, discount: earlier(item)?.discount }))],
    questions: [...others(before.questions), ...questions.map((text) => ({ text, order }))],
  };
  if (anew) work.replaceQuotation(after, "A new quotation has taken the place of the last.");
  else if (others(before.items).length < before.items.length) work.replaceQuotation(after, "The order has taken the place of its earlier lines.");
  else work.keep("quotation", { ...after, undo: null });
  location.assign("quote");
}

form.addEventListener("input", () => {
  checked = false;
  save();
});

form.addEventListener("click", async (event) => {
  const button = event.target.closest("button");
  if (button?.dataset.quote) quote(button.dataset.quote === "anew");
  if (button?.dataset.example) {
    form.elements.codes.value = button.dataset.example;
    send();
  }
  if (button?.id === "clear") {
    if (form.querySelector("[name=answered], [name=accepted]") && !confirm("Clear the list, with your answers and accepted suggestions?")) return;
    await work.forgetFile();
    work.keep("check", { fields: [] });
    location.replace("check");
  }
  if (button?.id === "download") {
    event.preventDefault();
    download(button.formAction, () => new FormData(form), "checked.xlsx");
  }
});

form.addEventListener("htmx:afterSwap", () => {
  checked = true;
  save();
  offerQuoting();
});

onFileDropped((file) => {
  if (!fits(file, upload.dataset.mostBytes)) return;
  hold(file);
  form.elements.source.value = "file";
  save();
  send();
});

addEventListener("work-kept", offerQuoting);
work.onChangeElsewhere("quotation", offerQuoting);
// htmx takes up the buttons only once the document is complete.
addEventListener("load", restore);
