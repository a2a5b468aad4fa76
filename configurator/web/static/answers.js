// Keeps what is on screen honest: a result is out of date from the moment its inputs change,
// and only the reply to the newest request may take its place.

const main = document.getElementById("main");
const notice = document.getElementById("notice");
let sender = null;

function tell(words, failed = false) {
  notice.textContent = words;
  notice.hidden = !words;
  notice.classList.toggle("failed", failed);
}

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
  if (!input?.files[0] || input.files[0].size < input.dataset.mostBytes) return;
  if (input.checkVisibility()) {
    event.preventDefault();
    tell(`${input.files[0].name} is over the limit of ${input.dataset.mostBytes / 1e6} MB.`, true);
  } else {
    input.value = "";
  }
});

main.addEventListener("htmx:beforeRequest", ({ detail }) => {
  sender = detail.elt;
  markStale(detail.target);
  tell("Working…");
});

main.addEventListener("htmx:beforeSwap", ({ detail }) => {
  const reply = new DOMParser().parseFromString(detail.xhr.responseText, "text/html");
  detail.shouldSwap = reply.getElementById(detail.target.id) !== null;
  detail.isError = false;
  if (detail.shouldSwap) return;
  const causes = [...reply.querySelectorAll("[data-causes] li")].map((item) => item.textContent);
  tell(`No answer: ${causes.join("; ") || `the server said ${detail.xhr.status}`}.`, true);
});

main.addEventListener("htmx:sendError", () => {
  tell("No answer: the server cannot be reached, or the file has changed since it was chosen.", true);
});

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
