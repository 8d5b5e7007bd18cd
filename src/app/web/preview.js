// Printed pages on the screen, from the data of `src/pdf/screen.rs`. A browser takes a tenth of a second to set a page
// of SVG letters, and far less to fill them on a canvas. Only pages near the window are drawn.

import { all, make } from "./shared.js";

const colour = (levels) => `rgb(${levels})`;

/** How to draw each kind of mark. */
const KINDS = {
  text(pen, { at, scale, fill, glyphs, offsets }, screen) {
    const run = new Path2D();
    glyphs.forEach((glyph, index) => run.addPath((screen.paths[glyph] ??= new Path2D(screen.glyphs[glyph])), { e: offsets[index] }));
    pen.transform(scale, 0, 0, scale, ...at);
    pen.fillStyle = colour(fill);
    pen.fill(run);
  },
  shape(pen, { path, fill, stroke }) {
    const outline = new Path2D(path);
    if (fill) {
      pen.fillStyle = colour(fill);
      pen.fill(outline);
    }
    if (stroke) {
      Object.assign(pen, { strokeStyle: colour(stroke.colour), lineWidth: stroke.width, lineCap: stroke.cap });
      pen.setLineDash(stroke.dash);
      pen.stroke(outline);
    }
  },
  image(pen, { image }, screen) {
    pen.transform(1, 0, 0, -1, 0, 1);
    pen.drawImage(screen.pictures[image], 0, 0, 1, 1);
  },
  group(pen, { matrix, marks }, screen) {
    pen.transform(...matrix);
    for (const mark of marks) {
      pen.save();
      KINDS[mark.kind](pen, mark, screen);
      pen.restore();
    }
  },
};

async function prepared(screen) {
  const pictures = screen.images.map((src) => make("img", { src }));
  await Promise.all(pictures.map((picture) => picture.decode()));
  return { ...screen, pictures, paths: [] };
}

/** For each canvas, a function that gives the promise of its screen, and the number of its page. */
const sources = new WeakMap();
const near = new Set();

async function paint(canvas) {
  const source = sources.get(canvas);
  const screen = await source.screen();
  if (!screen || sources.get(canvas) !== source || !near.has(canvas)) return;
  const { width, height, marks } = screen.pages[source.index];
  const scale = (canvas.clientWidth * devicePixelRatio) / width;
  Object.assign(canvas, { width: Math.round(width * scale), height: Math.round(height * scale) });
  KINDS.group(canvas.getContext("2d"), { matrix: [scale, 0, 0, -scale, 0, 0], marks }, screen);
}

function moved(entries) {
  for (const { target, isIntersecting } of entries) {
    if (isIntersecting) {
      near.add(target);
      paint(target);
    } else {
      near.delete(target);
      // A page's pixels take megabytes.
      target.width = 0;
    }
  }
}
addEventListener("resize", () => near.forEach(paint));

let watcher;
/** `root` is what scrolls, which is the same for every canvas of a screen. */
function show(canvas, root, source) {
  watcher ??= new IntersectionObserver(moved, { root, rootMargin: "200px" });
  sources.set(canvas, source);
  watcher.observe(canvas);
  if (near.has(canvas)) paint(canvas);
}

/** The first page of what is at `address`, which is not fetched until it is near. */
export function showPicture(canvas, address) {
  let screen;
  // One that fails stays blank, and is asked for again when it next comes near.
  const load = () => fetch(address).then((reply) => reply.json()).then(prepared).catch(() => (screen = null));
  show(canvas, null, { index: 0, screen: () => (screen ??= load()) });
}

export function showPages(place, screen, name) {
  const [old, ready] = [all("canvas", place), prepared(screen)];
  const canvases = screen.pages.map(({ width, height }, index) => {
    const canvas = old[index] ?? place.appendChild(make("canvas"));
    canvas.setAttribute("role", "img");
    canvas.setAttribute("aria-label", `Page ${index + 1} of ${screen.pages.length} of the ${name}`);
    canvas.style.aspectRatio = `${width} / ${height}`;
    show(canvas, place, { index, screen: () => ready });
    return canvas;
  });
  for (const child of [...place.children].filter((child) => !canvases.includes(child))) child.remove();
  place.classList.remove("stale");
}
