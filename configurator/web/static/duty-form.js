// The duty form: what suits the machine, the steps of a cycle, faulty keys, and the unsent draft.

import { plotCycle } from "./cycle-plot.js";

const DRAFT = "gearcode.duty-draft";
const DRAFT_VERSION = 1;
const form = document.getElementById("duty");
const steps = form.querySelector(".steps tbody");
const cleared = document.getElementById("cleared");
const all = (selector, within = form) => [...within.querySelectorAll(selector)];
const machine = () => form.elements["application.kind"].value;
const suits = (element) => element?.dataset.machines.split(" ").includes(machine()) ?? true;

// The inputs of another kind of duty are out of sight, and the server does not use them.
function inUse(control) {
  const motion = control.closest("[data-motion]")?.dataset.motion;
  return !motion || motion === form.elements.motion.value;
}

function showKeysOfMachine() {
  for (const element of all("[data-machines]")) {
    element.hidden = !suits(element);
    (element.querySelector("input, select") ?? element).disabled = element.hidden;
  }
  for (const sketch of all("[data-sketch]")) {
    sketch.toggleAttribute("hidden", sketch.dataset.sketch !== machine());
  }
  for (const list of all("[data-fills]")) {
    list.parentElement.hidden = !machine();
    const stale = list.value !== form.elements[list.dataset.fills].value;
    if (stale || list.selectedOptions[0].disabled) list.value = "";
  }
}

function hideOverriddenUnits() {
  for (const unit of all(".unit")) {
    unit.hidden = /[^-+\d\s.,eE]/.test(unit.previousElementSibling.value);
  }
}

function inWords(control) {
  if (control.type === "checkbox") return control.nextElementSibling.textContent;
  const value = control.selectedOptions?.[0].text ?? control.value;
  const unit = control.parentElement.querySelector(".unit:not([hidden])")?.textContent ?? "";
  return `${control.labels[0].firstChild.textContent} ${value} ${unit}`.trim();
}

function summariseFolds() {
  for (const fold of all(".fold")) {
    const given = all("[name]:enabled", fold).filter((control) =>
      control.type === "checkbox" ? control.checked : control.value.trim(),
    );
    fold.querySelector(".given").textContent = given.map(inWords).join(" · ");
  }
}

function refresh() {
  showKeysOfMachine();
  hideOverriddenUnits();
  summariseFolds();
  plotCycle(document.getElementById("cycle-plot"), steps.rows);
  document.getElementById("borrowed").hidden = !all("[data-example]").some(inUse);
}

// Turning to another machine

// For each machine or kind of duty, what was cleared on leaving it. Coming back restores it.
let setAside = {};
let current;
let previous;

function subject() {
  const motion = form.elements.motion.value;
  return motion === "application" ? `${motion} ${machine()}` : motion;
}

function putBack(values = []) {
  for (const { id, value, example } of values) {
    const control = document.getElementById(id);
    if (!control || control.value || !suits(control.closest("[data-machines]"))) continue;
    control.value = value;
    control.toggleAttribute("data-example", example);
  }
}

function turnToAnotherMachine() {
  const motion = current.split(" ")[0];
  const described = all(`[data-motion="${motion}"] input`).some((input) => input.value);
  const bound = (control) =>
    control.matches("[data-example], [data-of-one-machine]") ||
    !suits(control.closest("[data-machines]"));
  const stays = (control) =>
    control.name === "application.kind" ||
    (motion !== "application" && control.closest("[data-motion]"));
  const leaving = all(".control [name]").filter(
    (control) => control.value && inUse(control) && bound(control) && !stays(control),
  );
  const gone = described && current !== "application " ? leaving : [];
  const words = new Map(gone.map((control) => [control, inWords(control)]));
  setAside[current] = gone.map((control) => {
    const kept = { id: control.id, value: control.value, example: "example" in control.dataset };
    control.value = "";
    delete control.dataset.example;
    return kept;
  });
  [previous, current] = [current, subject()];
  putBack(setAside[current]);
  const lost = gone.filter((control) => !control.value).map((control) => words.get(control));
  cleared.hidden = !lost.length;
  cleared.firstChild.textContent = `Cleared, as they described another machine: ${lost.join(" · ")}.`;
}

