// Printed pages on the screen. A browser takes a tenth of a second to set a page of SVG letters, and far less
// to fill the same shapes on a canvas. So each page is drawn on one, and only while it is near the window.

import { all, make } from "./shared.js";

/** Draws the few elements that `src/pdf/svg.rs` writes. */
function draw(pen, element, shapes) {
  const value = (name) => element.getAttribute(name);
  if (element.localName === "use") {
    pen.translate(Number(value("x")), 0);
    pen.fill(shapes.get(value("href").slice(1)));
    return pen.translate(-value("x"), 0);
  }
  pen.save();
  if (value("transform")) pen.transform(...value("transform").match(/[-\d.]+/g).map(Number));
  if (value("fill")) pen.fillStyle = value("fill") === "none" ? "transparent" : value("fill");
  if (element.localName === "path") {
    const path = new Path2D(value("d"));
    pen.fill(path);
    if (value("stroke")) {
      Object.assign(pen, { strokeStyle: value("stroke"), lineWidth: value("stroke-width"), lineCap: value("stroke-linecap") });
      pen.setLineDash(value("stroke-dasharray").split(" ").filter(Boolean).map(Number));
      pen.stroke(path);
    }
  } else if (element.localName === "image") {
    pen.drawImage(shapes.get(value("href")), 0, 0, 1, 1);
  }
  for (let child = element.firstElementChild; child; child = child.nextElementSibling) draw(pen, child, shapes);
  pen.restore();
}

async function paint(canvas) {
  const { svg } = canvas;
  const page = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const shapes = new Map(all("defs path", page).map((path) => [path.id, new Path2D(path.getAttribute("d"))]));
  for (const src of all("image", page).map((image) => image.getAttribute("href"))) {
    shapes.set(src, make("img", { src }));
    await shapes.get(src).decode();
  }
  if (canvas.svg !== svg) return;
  const scale = (canvas.clientWidth * devicePixelRatio) / page.viewBox.baseVal.width;
  Object.assign(canvas, { width: Math.round(page.viewBox.baseVal.width * scale), height: Math.round(page.viewBox.baseVal.height * scale) });
  const pen = canvas.getContext("2d");
  pen.scale(scale, scale);
  draw(pen, page.lastElementChild, shapes);
}

const near = new Set();
let watcher;

function watch(entries) {
  for (const { target, isIntersecting } of entries) {
    if (isIntersecting) near.add(target), paint(target);
    else near.delete(target), (target.width = 0);
  }
}
addEventListener("resize", () => near.forEach(paint));

export function showPages(place, pages, name) {
  watcher ??= new IntersectionObserver(watch, { root: place, rootMargin: "200px" });
  const old = all("canvas", place);
  const canvases = pages.map((svg, index) => {
    const canvas = old[index] ?? place.appendChild(make("canvas", { role: "img" }));
    canvas.ariaLabel = `Page ${index + 1} of ${pages.length} of the ${name}`;
    canvas.style.aspectRatio = svg.match(/viewBox="0 0 (.+?)"/)[1].replace(" ", "/");
    if (canvas.svg !== svg) {
      canvas.svg = svg;
      if (near.has(canvas)) paint(canvas);
    }
    watcher.observe(canvas);
    return canvas;
  });
  for (const child of [...place.children].filter((child) => !canvases.includes(child))) child.remove();
  place.classList.remove("stale");
}
