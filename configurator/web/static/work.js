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
    document.getElementById("unstored").hidden = false;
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

// A change that loses something can be taken back, until the next one.
export function replaceQuotation(work, words) {
  keep("quotation", { ...work, undo: { words, work: { ...quotation(), undo: null } } });
}

// The seller's own details outlast a quotation.
export function emptyQuotation() {
  const own = ([name]) => name.startsWith("seller.") || ["vat", "valid_days"].includes(name);
  return { head: Object.fromEntries(Object.entries(quotation().head).filter(own)), items: [] };
}

function inFileStore(mode, act) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("gearcode", VERSION);
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    opening.onerror = reject;
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("files", mode);
      const request = act(transaction.objectStore("files"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = reject;
      opening.result.close();
    };
  });
}

export function stampOf(file) {
  return file ? `${file.name} ${file.size} ${file.lastModified}` : null;
}

// Its bytes are kept, since a mail program deletes the file that was dragged from it.
export async function keepFile(file) {
  try {
    const held = { name: file.name, lastModified: file.lastModified, bytes: await file.arrayBuffer() };
    await inFileStore("readwrite", (files) => files.put(held, "check"));
    return true;
  } catch {
    return false;
  }
}

export async function recallFile(stamp) {
  const held = await inFileStore("readonly", (files) => files.get("check")).catch(() => null);
  const file = held && new File([held.bytes], held.name, { lastModified: held.lastModified });
  return stampOf(file) === stamp ? file : null;
}

export async function forgetFile() {
  await inFileStore("readwrite", (files) => files.clear()).catch(() => null);
}
