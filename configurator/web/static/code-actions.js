// The buttons beside a code, and the number of the quotation's lines in the navigation.

import { keep, onChangeElsewhere, quotation } from "./work.js";

function showCount() {
  const count = document.getElementById("quote-count");
  const { length } = quotation().items;
  count.hidden = !length;
  count.firstElementChild.textContent = length;
  count.lastElementChild.textContent = length === 1 ? " line" : " lines";
}

function confirmOn(button, words) {
  const label = button.firstElementChild;
  button.dataset.words ??= label.textContent;
  label.textContent = words;
  document.getElementById("announcement").textContent = words;
  setTimeout(() => (label.textContent = button.dataset.words), 2500);
}

function add(button) {
  const work = quotation();
  work.items.push(JSON.parse(button.dataset.add));
  keep("quotation", { ...work, undo: null });
  confirmOn(button, `Added as line ${work.items.length}`);
}

async function copy(button) {
  try {
    await navigator.clipboard.writeText(button.dataset.copy);
    confirmOn(button, "Copied");
  } catch {
    // Browsers give the clipboard only to pages from this machine or over HTTPS.
    prompt("Press Ctrl+C", button.dataset.copy);
  }
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-add], [data-copy]");
  if (button) (button.dataset.add ? add : copy)(button);
});

addEventListener("work-kept", showCount);
document.addEventListener("htmx:historyRestore", showCount);
onChangeElsewhere("quotation", showCount);
showCount();
