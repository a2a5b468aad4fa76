// Keys and the user's place on the Check page.

const main = document.getElementById("main");
let asideIsOpen = false;

// Enter would otherwise press the form's first button, and lose what was typed.
main.addEventListener("keydown", (event) => {
  const typing = event.target.closest(".typing");
  if (!typing || !event.target.matches("input")) return;
  const name = { Enter: "answer", Escape: "edit" }[event.key];
  const button = name && typing.querySelector(`button[name=${name}]`);
  if (!button) return;
  event.preventDefault();
  button.click();
});

document.addEventListener("htmx:beforeSwap", () => {
  asideIsOpen = document.getElementById("set-aside")?.open ?? false;
});

document.addEventListener("htmx:afterSwap", () => {
  const aside = document.getElementById("set-aside");
  if (aside) aside.open = asideIsOpen;
  document.querySelector("#answer :focus")?.scrollIntoView({ block: "nearest" });
});
