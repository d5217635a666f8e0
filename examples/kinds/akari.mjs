import { runLengths, smallNumbers } from "./shared/codes.mjs";
import { counted, isTooMany, listing } from "./shared/words.mjs";

function encode({ grid, clues }, model) {
  const lamp = model.cellVariables("holds a lamp");
  const lampsIn = (cells) => cells.map((cell) => lamp[cell]);
  const isWhite = (cell) => clues[cell] === ".";
  const sight = (cell, direction) => {
    const next = grid.step(cell, direction);
    return next >= 0 && isWhite(next) ? [next, ...sight(next, direction)] : [];
  };
  for (const cell of grid.cells) {
    const place = `at ${grid.name(cell)}`;
    if (!isWhite(cell)) {
      model.count("clue", place, [lamp[cell]], 0);
      if (clues[cell] !== "x")
        model.count("a number counts its lamps", place, lampsIn(grid.neighbours(cell)), Number(clues[cell]));
      continue;
    }
    const [north, south, east, west] = [0, 1, 2, 3].map((direction) => sight(cell, direction));
    model.count("every white cell is lit", place, lampsIn([cell, ...north, ...south, ...east, ...west]), 1, 2);
    if (north.length === 0)
      model.count("no lamp lights another", `from ${grid.name(cell)} down`, lampsIn([cell, ...south]), 0, 1);
    if (west.length === 0)
      model.count("no lamp lights another", `from ${grid.name(cell)} across`, lampsIn([cell, ...east]), 0, 1);
  }
  return lamp.map((isLamp) => ({ o: isLamp, ".": model.not(isLamp) }));
}

/** What a rule that needs lamps, or that allows only so many, is called. */
function nameOf({ grid, clues }, { family, place, cells }) {
  const cell = grid.cellNamed(place);
  if (family.name === "a number counts its lamps") return `the ${clues[cell]} at ${grid.name(cell)}`;
  if (family.name === "every white cell is lit") return `the lighting of ${grid.name(cell)}`;
  return `the stretch from ${grid.name(cells[0])} to ${grid.name(cells.at(-1))}`;
}

function words(situation) {
  const { puzzle, family, cell, covering, breaking } = situation;
  const name = (each) => puzzle.grid.name(each);
  if (covering) {
    const [inner, outer] = [covering.inner, covering.outer].map((rules) =>
      listing(rules.map((rule) => nameOf(puzzle, rule))),
    );
    return {
      pattern: "a shared lamp",
      because: `${inner} will take all the lamps that ${outer} can have`,
      breach: `${outer} could not hold the lamps for ${inner}`,
    };
  }
  if (family.name === "clue")
    return { pattern: "a black cell", breach: `a lamp would be on the black cell ${name(cell)}` };
  if (family.name === "a number counts its lamps") {
    const [clue, count, pattern] = [nameOf(puzzle, situation), Number(puzzle.clues[cell]), "a number"];
    if (!isTooMany(situation))
      return {
        pattern,
        because: `${clue} needs a lamp in every free cell beside it`,
        breach: `${clue} would have too few lamps`,
      };
    const because =
      count === 0 ? `${clue} allows no lamp beside it` : `${clue} already has its ${counted(count, "lamp")}`;
    return { pattern, because, breach: `${clue} would have too many lamps` };
  }
  if (!isTooMany(situation))
    return {
      pattern: "a dark cell",
      because: `no other cell is left that could light ${name(cell)}`,
      breach: `nothing could light ${name(cell)}`,
    };
  const lamps = (facts) => facts.filter(({ value }) => value === 1).map(({ cells }) => name(cells[0]));
  const [lit] = lamps(situation.known);
  const because = family.name === "no lamp lights another" ? `the lamp at ${lit} shines there` : undefined;
  return {
    pattern: "a lit cell",
    because,
    breach: `the lamps at ${listing(lamps(breaking))} could not all be out of each other's light`,
    isBookkeeping: true,
  };
}

/** Random black cells and lamps. Wherever another solution differs, one more cell is made black. */
function draft(blank, { random, randomSolution, solutions }) {
  const { grid } = blank;
  const black = grid.cells.map(() => random.below(6) === 0);
  let answer = randomSolution({ ...blank, clues: black.map((isBlack) => (isBlack ? "x" : ".")) });
  for (let round = 0; round < grid.size; round++) {
    const lampsBeside = (cell) => grid.neighbours(cell).filter((other) => answer[other] === "o").length;
    const puzzle = { ...blank, clues: grid.cells.map((cell) => (black[cell] ? String(lampsBeside(cell)) : ".")) };
    const [first, second] = solutions(puzzle);
    if (!second) return first && puzzle;
    const cell = random.pick(grid.cells.filter((each) => first[each] !== second[each]));
    black[cell] = true;
    // The other lamps stay, and any cell that is now dark gets a lamp of its own.
    answer = first.with(cell, ".");
    const shinesOn = (each) =>
      [0, 1, 2, 3].some(
        (direction) => answer[grid.ray(each, direction).find((other) => black[other] || answer[other] === "o")] === "o",
      );
    for (const each of random.shuffled(grid.cells)) if (!black[each] && !shinesOn(each)) answer[each] = "o";
  }
  return undefined;
}

export default {
  name: "akari",
  rules:
    "Put lamps in white cells until every white cell is lit. A lamp lights its row and column as far as a black cell, and no lamp lights another. A number counts the lamps beside it.",
  clueToken: /^[0-4x]$/,
  glyphs: { o: "●" },
  hasBlackClues: true,
  lamp: "o",
  example: "7 7\n..0..x.\nx......\n..x....\n..1....\n.10.2..\n....11x\n.10....",

  title: "Akari",
  aliases: { "#": "x", "■": "x", "█": "x", B: "x", L: "o", "@": "o" },
  spareClue: "x",
  encode,
  words,
  draft,
  puzzlink: { types: ["akari", "lightup"], ...smallNumbers("x") },
  tatham: {
    game: "Light Up",
    read: (id) =>
      id.flags.includes("t")
        ? undefined
        : runLengths(id, (symbol) => (/[0-4]/.test(symbol) ? symbol : { B: "x" }[symbol])),
  },
};
