import { add, entries, isStandard } from "./design.js";
import { $, all, ask, attempt, currentDesign, kept, plural, speak } from "./shared.js";

/** A space before each word, so that "sine" finds "sines" and not "business". */
const wordsOf = (text) => ` ${text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ")}`;

const form = $("#filters");
const samples = all(".samples > li").map((item) => ({ item, words: wordsOf(item.innerText), codes: item.dataset.codes.split(" ") }));

function filter() {
  const [words, topic, tier, code] = ["words", "topic", "tier", "code"].map((name) => form[name].value);
  for (const sample of samples) {
    const { dataset } = sample.item;
    const found = wordsOf(words).split(" ").every((word) => sample.words.includes(` ${word}`));
    sample.item.hidden = !(found && [dataset.topic, ""].includes(topic) && [dataset.tier, ""].includes(tier) && [...sample.codes, ""].includes(code));
  }
  $("#count").textContent = `${plural(samples.filter(({ item }) => !item.hidden).length, "question")}, each shown with sample numbers`;
}
form.oninput = filter;
form.onsubmit = (event) => event.preventDefault();
filter();

const ready = Promise.all([currentDesign(), ask("catalogue")]);
function showCounts({ recipe }) {
  const ids = entries(recipe).filter(isStandard).map(({ entry }) => entry.id);
  $("#onward").textContent = `Go to my sheet (${plural(ids.length, "question")})`;
  for (const { item } of samples) $("button", item).textContent = ids.includes(item.dataset.id) ? "Add again" : "Add";
}
attempt($("#messages"), async () => showCounts((await ready)[0]));

for (const { item } of samples) {
  $("button", item).onclick = () =>
    attempt($("#messages"), async () => {
      const [design, listed] = await ready;
      add(design.recipe, new Map(listed.map((question) => [question.id, question])), item.dataset.id);
      kept.set("design", design);
      showCounts(design);
      speak(`Added ${$("h2", item).textContent}`);
    });
}
