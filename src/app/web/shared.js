// What every page uses: the server, the design that the browser keeps, and messages.

export const $ = (selector, within = document) => within.querySelector(selector);
export const all = (selector, within = document) => [...within.querySelectorAll(selector)];
export const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** An element. Children are added as text or as nodes, never as markup. */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child) => child || child === 0));
  return element;
}

export function speak(text) {
  $("#spoken").textContent = text;
}

class Refusal extends Error {
  constructor(messages) {
    super(messages[0].message);
    this.messages = messages;
  }
}

export async function ask(name, body = null) {
  const refuse = (message, help) => new Refusal([{ error: true, message, help }]);
  const response = await fetch(`/api/${name}`, { method: "POST", body: JSON.stringify(body) }).catch(() => {
    throw refuse("Sheetsmith is not running", "start it again and reload this page; your work is kept");
  });
  if (response.ok) return response.json();
  throw response.status === 422 ? new Refusal((await response.json()).messages) : refuse("that was refused", "a file may be too large: the limit is 10 MB");
}

/** A message's `code` spans are set as code. A file's name keeps its case. */
function sentence(text) {
  return (/^\S+\.\w/.test(text) ? text : capital(text)).split("`").map((piece, index) => (index % 2 ? make("code", {}, piece) : piece));
}

export function message({ error, message: text, help }, ...before) {
  return make("div", { className: `message ${error ? "error" : "warning"}` }, ...before, make("strong", {}, ...sentence(text)), help && make("span", {}, ...sentence(help)));
}

export function showMessages(place, messages) {
  place.replaceChildren(...messages.map((each) => message(each)));
}

/** Runs `job`, and shows in `place` why it failed if it does. */
export async function attempt(place, job) {
  try {
    return await job();
  } catch (error) {
    showMessages(place, error.messages ?? [{ error: true, message: error.message }]);
  }
}

/** Runs `job` now, or once more after the run in progress, so that fast typing never builds a queue. */
export function latest(job) {
  let running = false;
  let again = false;
  return async () => {
    again = true;
    if (running) return;
    running = true;
    document.body.dataset.busy = "";
    while (again) {
      again = false;
      await job();
    }
    running = false;
    delete document.body.dataset.busy;
  };
}

export const kept = {
  get: (name) => JSON.parse(localStorage.getItem(name)),
  set: (name, value) => localStorage.setItem(name, JSON.stringify(value)),
};

export const currentDesign = async () => kept.get("design") ?? ask("open", "blank");

/** Starts a new design. The class stays, unless the design brings its own. */
export async function openDesign(start, page = "/build") {
  const design = await ask("open", start);
  if (start.run) design.enrolled = design.students;
  else design.students = kept.get("design")?.students ?? [];
  kept.set("design", design);
  kept.set("tab", 0);
  location.href = page;
}

export function fileLink(link, path) {
  link.href = `/files/${path.split("/").map(encodeURIComponent).join("/")}`;
  link.download = path.split("/").pop();
  return link;
}

const FILE_NAMES = { sheet: "Sheets", key: "Keys", booklet: "Booklets", marking: "Marking grid", moodle: "Moodle quiz", qti: "Canvas quiz", run: "Record of this run" };

export function showMade(place, { run, summary, messages }) {
  const link = (file) => fileLink(make("a", {}, file.includes("/") ? file : make("strong", {}, FILE_NAMES[file.split(/[.-]/)[0]]), !file.includes("/") && ` ${file}`), `output/${run.folder}/${file}`);
  const [each, whole] = [true, false].map((below) => run.files.filter((file) => file.includes("/") === below).map(link));
  place.replaceChildren(
    make("div", { className: "message done" }, make("strong", {}, `Made ${summary}.`), make("p", { className: "files" }, ...whole),
      each.length > 0 && make("details", {}, make("summary", {}, "Each student’s files"), make("p", { className: "files" }, ...each))),
    ...messages.map((warning) => message(warning)),
  );
}

$(`nav a[href="${location.pathname}"]`)?.setAttribute("aria-current", "page");
