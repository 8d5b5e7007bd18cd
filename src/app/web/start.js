import { showPicture } from "./preview.js";
import { $, all, attempt, kept, openDesign } from "./shared.js";

const design = kept.get("design");
if (design?.recipe.section.length) Object.assign($("#resume"), { hidden: false, textContent: `Go on with “${design.recipe.title}”` });

for (const canvas of all("[data-picture]")) showPicture(canvas, canvas.dataset.picture);

for (const button of all("[data-start]")) {
  const { start, name } = button.dataset;
  button.onclick = () => attempt($("#messages"), () => (start === "blank" ? openDesign(start, "/questions") : openDesign({ [start]: name })));
}
