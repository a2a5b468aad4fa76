// The example, the curve's buttons, and the form that this tab keeps through a reload.

const KEY = "gearcode.standardise";
const VERSION = 1;
const TYPED = ["source", "duties", "max_types", "type_cost"];
const form = document.getElementById("plant");
const fields = form.elements;
let file = null;
let asked = false;

function keep() {
  const typed = Object.fromEntries(TYPED.map((name) => [name, fields[name].value]));
  const unconfirmed = fields.include_unconfirmed.checked;
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ version: VERSION, typed, unconfirmed, file, asked }));
  } catch {
    // An older form must not come back in place of one that found no room.
    sessionStorage.removeItem(KEY);
  }
}

function restore() {
  const kept = JSON.parse(sessionStorage.getItem(KEY));
  if (kept?.version !== VERSION) return;
  for (const name of TYPED) fields[name].value = kept.typed[name];
  fields.include_unconfirmed.checked = kept.unconfirmed;
  ({ file, asked } = kept);
  if (file) {
    const files = new DataTransfer();
    const bytes = Uint8Array.from(atob(file.base64), (letter) => letter.charCodeAt(0));
    files.items.add(new File([bytes], file.name));
    fields.file.files = files.files;
  }
  if (asked) form.requestSubmit();
}

function fill(field, value) {
  field.value = value;
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

fields.file.addEventListener("change", () => {
  const [chosen] = fields.file.files;
  file = null;
  keep();
  if (!chosen || chosen.size >= fields.file.dataset.mostBytes) return;
  const reader = new FileReader();
  reader.onload = () => {
    file = { name: chosen.name, base64: reader.result.split(",")[1] ?? "" };
    keep();
  };
  reader.readAsDataURL(chosen);
});

for (const type of ["input", "submit"]) {
  form.addEventListener(type, () => {
    asked = type === "submit";
    keep();
  });
}

document.getElementById("main").addEventListener("click", ({ target }) => {
  const { example, types } = target.closest("button")?.dataset ?? {};
  if (example && (!fields.duties.value.trim() || confirm("Replace your table with the example?"))) {
    fill(fields.duties, example);
  } else if (types) {
    fill(fields.max_types, types);
    fields.max_types.focus({ preventScroll: true });
    form.requestSubmit();
  }
});

// By then htmx has taken the form over.
addEventListener("load", restore);