// The draft: what is typed but not sent, and so not yet in the address

function saveDraft() {
  const draft = {
    version: DRAFT_VERSION,
    address: location.search,
    values: [...new FormData(form)],
    examples: all("[name]").map((control) => "example" in control.dataset),
    setAside,
  };
  withStorage((storage) => storage.setItem(DRAFT, JSON.stringify(draft)));
}

const dropDraft = () => withStorage((storage) => storage.removeItem(DRAFT));

function withStorage(action) {
  try {
    return action(sessionStorage);
  } catch {
    // The form works in a browser that refuses storage, without a draft.
    return null;
  }
}

function restoreDraft() {
  const draft = withStorage((storage) => JSON.parse(storage.getItem(DRAFT)));
  if (draft?.version !== DRAFT_VERSION || draft.address !== location.search) return false;
  // A link to a duty opens that duty.
  const [{ type }] = performance.getEntriesByType("navigation");
  if (location.search && type === "navigate") {
    dropDraft();
    return false;
  }
  const values = new URLSearchParams(draft.values);
  const count = values.getAll("cycle.time").length || 1;
  while (steps.rows.length < count) addStep();
  while (steps.rows.length > count) steps.lastElementChild.remove();
  numberSteps();
  for (const [index, control] of all("[name]").entries()) {
    const texts = values.getAll(control.name);
    if (control.matches("[type=checkbox], [type=radio]")) {
      control.checked = texts.includes(control.value);
    } else {
      control.value = texts[control.closest("tr")?.sectionRowIndex ?? 0] ?? "";
    }
    control.toggleAttribute("data-example", draft.examples[index] === true);
  }
  setAside = draft.setAside;
  return true;
}

// Faults and steps

function markFaultyKeys() {
  for (const control of all("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-describedby");
  }
  for (const cause of all("#answer [data-key]", document)) {
    const { step, key } = cause.dataset;
    const control = step
      ? steps.rows[step - 1]?.querySelector(`[name="cycle.${key}"]`)
      : document.getElementById(`key-${key}`);
    if (!control) continue;
    control.setAttribute("aria-invalid", "true");
    control.setAttribute("aria-describedby", cause.id);
    control.closest("details")?.setAttribute("open", "");
  }
}

function addStep() {
  const row = steps.appendChild(steps.lastElementChild.cloneNode(true));
  for (const input of all("input", row)) {
    input.value = "";
    input.removeAttribute("aria-invalid");
    delete input.dataset.example;
  }
  return row;
}

function removeStep(row) {
  if (steps.rows.length === 1) addStep();
  (row.nextElementSibling ?? row.previousElementSibling).querySelector("button").focus();
  row.remove();
  changed();
}

function numberSteps() {
  for (const control of all("[aria-label]", steps)) {
    control.ariaLabel = control.ariaLabel.replace(/\d+$/, control.closest("tr").rowIndex);
  }
}

function changed() {
  form.dispatchEvent(new Event("input", { bubbles: true }));
}

form.addEventListener("click", ({ target }) => {
  if (target.matches("[data-add-step]")) addStep().querySelector("input").focus();
  if (target.matches("[data-remove-step]")) removeStep(target.closest("tr"));
  if (target.matches("[data-afresh]")) dropDraft();
  if (target.matches("[data-put-back]")) {
    putBack(setAside[previous]);
    cleared.hidden = true;
    form.querySelector("[name=motion]:checked").focus();
    changed();
  }
  numberSteps();
});
form.addEventListener("input", ({ target }) => {
  delete target.dataset.example;
  if (target.dataset.fills && target.value) form.elements[target.dataset.fills].value = target.value;
  if (subject() !== current) turnToAnotherMachine();
  refresh();
  saveDraft();
});
form.addEventListener("focusin", ({ target }) => {
  for (const mark of all("[data-marks]")) {
    mark.classList.toggle("focused", mark.dataset.marks === target.name);
  }
});
document.addEventListener("htmx:afterSwap", ({ target }) => {
  if (target.id === "answer") dropDraft();
  markFaultyKeys();
});

const restored = restoreDraft();
current = subject();
refresh();
markFaultyKeys();
// The answer on the page is that of the address. Telling so needs the page's other scripts.
if (restored) addEventListener("DOMContentLoaded", changed);
