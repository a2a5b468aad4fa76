// The notice above an answer, and requests that can be tried again.

const notice = document.getElementById("notice");
const again = document.getElementById("try-again");

export function tell(words, failed = false, retry = null) {
  notice.textContent = words;
  notice.hidden = !words;
  notice.classList.toggle("failed", failed);
  again.hidden = !retry;
  again.onclick = () => retry();
}

export function parsed(html) {
  return new DOMParser().parseFromString(html, "text/html");
}

export function tellRefusal(status, reply, retry) {
  const causes = [...reply.querySelectorAll("[data-causes] li")].map((item) => item.textContent);
  // Input that was refused would be refused again.
  const words = `No answer: ${causes.join("; ") || `the server said ${status}`}.`;
  tell(words, true, [413, 414, 422].includes(status) ? null : retry);
}

export function fits(file, mostBytes) {
  if (file.size < mostBytes) return true;
  tell(`${file.name} is over the limit of ${mostBytes / 1e6} MB.`, true);
  return false;
}

// The reply's content, or null once the user has been told why there is none.
export async function post(address, body, retry, signal) {
  try {
    const reply = await fetch(address, { method: "POST", body, signal });
    const content = await reply.blob();
    if (reply.ok) return content;
    tellRefusal(reply.status, parsed(await content.text()), retry);
  } catch {
    if (!signal?.aborted) tell("No answer: the server cannot be reached. Your work is kept.", true, retry);
  }
  return null;
}

// `body` is called at each try, so that the file has what is on screen.
export async function download(address, body, name) {
  tell("Working…");
  const content = await post(address, body(), () => download(address, body, name));
  if (!content) return;
  tell("");
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// A file may be dropped anywhere on the page.
export function onFileDropped(listener) {
  const mark = (on) => document.body.classList.toggle("dropping", on);
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    mark(true);
  });
  document.addEventListener("dragleave", () => mark(false));
  document.addEventListener("drop", (event) => {
    mark(false);
    const { files } = event.dataTransfer;
    if (!files.length) return;
    event.preventDefault();
    if (files.length > 1) tell("Drop one file at a time.", true);
    else listener(files[0]);
  });
}
