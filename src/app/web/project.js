import { $, all, ask, attempt, currentDesign, make } from "./shared.js";

document.body.dataset.busy = "";
await attempt($("#messages"), async () => {
  const design = await currentDesign();
  // The server wrote this markup, and escaped everything of the user's in it.
  if (design.recipe.section.length) $("#slides").innerHTML = await ask("slides", { design: { ...design, students: [] } });
});

/** What is revealed at once: a `.step`, or a row of working with any heading above it. */
function steps(slide) {
  const groups = [];
  for (const piece of all(".step, .working > *", slide)) {
    const joins = piece.parentElement.matches(".working") && !piece.matches(".label") && (!piece.matches(".side") || piece.previousElementSibling?.matches(".label"));
    if (joins) groups.at(-1).push(piece);
    else groups.push([piece]);
  }
  return groups;
}

const slides = all(".slide");
let [current, shown] = location.hash.slice(1).split(".").map(Number);

function show(slide, count) {
  current = Math.max(0, Math.min(slides.length - 1, slide || 0));
  const groups = steps(slides[current]);
  shown = Math.max(0, Math.min(groups.length, count || 0));
  slides.forEach((each, index) => (each.hidden = index !== current));
  groups.forEach((group, index) => group.forEach((piece) => (piece.hidden = index >= shown)));
  const last = groups[shown - 1];
  (last?.[0] ?? slides[current]).scrollIntoView({ block: last ? "nearest" : "start" });
  $("#spoken").textContent = last?.map((piece) => piece.textContent).join(" ") ?? "";
  $("#place").textContent = `${current + 1} of ${slides.length} · step ${shown} of ${groups.length}`;
  history.replaceState(null, "", `#${current}.${shown}`);
}

if (slides.length) {
  const forward = () => (shown < steps(slides[current]).length ? show(current, shown + 1) : current + 1 < slides.length && show(current + 1));
  const acts = { step: forward, back: () => show(current, shown - 1), next: () => show(current + 1), previous: () => show(current - 1), full: () => (document.fullscreenElement ? document.exitFullscreen() : $("#stage").requestFullscreen()) };
  for (const [id, act] of Object.entries(acts)) $(`#${id}`).onclick = act;
  // A presenter's clicker sends the page keys.
  const keys = { ArrowRight: acts.step, PageDown: acts.step, ArrowLeft: acts.back, PageUp: acts.back };
  document.onkeydown = (event) => {
    if (!keys[event.key] || event.altKey || event.metaKey) return;
    event.preventDefault();
    keys[event.key]();
  };
  show(current, shown);
} else {
  $("#stage .tools").hidden = true;
  $("#slides").replaceChildren(make("p", { className: "empty" }, "Build a sheet first, and its questions can be shown here one at a time."));
}
delete document.body.dataset.busy;
