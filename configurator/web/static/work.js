// The work in hand. The server keeps nothing, so the browser does.

const VERSION = 1;
// What the browser would not store lasts as long as the page.
const unstored = new Map();

export function recall(name) {
  if (unstored.has(name)) return structuredClone(unstored.get(name));
  try {
    const { version, ...value } = JSON.parse(localStorage.getItem(`gearcode.${name}`));
    return version === VERSION ? value : null;
  } catch {
    return null;
  }
}

export function keep(name, value) {
  try {
    localStorage.setItem(`gearcode.${name}`, JSON.stringify({ ...value, version: VERSION }));
    unstored.delete(name);
  } catch {
    unstored.set(name, value);
    dispatchEvent(new Event("work-unstored"));
  }
  dispatchEvent(new Event("work-kept"));
}

// Another tab has changed it, or Back has brought this page out of the browser's cache.
export function onChangeElsewhere(name, listener) {
  addEventListener("storage", ({ key }) => [null, `gearcode.${name}`].includes(key) && listener());
  addEventListener("pageshow", ({ persisted }) => persisted && listener());
}

export function quotation() {
  return { head: {}, items: [], ...recall("quotation") };
}
