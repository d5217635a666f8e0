import { runLengths, smallNumbers } from "./shared/codes.mjs";
import { counted, isTooMany } from "./shared/words.mjs";

function encode({ grid, clues }, model) {
  const loop = model.loop("corners");
  for (const cell of grid.cells.filter((each) => clues[each] !== ".")) {
    model.count("a number counts its sides", `at ${grid.name(cell)}`, loop.around(cell), Number(clues[cell]));
  }
  const inside = loop.inside();
  return inside.map((isInside) => ({ x: isInside, ".": model.not(isInside) }));
}

function words(situation) {
  const { puzzle, family, cell } = situation;
  if (family.name !== "a number counts its sides") return undefined;
  const count = Number(puzzle.clues[cell]);
  const [clue, pattern] = [`the ${count} at ${puzzle.grid.name(cell)}`, "a number"];
  if (!isTooMany(situation))
    return { pattern, because: `${clue} needs all of its remaining sides`, breach: `${clue} would have too few lines` };
  const because = count === 0 ? `${clue} allows no line` : `${clue} already has its ${counted(count, "line")}`;
  return { pattern, because, breach: `${clue} would have too many lines` };
}

/** A random loop, with a number in every cell. */
function draft(blank, { randomLoop }) {
  const { grid } = blank;
  const inside = randomLoop();
  const sidesOf = (cell) =>
    [0, 1, 2, 3].filter((direction) => inside[cell] !== (inside[grid.step(cell, direction)] ?? false));
  return { ...blank, clues: grid.cells.map((cell) => String(sidesOf(cell).length)) };
}

/** Loopy names its grid after a t, and the square grid is t0. */
function readLoopy(id, { refuse }) {
  if (/t[1-9]/.test(id.flags)) refuse("this ID of Tatham's Loopy has a grid that is not made of squares");
  return id.flags.includes("t0") ? runLengths(id, (symbol) => (/[0-4]/.test(symbol) ? symbol : undefined)) : undefined;
}

export default {
  name: "slitherlink",
  rules:
    "Draw one loop along the sides of the cells. It never crosses or touches itself. A number says how many sides of its cell the loop uses.",
  clueToken: /^[0-4]$/,
  example: "6 6\n3.1122\n...133\n011111\n....11\n0123..\n..2.2.",

  title: "Slitherlink",
  encode,
  words,
  draft,
  puzzlink: { types: ["slither", "slitherlink"], ...smallNumbers(".") },
  tatham: { game: "Loopy", read: readLoopy },
};
