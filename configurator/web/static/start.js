// The first page's box: a list goes to Check, and the server says where one line belongs.

import { fits, onFileDropped, post, tell } from "./requests.js";
import { keep, keepFile, recall, stampOf } from "./work.js";

const form = document.getElementById("anything");
const { codes: box, file: upload } = form.elements;
const reading = document.getElementById("reading");

async function takeFile(file) {
  upload.value = "";
  if (!fits(file, upload.dataset.mostBytes)) return;
  if (!(await keepFile(file))) return tell(`${file.name} cannot be read or kept. Upload it on the Check page.`, true);
  keep("check", { fields: [["source", "file"]], file: stampOf(file), checked: true });
  location.assign("check");
}

async function takeText() {
  tell("Working…");
  const reply = await post("destination", box.value, takeText);
  if (!reply) return;
  tell("");
  const { address, used, unused } = JSON.parse(await reply.text());
  if (address === "check") {
    // The same text again finds its answers still there.
    const same = new Map(recall("check")?.fields);
    const fields = same.get("codes") === box.value && same.get("source") === "text" ? recall("check").fields : [["source", "text"], ["codes", box.value]];
    keep("check", { fields, checked: true });
  }
  if (!unused) return location.assign(address);
  reading.querySelector("#used").textContent = used;
  reading.querySelector("#unused").textContent = unused;
  reading.querySelector("a").href = address;
  reading.hidden = false;
  reading.focus();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (box.value.trim()) takeText();
  else tell("Write or paste something, or choose a file.", true);
});
box.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  form.requestSubmit();
});
box.addEventListener("input", () => {
  reading.hidden = true;
  tell("");
  keep("start", { text: box.value });
});
box.addEventListener("paste", ({ clipboardData }) => {
  if (clipboardData.files.length && !clipboardData.getData("text")) takeFile(clipboardData.files[0]);
});
for (const example of document.querySelectorAll("[data-example]")) {
  example.addEventListener("click", () => {
    box.value = example.dataset.example;
    takeText();
  });
}
upload.addEventListener("change", () => upload.files[0] && takeFile(upload.files[0]));
onFileDropped(takeFile);
box.value ||= recall("start")?.text ?? "";
box.select();
