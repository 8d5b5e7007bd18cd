import { showPages } from "./preview.js";
import { $, ask, attempt, kept, latest, make, message, plural } from "./shared.js";

const [editor, gutter, faults] = [$("#text"), $("#gutter"), $("#faults")];
document.body.dataset.busy = "";
const draft = kept.get("draft") ?? (await attempt(faults, async () => fresh(await ask("bank", ""))));
let messages = [];

function fresh(text) {
  return { text, opened: text, seed: "1" };
}

const here = ({ place }) => (place?.file === "this bank" ? place : undefined);

function showGutter() {
  const marks = new Map(messages.filter(here).reverse().map((each) => [each.place.line, each.error ? "error" : "warning"]));
  gutter.replaceChildren(...editor.value.split("\n").map((_, index) => make("div", { className: marks.get(index + 1) ?? "" }, index + 1)));
  gutter.scrollTop = editor.scrollTop;
}

function goTo({ line, text }) {
  const lines = editor.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((length, each) => length + each.length + 1, 0) + Math.max(0, lines[line - 1]?.indexOf(text) ?? 0);
  editor.focus();
  editor.setSelectionRange(start, start + (text?.length ?? 0));
  editor.scrollTop = (gutter.children[line - 1]?.offsetTop ?? 0) - gutter.offsetTop - editor.clientHeight / 3;
}

const check = latest(() =>
  attempt(faults, async () => {
    const name = $("#document :checked").value;
    const found = await ask("check", { text: draft.text, seed: draft.seed, key: name === "key" });
    ({ messages } = found);
    const jump = (place) => place && make("button", { onclick: () => goTo(place) }, `Line ${place.line}`);
    const fine = make("div", { className: "message done" }, make("strong", {}, `No faults in ${plural(found.questions, "question")}.`));
    faults.replaceChildren(...(messages.length ? messages.map((each) => message(each, jump(here(each)))) : [fine]));
    // The last good sample stays, dimmed, while there is a fault.
    if (found.screen.pages.length) showPages($("#pages"), found.screen, name);
    else $("#pages").classList.add("stale");
    showGutter();
  }),
);

function changed() {
  draft.text = editor.value;
  kept.set("draft", draft);
  $("#saved").textContent = draft.text === draft.opened ? "" : "Not saved";
  showGutter();
  check();
}

editor.value = draft.text;
editor.oninput = changed;
editor.onscroll = () => (gutter.scrollTop = editor.scrollTop);
$("#document").onchange = check;
$("#redraw").onclick = () => {
  draft.seed = String(Number(draft.seed) + 1);
  changed();
};
$("#open").onclick = () =>
  attempt(faults, async () => {
    if (draft.text !== draft.opened && !confirm("This bank has changes that are not saved. Open another anyway?")) return;
    Object.assign(draft, fresh(await ask("bank", $("#source").value)));
    editor.value = draft.text;
    changed();
  });
$("#save").onclick = () =>
  attempt(faults, async () => {
    const file = await ask("save-bank", draft);
    draft.opened = draft.text;
    kept.set("draft", draft);
    $("#saved").textContent = `Saved as ${file}, and listed under Questions`;
  });
changed();
