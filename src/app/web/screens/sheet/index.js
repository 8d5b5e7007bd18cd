// A sheet beside its printed pages.

import { ask, latest } from "../../core.js";
import { library } from "../../library.js";
import { sheetOf } from "../../sheets.js";
import {
  address,
  attempt,
  byId,
  LEVELS,
  message,
  messagesOf,
  plural,
  select,
  sheetOrKey,
  TIERS,
} from "../../ui.js";
import { html, nothing } from "../../vendor/lit.js";
import { audiencePanel } from "./audience.js";
import { outlinePanel } from "./outline.js";
import { Press } from "./press.js";
import { setupPanel } from "./setup.js";

/**
 * What the panels share.
 * @typedef {object} Bench
 * @property {import("../../sheets.js").Sheet} sheet
 * @property {Map<string, Listed>} questions
 * @property {SchoolClass[]} classes
 * @property {Preview | undefined} preview the last good one
 * @property {Design | undefined} previewed the design that it is of
 * @property {() => void} draw
 */

const TABS = ["Questions", "Page", "Class", "Download"];

/** @param {Stage} stage */
export async function open({ args, show, signal }) {
  const found = sheetOf(args[0]);
  if (!found) {
    return show(
      html`<div class="empty">
        <h1>No sheet is open</h1>
        <a class="button primary" href=${address("")}>Make a sheet</a>
      </div>`,
    );
  }
  const sheet = found;
  let tab = 0;
  history.replaceState(null, "", address("sheet", sheet.id));
  const [{ byId: questions }, classes] = await Promise.all([library(), ask("classes", null)]);
  /** @type {Bench} */
  const bench = { sheet, questions, classes, preview: undefined, previewed: undefined, draw };
  const press = new Press(bench);
  let isKey = false;
  /** @type {Message[]} */
  let messages = [];

  const refresh = latest(async () => {
    const { design } = sheet;
    try {
      const isEmpty = !design.recipe.section.length;
      bench.preview = isEmpty
        ? undefined
        : await ask("preview", { design: { ...design, students: [] }, key: isKey });
      bench.previewed = design;
      sheet.shown.set(design, bench.preview?.shown);
      messages = bench.preview?.messages ?? [];
    } catch (error) {
      messages = messagesOf(error);
    }
    draw();
  });

  async function redraw() {
    const seed = await ask("seed", null);
    sheet.change((design) => (design.seed = seed));
  }

  /** @param {number} chosen */
  function showTab(chosen) {
    tab = (chosen + TABS.length) % TABS.length;
    draw();
    byId(`tab-${tab}`).focus();
  }

  function controls() {
    /** @param {KeyboardEvent} event */
    const arrows = ({ key }) =>
      ["ArrowRight", "ArrowLeft"].includes(key) && showTab(tab + (key === "ArrowRight" ? 1 : -1));
    /** @type {(name: string, index: number) => View} */
    const button = (name, index) =>
      html`<button
        role="tab"
        id="tab-${index}"
        aria-controls="panel"
        aria-selected=${index === tab}
        tabindex=${index === tab ? 0 : -1}
        @click=${() => showTab(index)}
        @keydown=${arrows}
      >
        ${name}
      </button>`;
    const panels = [outlinePanel, setupPanel, audiencePanel, () => press.panel()];
    return html`<section class="controls" aria-labelledby="heading">
      <h1 id="heading" class="unseen">${sheet.design.recipe.title || "My sheet"}</h1>
      <div role="tablist" aria-label="Settings">${TABS.map(button)}</div>
      <div role="tabpanel" id="panel" aria-labelledby="tab-${tab}">${panels[tab](bench)}</div>
    </section>`;
  }

  function tools() {
    const levels = LEVELS.map((level) => /** @type {[Level, string]} */ ([level, TIERS[level]]));
    const setLevel = (/** @type {Level} */ level) =>
      sheet.change((design) => (design.level = level === "standard" ? null : level));
    /** @param {boolean} chosen */
    function setKey(chosen) {
      isKey = chosen;
      draw();
      refresh();
    }
    const { preview } = bench;
    return html`<div class="tools">
      <span class="pair">
        <button
          class="icon"
          title="Undo"
          aria-label="Undo"
          ?disabled=${!sheet.past.length}
          @click=${() => sheet.undo()}
        >
          ↶
        </button>
        <button
          class="icon"
          title="Redo"
          aria-label="Redo"
          ?disabled=${!sheet.future.length}
          @click=${() => sheet.redo()}
        >
          ↷
        </button>
      </span>
      ${sheetOrKey(isKey, setKey)}
      ${select(levels, sheet.design.level ?? "standard", setLevel, "Level")}
      <span id="totals" class="quiet grow" role="status"
        >${preview ? `${plural(preview.marks, "mark")} · ${plural(preview.sheet_pages, "page")}` : ""}</span
      >
      <button id="redraw" @click=${() => attempt(redraw)}>New numbers</button>
      <a class="button" href=${address("project", sheet.id)}>Project</a>
      ${press.button(isKey ? "key" : "sheet")}
    </div>`;
  }

  function draw() {
    const hasFault = messages.some(({ error }) => error);
    const undo =
      hasFault && sheet.past.length
        ? html`<button class="small" @click=${() => sheet.undo()}>Undo the last change</button>`
        : nothing;
    const pages = sheet.design.recipe.section.length
      ? html`<printed-pages
          class=${hasFault ? "stale" : ""}
          .printed=${bench.preview?.screen}
        ></printed-pages>`
      : html`<p class="empty">This sheet has no questions yet.</p>`;
    show(
      html`<div class="bench">
        ${controls()}
        <section class="preview" aria-label="Preview">
          ${tools()}
          <div id="made" role="status">${press.status()}</div>
          <div id="messages" role="alert">${messages.map((each) => message(each, undo))}</div>
          <div
            id="pages"
            class="pages"
            tabindex="0"
            role="group"
            aria-label="The printed ${isKey ? "key" : "sheet"}"
          >
            ${pages}
          </div>
        </section>
      </div>`,
    );
  }

  /** @param {KeyboardEvent} event */
  function shortcut(event) {
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    if (key !== "z" && key !== "y" && key !== "p") return;
    event.preventDefault();
    if (key === "p") press.print(isKey ? "key" : "sheet");
    else if (key === "y" || event.shiftKey) sheet.redo();
    else sheet.undo();
  }

  sheet.addEventListener("change", () => [draw(), refresh()], { signal });
  addEventListener("keydown", shortcut, { signal });
  addEventListener("focus", () => press.lookUpClasses(), { signal });
  draw();
  await refresh();
}
