// The sheets that are being worked on. Each has its own place in the browser's storage and is saved
// at every change, so a new sheet or a second tab destroys nothing.

import { ask } from "./core.js";
import { separateCopies } from "./edits.js";
import { forget, keep, keptNames, PREFIX, recall } from "./kept.js";
import { go } from "./ui.js";

const MOST_UNDOS = 200;
/** Choices that hold from one sheet to the next. */
export const STANDING = ["school", "paper", "thousands", "currency"];

/** @typedef {{ design: Design, changed: number }} Stored */

/** @type {(id: string) => Stored | null} */
const stored = (id) => recall(`sheet.${id}`, null);

/** It sends a `change` event whenever its design changes, here or in another tab. */
export class Sheet extends EventTarget {
  /** @type {Design[]} */
  past = [];
  /** @type {Design[]} */
  future = [];
  /** The field that was last typed in, since a run of typing is undone as one. */
  typing = "";
  /**
   * The numbers that each design was previewed with, which its next change keeps.
   * @type {WeakMap<Design, unknown>}
   */
  shown = new WeakMap();

  /**
   * @param {string} id
   * @param {Design} design
   */
  constructor(id, design) {
    super();
    this.id = id;
    this.design = design;
  }

  /** Takes up what another tab has done. */
  catchUp() {
    const design = stored(this.id)?.design;
    if (!design || JSON.stringify(design) === JSON.stringify(this.design)) return;
    this.past.push(this.design);
    Object.assign(this, { design, future: [], typing: "" });
    this.dispatchEvent(new Event("change"));
  }

  /** @param {Design} design */
  #become(design) {
    keep(`sheet.${this.id}`, { design, changed: Date.now() });
    this.design = design;
    this.dispatchEvent(new Event("change"));
  }

  /**
   * @param {(design: Design) => unknown} edit changes a copy
   * @param {string} [field] that is being typed in
   */
  change(edit, field = "") {
    this.catchUp();
    const design = structuredClone(this.design);
    edit(design);
    if (JSON.stringify(design) === JSON.stringify(this.design)) return;
    design.shown = this.shown.get(this.design) ?? design.shown;
    if (!field || field !== this.typing) this.past = [...this.past.slice(-MOST_UNDOS), this.design];
    Object.assign(this, { future: [], typing: field });
    this.#become(design);
  }

  /**
   * Notes the run that a class now has. That is no edit, so it is never undone.
   * @param {string} className
   * @param {string} run
   */
  noteRun(className, run) {
    this.catchUp();
    this.#become({ ...this.design, madeFor: { ...this.design.madeFor, [className]: run } });
  }

  /**
   * @param {Design[]} from
   * @param {Design[]} to
   */
  #step(from, to) {
    const design = from.pop();
    if (!design) return;
    to.push(this.design);
    this.typing = "";
    this.#become({ ...design, madeFor: this.design.madeFor });
  }

  undo() {
    this.#step(this.past, this.future);
  }

  redo() {
    this.#step(this.future, this.past);
  }
}

/** @type {Map<string, Sheet>} */
const opened = new Map();
addEventListener("storage", ({ key }) =>
  opened.get(key?.replace(`${PREFIX}sheet.`, "") ?? "")?.catchUp(),
);

/** Newest first. */
export function allSheets() {
  const sheets = keptNames("sheet.").flatMap((name) => {
    const id = name.slice("sheet.".length);
    const found = stored(id);
    return found ? [{ id, ...found }] : [];
  });
  return sheets.sort((one, other) => other.changed - one.changed);
}

/** @param {string} [id] by default, that of this tab's sheet, or else of the newest */
export function sheetOf(id) {
  const own = sessionStorage.getItem(`${PREFIX}sheet`) ?? "";
  id ??= stored(own) ? own : allSheets()[0]?.id;
  const design = id && stored(id)?.design;
  if (!id || !design) return undefined;
  sessionStorage.setItem(`${PREFIX}sheet`, id);
  const sheet = opened.get(id) ?? new Sheet(id, design);
  opened.set(id, sheet);
  sheet.catchUp();
  return sheet;
}

/** @param {string} id */
export function removeSheet(id) {
  forget(`sheet.${id}`);
  opened.delete(id);
}

/** @param {Design} design */
export function addSheet(design) {
  // A reopened run keeps its look, and the numbers that its copies were dealt.
  if (!design.run) {
    separateCopies(design.recipe);
    for (const key of STANDING) design.recipe[key] ??= recall(`standing.${key}`, undefined);
  }
  const id = Date.now().toString(36) + Math.random().toString(36).slice(2, 5);
  keep(`sheet.${id}`, { design, changed: Date.now() });
  return /** @type {Sheet} */ (sheetOf(id));
}

/** @param {Calls["open"][0]} start */
export async function startSheet(start) {
  go("sheet", addSheet(await ask("open", start)).id);
}

export const currentSheet = async () => sheetOf() ?? addSheet(await ask("open", "blank"));
