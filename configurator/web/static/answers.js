// Keeps what is on screen honest: a result is out of date from the moment its inputs change,
// and only the reply to the newest request may take its place.

import { fits, parsed, tell, tellRefusal } from "./requests.js";

const main = document.getElementById("main");
const notice = document.getElementById("notice");
let sender = null;

function markStale(region) {
  for (const result of [region, ...region.querySelectorAll(".result")]) {
    if (result.matches(".result")) result.inert = true;
  }
}

function inputsChanged(event) {
  if (!event.target.closest("[data-question]")) return;
  htmx.trigger(main, "htmx:abort");
  const answer = document.getElementById("answer");
  if (!answer.querySelector("[data-announce]")) return tell("");
  markStale(answer);
  tell(notice.dataset.changed);
}

main.addEventListener("input", inputsChanged);

// A server that refuses a large file may close the connection before it can be heard.
main.addEventListener("htmx:confirm", (event) => {
  const input = main.querySelector("[data-most-bytes]");
  if (!input?.files[0] || fits(input.files[0], input.dataset.mostBytes)) return;
  if (input.checkVisibility()) event.preventDefault();
  else input.value = "";
});

main.addEventListener("htmx:beforeRequest", ({ detail }) => {
  sender = detail.elt;
  markStale(detail.target);
  tell("Working…");
});

main.addEventListener("htmx:beforeSwap", ({ detail }) => {
  const reply = parsed(detail.xhr.responseText);
  detail.shouldSwap = reply.getElementById(detail.target.id) !== null;
  detail.isError = false;
  if (!detail.shouldSwap) tellRefusal(detail.xhr.status, reply, repeating(detail.requestConfig));
});

main.addEventListener("htmx:sendError", ({ detail }) => {
  const file = main.querySelector("[type=file]")?.files.length ? ", or the file has changed since it was chosen" : "";
  tell(`No answer: the server cannot be reached${file}.`, true, repeating(detail.requestConfig));
});

function repeating({ verb, path, elt, formData }) {
  return () => htmx.ajax(verb, path, { source: elt, values: formData });
}

main.addEventListener("htmx:afterSwap", ({ target }) => {
  tell("");
  const words = target.querySelector("[data-announce]")?.textContent ?? "Updated";
  document.getElementById("announcement").textContent = words;
  if (sender.dataset.thenFocus) {
    // The first of these that the new page has.
    const places = sender.dataset.thenFocus.split(" ").map((id) => document.getElementById(id));
    places.find(Boolean)?.focus({ preventScroll: true });
  } else if (target.matches("#answer.result")) {
    bringIntoView(target.querySelector("h2"));
  }
});

function bringIntoView(heading) {
  const { top } = heading.getBoundingClientRect();
  if (top >= 0 && top < innerHeight / 2) return;
  heading.focus({ preventScroll: true });
  heading.scrollIntoView();
}
