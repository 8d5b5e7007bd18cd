import { classPanel } from "./class.js";
import { entries, isStandard, move, newVariation, ofTier, remove, separateCopies, setCount, shownAs } from "./design.js";
import { showPages } from "./preview.js";
import { $, all, ask, attempt, capital, currentDesign, fileLink, kept, latest, make, plural, showMade, showMessages, speak } from "./shared.js";

/** Milliseconds with no change. */
const IDLE = 250;
const SHOWS = { question: "To answer", worked: "Worked", faded: "Faded", choice: "Multiple choice" };
const NOTATIONS = { "per-period": "A = P(1 + r)ⁿ", nsw: "FV = PV(1 + r)ⁿ", nt: "A = P(1 + r/n)ⁿᵗ", kn: "A = P(1 + r/k)ᵏⁿ" };

const tabs = all("[role=tab]");
function showTab(chosen) {
  tabs.forEach((tab, index) => {
    Object.assign(tab, { ariaSelected: index === chosen, tabIndex: index === chosen ? 0 : -1 });
    document.getElementById(tab.getAttribute("aria-controls")).hidden = index !== chosen;
  });
  kept.set("tab", chosen);
}
tabs.forEach((tab, index) => {
  tab.onclick = () => showTab(index);
  tab.onkeydown = ({ key }) => {
    const next = tabs.at((index + ({ ArrowRight: 1, ArrowLeft: -1 }[key] ?? 0)) % tabs.length);
    if (next !== tab) [next.click(), next.focus()];
  };
});
showTab(kept.get("tab") ?? 0);

document.body.dataset.busy = "";
const [design, listed] = await attempt($("#messages"), () => Promise.all([currentDesign(), ask("catalogue")]));
const catalogue = new Map(listed.map((question) => [question.id, question]));
const { recipe } = design;
// A reopened run's copies keep the numbers that they were dealt.
if (!design.run) separateCopies(recipe);
$("#level").value = design.level ?? "";
/** Each entry's number and words, as the last preview had them. */
let printed = new Map();
/** The headings and rows that the outline has now. */
let outlined = [];

const viewed = (seed) => ({ design: { ...design, seed, students: [], enrolled: [] }, key: $("#document :checked").value === "key", level: $("#level").value || null });

/** A key with all new numbers takes longest to set, so the next one is set while the teacher reads this one. */
const ahead = {};
async function setAhead() {
  ahead.seed ??= await ask("seed");
  const request = viewed(ahead.seed);
  Object.assign(ahead, { request: JSON.stringify(request), preview: ask("preview", request) });
  await ahead.preview;
}
// A bank may have been saved meanwhile, in another tab or program.
addEventListener("focus", () => (ahead.request = null));

const refresh = latest(() =>
  attempt($("#messages"), async () => {
    clearTimeout(ahead.timer);
    if (!recipe.section.length) {
      $("#totals").textContent = "No questions yet";
      $("#messages").replaceChildren();
      return $("#pages").replaceChildren(make("p", { className: "empty" }, "Add some questions, or choose a ready-made sheet from the Start page."));
    }
    const [name, sent] = [$("#document :checked").value, recipe.section.map((section) => [...section.questions])];
    const request = viewed(design.seed);
    const preview = await (JSON.stringify(request) === ahead.request ? ahead.preview : ask("preview", request)).catch((error) => {
      $("#pages").classList.add("stale");
      throw error;
    });
    showPages($("#pages"), preview.screen, name);
    showMessages($("#messages"), preview.messages);
    $("#totals").textContent = `${plural(preview.marks, "mark")} · ${plural(preview.sheet_pages, "page")}`;
    printed = new Map(preview.items.map((item) => [sent[item.section][item.index], item]));
    showNotations(preview.notations);
    showOutline();
    // If it fails, the fault is shown when those numbers are asked for.
    if (request.key) ahead.timer = setTimeout(() => setAhead().catch(() => (ahead.request = null)), IDLE);
  }),
);

function changed() {
  kept.set("design", design);
  refresh();
  showOutline();
}

const rows = new WeakMap();
function row(entry) {
  const question = catalogue.get(entry.id) ?? { title: entry.id, tier: "" };
  const found = () => entries(recipe).find((each) => each.entry === entry);
  const button = (label, sign, act) => {
    const control = make("button", { className: "icon", title: label, ariaLabel: `${label}: ${question.title}` }, sign);
    control.onclick = () => {
      act();
      changed();
      (control.isConnected ? control : $("#tab-questions")).focus();
      speak(`${label}: done`);
    };
    return control;
  };
  const options = Object.entries(SHOWS).map(([value, label]) => make("option", { value, disabled: value === "choice" && !question.choice }, label));
  const show = make("select", { ariaLabel: `How ${question.title} is shown` }, ...options);
  show.onchange = () => {
    entry.show = show.value;
    changed();
  };
  return make("li", {},
    make("p", {}, make("b"), " ", question.title, " ", make("span", { className: `tier ${question.tier}` }, question.tier)),
    make("p", { className: "quiet words" }),
    make("div", { className: "actions" }, show,
      button("New numbers", "↻", () => {
        // A question that follows another has that one's numbers.
        const leader = entries(recipe).findLast((each) => each.entry.id === question.follows)?.entry;
        for (const drawn of leader ? [entry, leader] : [entry]) drawn.variation = newVariation(recipe, drawn.id);
      }),
      button("Move up", "↑", () => move(recipe, found(), -1)),
      button("Move down", "↓", () => move(recipe, found(), 1)),
      button("Remove", "✕", () => remove(recipe, catalogue, entry))));
}

