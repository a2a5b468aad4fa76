// Every choice redraws the page. This keeps the user's place in it.

let folds = [];
let place = null;

document.addEventListener("htmx:beforeSwap", () => {
  folds = [...document.querySelectorAll("details[id]")].map(({ id, open }) => ({ id, open }));
  const focused = document.activeElement;
  const anchor = focused.id ? focused : focused.closest("details[id]");
  place = anchor && { id: anchor.id, top: anchor.getBoundingClientRect().top };
});

document.addEventListener("htmx:afterSwap", () => {
  for (const { id, open } of folds) {
    const fold = document.getElementById(id);
    if (fold && !fold.matches(".clash")) fold.open = open;
  }
  const anchor = place && document.getElementById(place.id);
  if (anchor && anchor.id !== "main") {
    (anchor.querySelector("summary") ?? anchor).focus({ preventScroll: true });
    scrollBy(0, anchor.getBoundingClientRect().top - place.top);
  }
});

// A figure outside its range sends no request, so the browser has to say why.
document.addEventListener("change", ({ target }) => {
  if (target.form) target.form.reportValidity();
});
