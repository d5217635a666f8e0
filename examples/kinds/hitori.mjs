import { piecesOf } from "./shared/codes.mjs";
import { lineOf, listing } from "./shared/words.mjs";

function encode({ grid, clues }, model) {
  const x = model.cellVariables("is shaded");
  const unshaded = x.map((shaded) => model.not(shaded));
  for (const { name, cells } of [...grid.rowLines(), ...grid.columnLines()]) {
    for (const number of new Set(cells.map((cell) => clues[cell]).filter((clue) => clue !== "."))) {
      const alike = cells.filter((cell) => clues[cell] === number).map((cell) => unshaded[cell]);
      if (alike.length > 1) model.count("no number twice", `for ${number} in ${name}`, alike, 0, 1);
    }
  }
  for (const cell of grid.cells) {
    for (const other of grid.neighbours(cell).filter((each) => each > cell)) {
      model.rule("shaded cells do not touch", `at ${grid.name(cell)}`, [x[cell], x[other]], (a, b) => !(a && b));
    }
  }
  model.connected("the unshaded cells are connected", unshaded);
  return x.map((shaded) => ({ x: shaded, ".": model.not(shaded) }));
}

function words({ puzzle: { grid, clues }, family, cells, known, breaking }) {
  const named = (facts, value) => facts.filter((fact) => fact.value === value).map((fact) => grid.name(fact.cells[0]));
  if (family.name === "no number twice") {
    const [number, line] = [clues[cells[0]], lineOf(grid, cells)];
    return {
      pattern: "a repeated number",
      because: `${line} already has an unshaded ${number} at ${named(known, 0)[0]}`,
      breach: `${line} would have two unshaded ${number}s, at ${listing(named(breaking, 0))}`,
    };
  }
  if (family.name === "shaded cells do not touch")
    return {
      pattern: "a shaded neighbour",
      because: `no neighbour of the shaded cell ${named(known, 1)[0]} may be shaded`,
      breach: `the shaded cells ${listing(named(breaking, 1))} would touch`,
    };
  if (family.role !== "area") return undefined;
  return { pattern: "a connection", breach: `the shaded cells would cut ${named(breaking, 0).join(" off from ")}` };
}

/** A Latin square in which as many cells as possible are shaded. Each of those repeats an unshaded number of its row or column. */
function draft(blank, { random }) {
  const { grid } = blank;
  const side = Math.max(grid.rows, grid.columns);
  const [rows, columns, numbers] = [0, 1, 2].map(() => random.shuffled([...Array(side).keys()]));
  const square = grid.cells.map((cell) =>
    String(numbers[(rows[grid.row(cell)] + columns[grid.column(cell)]) % side] + 1),
  );
  const shaded = new Set();
  for (const cell of random.shuffled(grid.cells)) {
    const rest = grid.cells.filter((other) => other !== cell && !shaded.has(other));
    if (!grid.neighbours(cell).some((other) => shaded.has(other)) && grid.components(rest).length === 1)
      shaded.add(cell);
  }
  // A twin close by gives a solver somewhere to start.
  const twinsOf = (cell) =>
    [0, 1, 2, 3].flatMap((direction) => grid.ray(cell, direction).slice(0, 3)).filter((other) => !shaded.has(other));
  return {
    ...blank,
    clues: square.map((number, cell) => (shaded.has(cell) ? square[random.pick(twinsOf(cell))] : number)),
  };
}

/** Both programs write a digit of base 36 for each cell. puzz.link writes larger numbers as a dash and two such digits. */
const numberOf = (piece) => (/^[%.0]$/.test(piece) ? "." : String(Number.parseInt(piece.replace("-", ""), 36)));

const puzzlink = {
  types: ["hitori"],
  read: (body, context) => ({ clues: piecesOf(body, /[\da-z%.]|-[\da-z]{2}/, context).map(numberOf) }),
  write: ({ clues }, { refuse }) =>
    clues
      .map((clue) => {
        if (clue === ".") return clue;
        if (!(clue >= 1 && clue < 36 ** 2)) refuse(`a puzz.link URL cannot hold the clue "${clue}"`);
        return (clue < 36 ? "" : "-") + Number(clue).toString(36);
      })
      .join(""),
};

function readSingles({ width, height, flags, description }) {
  const isFull = description.length === width * height && /^[1-9a-z]+$/.test(description) && /^(d[a-z])?$/.test(flags);
  const clues = isFull ? [...description].map(numberOf) : [];
  return isFull && clues.every((clue) => clue <= Math.max(width, height)) ? { clues } : undefined;
}

export default {
  name: "hitori",
  rules:
    "Shade some cells, so that no row or column has the same number unshaded twice. Shaded cells do not share a side, and the unshaded cells are connected.",
  example: "5 5\n13523\n41355\n24335\n52213\n35241",

  title: "Hitori",
  spareClue: false,
  encode,
  words,
  draft,
  puzzlink,
  tatham: { game: "Singles", read: readSingles },
};