/** Rows are kept from one change to the next, so that the keyboard's place is too. */
function showOutline() {
  const focused = document.activeElement;
  const parts = recipe.section.flatMap((section) => {
    const shown = section.questions.filter((entry) => ($("#level").value ? printed.has(entry) : isStandard({ section, entry })));
    const items = shown.map((entry) => {
      if (!rows.has(entry)) rows.set(entry, row(entry));
      const [item, print, show] = [rows.get(entry), printed.get(entry), shownAs({ section, entry })];
      $("b", item).textContent = print ? `${show === "worked" ? "Example " : ""}${print.number}` : "";
      $(".words", item).textContent = print?.text ?? "";
      $("select", item).value = show;
      return item;
    });
    const title = section.title ?? recipe.tiers?.[section.tier] ?? (section.tier === "hsc" ? "HSC-style" : capital(section.tier ?? ""));
    return items.length ? [{ title, items }] : [];
  });
  // Setting the list again takes longer than drawing a page, so it waits until the order changes.
  const order = parts.flatMap(({ title, items }) => [title, ...items]);
  if (order.length !== outlined.length || order.some((each, index) => each !== outlined[index])) {
    $("#outline").replaceChildren(...parts.flatMap(({ title, items }) => [title && make("h2", {}, title), make("ul", {}, ...items)]).filter(Boolean));
    outlined = order;
  }
  if (focused !== document.activeElement) focused.focus({ preventScroll: true });
  for (const input of all("#counts input")) if (input !== focused) input.value = ofTier(recipe, catalogue, input.name).length;
}

$("#counts").oninput = ({ target }) => {
  if (target.value === "" || !target.validity.valid) return;
  const reached = setCount(recipe, catalogue, target.name, target.valueAsNumber);
  changed();
  if (!reached) [(target.value = ofTier(recipe, catalogue, target.name).length), speak("Add a question first, so that there is a topic to draw from.")];
};

const page = $("#page");
function showNotations(names) {
  const select = page.elements.notation;
  select.parentElement.hidden = !names.length;
  if ([...select.options].map(({ value }) => value).join() !== ["", ...names].join()) {
    select.replaceChildren(make("option", { value: "" }, "The usual one"), ...names.map((value) => make("option", { value }, NOTATIONS[value] ?? value)));
  }
  select.value = recipe.notation ?? "";
}
showNotations(recipe.notation ? [recipe.notation] : []);
for (const field of page.elements) {
  if (field.type === "checkbox") field.checked = recipe[field.name] ?? (field.name === "hints" && recipe.style !== "exam");
  else field.value = recipe[field.name] ?? "";
  if (field.selectedIndex < 0) field.value = "";
}
page.onsubmit = (event) => event.preventDefault();
page.oninput = ({ target }) => {
  recipe[target.name] = target.type === "checkbox" ? target.checked : target.value || (target.name === "title" ? "" : undefined);
  changed();
};

$("#document").onchange = refresh;
$("#level").onchange = ({ target }) => {
  design.level = target.value || null;
  classChanged();
  refresh();
};
$("#redraw").onclick = () =>
  attempt($("#messages"), async () => {
    design.seed = ahead.seed ?? (await ask("seed"));
    ahead.seed = null;
    changed();
  });

function classChanged() {
  kept.set("design", design);
  const ownLevels = design.students.some(({ level }) => level && level !== "standard");
  const paper = design.level && !ownLevels ? `${design.level} paper` : "paper";
  $("#make").textContent = `Make ${plural(design.students.length || design.versions || 1, paper)}${ownLevels ? " at their own levels" : ""}`;
}
classPanel(design, classChanged);
classChanged();

$("#order").onsubmit = async (event) => {
  event.preventDefault();
  const order = new FormData(event.target);
  $("#make").disabled = true;
  $("#made").replaceChildren(make("p", {}, make("progress", { ariaLabel: "Making the papers" }), " Making the papers…"));
  await attempt($("#made"), async () => {
    const made = await ask("make", { design, formats: order.getAll("format"), booklet: order.has("booklet"), separate: order.has("separate") });
    showMade($("#made"), made);
    // These papers may be handed out, so a student who joins later must change none of them.
    if (design.students.length) design.made = made.run.folder;
    kept.set("design", design);
  });
  $("#make").disabled = false;
  $("#made a")?.focus();
};
$("#save").onclick = () =>
  attempt($("#made"), async () => {
    const file = await ask("save", design);
    const how = make("span", {}, "It is on the Start page now, and works as a recipe: ", make("code", {}, `sheetsmith make ${file}`));
    $("#made").replaceChildren(make("div", { className: "message done" }, make("strong", {}, "Saved as ", fileLink(make("a", {}, file), file)), how));
  });

changed();
