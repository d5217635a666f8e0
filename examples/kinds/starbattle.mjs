import { counted, isTooMany, lineOf, listing } from "./shared/words.mjs";
import { draft } from "./starbattle/draft.mjs";
import { puzzlink } from "./starbattle/formats.mjs";

function encode({ grid, regions = [], parameters: [stars = 1] }, model) {
  const x = model.cellVariables("holds a star");
  const starsIn = (cells) => cells.map((cell) => x[cell]);
  for (const { name, cells } of [...grid.rowLines(), ...grid.columnLines()]) {
    model.count("a line has its stars", `in ${name}`, starsIn(cells), stars);
  }
  for (const cells of regions) {
    model.count("a region has its stars", `at ${grid.name(cells[0])}`, starsIn(cells), stars);
  }
  for (const cells of grid.squares()) {
    model.count("stars do not touch", `in the 2×2 block at ${grid.name(cells[0])}`, starsIn(cells), 0, 1);
  }
  return x.map((star) => ({ x: star, ".": model.not(star) }));
}

function nameOf(grid, { family, cells }) {
  if (family.name === "a line has its stars") return lineOf(grid, cells);
  return `the ${family.name === "stars do not touch" ? "2×2 block" : "region"} at ${grid.name(cells[0])}`;
}

function words(situation) {
  const {
    puzzle: {
      grid,
      parameters: [stars = 1],
    },
    family,
    covering,
    known,
    breaking,
  } = situation;
  if (covering) {
    const [inner, outer] = [covering.inner, covering.outer].map((rules) =>
      listing(rules.map((rule) => nameOf(grid, rule))),
    );
    const total = covering.inner.reduce((all, { needs }) => all + needs, 0);
    const needed = total === 1 ? "star" : `${total} stars`;
    return {
      pattern: "a squeeze",
      because: `the ${needed} still missing from ${inner} must lie in ${outer}, which leaves no room there for more`,
      breach: `${outer} would have no room for the stars of ${inner}`,
    };
  }
  const starsAmong = (facts) =>
    listing(facts.filter(({ value }) => value === 1).map(({ cells }) => grid.name(cells[0])));
  if (family.name === "stars do not touch")
    return {
      pattern: "a neighbour",
      because: `no star may touch the one at ${starsAmong(known)}`,
      breach: `the stars at ${starsAmong(breaking)} would touch`,
      isBookkeeping: true,
    };
  const [area, share] = [nameOf(grid, situation.tally), stars === 1 ? "star" : counted(stars, "star")];
  if (isTooMany(situation))
    return {
      pattern: "a full line or region",
      because: `${area} already has its ${share}`,
      breach: `${area} would have too many stars`,
      isBookkeeping: true,
    };
  return {
    pattern: "a last place",
    because: `${area} has no other room for its ${share}`,
    breach: `${area} would have no room for its ${share}`,
  };
}

export default {
  name: "starbattle",
  rules: "Put the same number of stars in each row, each column and each region. Stars do not touch, even at a corner.",
  caption: ({ parameters: [stars = 1] }) => `${counted(stars, "star")} in each row, column and region`,
  layout: ["regions"],
  glyphs: { x: "★" },
  example: "6 6 1\n221111\n221111\n333511\n455551\n455666\n445666",

  title: "Star Battle",
  aliases: { "*": "x", "☆": "x", Q: "x", "♛": "x" },
  spareClue: false,
  encode,
  words,
  draft,
  puzzlink,
};
