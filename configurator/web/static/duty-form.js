// The duty form: steps of a cycle, keys that suit the machine, units, and marks on faulty keys.

const form = document.getElementById("duty");
const steps = form.querySelector(".steps tbody");

function showKeysOfMachine() {
  const machine = form.elements["application.kind"].value;
  for (const control of form.querySelectorAll("[data-machines]")) {
    control.hidden = !control.dataset.machines.split(" ").includes(machine);
    control.querySelector("input, select").disabled = control.hidden;
  }
}

function hideOverriddenUnits() {
  for (const unit of form.querySelectorAll(".unit")) {
    unit.hidden = /[^-+\d\s.,eE]/.test(unit.previousElementSibling.value);
  }
}

function countFoldedKeys() {
  for (const fold of form.querySelectorAll(".fold")) {
    const given = [...fold.querySelectorAll(":is(input, select):enabled")].filter((control) =>
      control.type === "checkbox" ? control.checked : control.value.trim(),
    );
    fold.querySelector(".given").textContent = given.length ? `${given.length} set` : "";
  }
}

function refresh() {
  showKeysOfMachine();
  hideOverriddenUnits();
  countFoldedKeys();
}

// A cause begins with the key at fault.
function markFaultyKeys() {
  for (const control of form.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-describedby");
  }
  document.querySelectorAll("#answer [data-causes] li").forEach((cause, index) => {
    const [, step, key] = cause.textContent.match(/^(?:cycle step (\d+): )?([\w.]*)/);
    const control = step
      ? steps.rows[step - 1]?.querySelector(`[name="cycle.${key}"]`)
      : document.getElementById(`key-${key}`);
    if (!control) return;
    cause.id = `cause-${index}`;
    control.setAttribute("aria-invalid", "true");
    control.setAttribute("aria-describedby", cause.id);
    control.closest("details")?.setAttribute("open", "");
  });
}

function addStep() {
  const row = steps.appendChild(steps.lastElementChild.cloneNode(true));
  for (const input of row.querySelectorAll("input")) {
    input.value = "";
    input.removeAttribute("aria-invalid");
  }
  row.querySelector("input").focus();
}

function removeStep(row) {
  if (steps.rows.length === 1) addStep();
  (row.nextElementSibling ?? row.previousElementSibling).querySelector("button").focus();
  row.remove();
  form.dispatchEvent(new Event("input", { bubbles: true }));
}

function numberSteps() {
  for (const control of steps.querySelectorAll("[aria-label]")) {
    control.ariaLabel = control.ariaLabel.replace(/\d+$/, control.closest("tr").rowIndex);
  }
}

form.addEventListener("click", ({ target }) => {
  if (target.matches("[data-add-step]")) addStep();
  if (target.matches("[data-remove-step]")) removeStep(target.closest("tr"));
  numberSteps();
});
form.addEventListener("input", refresh);
document.addEventListener("htmx:afterSwap", markFaultyKeys);
refresh();
markFaultyKeys();
