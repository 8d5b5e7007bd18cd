// Changes to a design's list of questions. A design is a recipe, so these keep it a good one.

export const entries = (recipe) => recipe.section.flatMap((section) => section.questions.map((entry) => ({ section, entry })));
export const shownAs = ({ section, entry }) => entry.show ?? section.show ?? "question";

/** Whether it is on the standard paper, which is the one that is being built. */
export const isStandard = ({ section, entry }) => [section.levels, entry.levels].every((levels) => !levels || levels.includes("standard"));

/** A variation that no copy of this question has had, so that it gets numbers of its own. */
export function newVariation(recipe, id) {
  return 1 + Math.max(-1, ...entries(recipe).filter(({ entry }) => entry.id === id).map(({ entry }) => entry.variation ?? 0));
}

/** Copies of one question are told apart by variation, so that moving or removing one leaves the others alone. */
export function separateCopies(recipe) {
  const seen = new Set();
  for (const { entry } of entries(recipe)) {
    const name = () => `${entry.id} ${entry.variation ?? 0}`;
    if (seen.has(name())) entry.variation = newVariation(recipe, entry.id);
    seen.add(name());
  }
}

/** Adds a question after the last of its tier, or in a new section for that tier. */
export function add(recipe, catalogue, id) {
  const { tier, follows } = catalogue.get(id);
  const plain = (section) => !section.show && !section.layout && isStandard({ section, entry: {} });
  const leader = entries(recipe).findLast((found) => found.entry.id === follows && isStandard(found));
  if (follows && !leader) add(recipe, catalogue, follows);
  const suits = (section) => plain(section) && (section.tier === tier || section.questions.some((entry) => catalogue.get(entry.id)?.tier === tier));
  let section = leader?.section ?? recipe.section.findLast(suits);
  if (!section) {
    const order = ["foundation", "standard", "extension", "hsc"];
    const harder = recipe.section.findIndex((other) => order.indexOf(other.tier) > order.indexOf(tier));
    section = { tier, questions: [] };
    recipe.section.splice(harder >= 0 ? harder : recipe.section.findLastIndex((other) => other.questions.length) + 1 || recipe.section.length, 0, section);
  }
  section.questions.push({ id, variation: newVariation(recipe, id) || undefined, levels: leader?.entry.levels });
}

/** Removes a question, with any that are left with nothing to follow, and any section that this empties. */
export function remove(recipe, catalogue, gone) {
  const before = new Set();
  recipe.section = recipe.section.filter((section) => {
    const had = section.questions.length;
    section.questions = section.questions.filter((entry) => {
      const follows = catalogue.get(entry.id)?.follows;
      return entry !== gone && (!follows || before.has(follows)) && before.add(entry.id);
    });
    return section.questions.length || section.blocks?.length || !had;
  });
}

/** Moves a question one place, past the edge of its section if need be. It is shown as it was. */
export function move(recipe, found, by) {
  const { section, entry } = found;
  const index = section.questions.indexOf(entry);
  const holders = recipe.section.filter((other) => other.questions.length);
  const inside = index + by >= 0 && index + by < section.questions.length;
  const target = inside ? section : holders[holders.indexOf(section) + by];
  if (!target) return;
  const show = shownAs(found);
  section.questions.splice(index, 1);
  target.questions.splice(inside ? index + by : by > 0 ? 0 : target.questions.length, 0, entry);
  entry.show = show === (target.show ?? "question") ? undefined : show;
  if (!section.questions.length && !section.blocks?.length) recipe.section.splice(recipe.section.indexOf(section), 1);
}

export function ofTier(recipe, catalogue, tier) {
  return entries(recipe).filter((found) => isStandard(found) && shownAs(found) !== "worked" && catalogue.get(found.entry.id)?.tier === tier);
}

/** New questions come from the sheet's own topics, the least used first. */
export function setCount(recipe, catalogue, tier, count) {
  const bank = (id) => id.split("/")[0];
  const banks = new Set(entries(recipe).map(({ entry }) => bank(entry.id)));
  const pool = [...catalogue.values()].filter((question) => question.tier === tier && !question.follows && banks.has(bank(question.id)));
  const uses = ({ id }) => entries(recipe).filter(({ entry }) => entry.id === id).length;
  const present = () => ofTier(recipe, catalogue, tier);
  while (present().length > count) remove(recipe, catalogue, present().at(-1).entry);
  while (present().length < count && pool.length) add(recipe, catalogue, pool.reduce((least, next) => (uses(next) < uses(least) ? next : least)).id);
  return present().length === count;
}
