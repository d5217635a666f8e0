import { files, puzzlink, tatham } from "./nonogram/formats.mjs";
import { lineOf } from "./shared/words.mjs";

function encode({ grid, top, left }, model) {
  if (!top || !left) model.refuse("a nonogram needs the clues of its rows and columns");
  const x = model.cellVariables("is shaded");
  const lengths = [...top, ...left];
  for (const [i, { name, cells }] of [...grid.columnLines(), ...grid.rowLines()].entries()) {
    const line = cells.map((cell) => x[cell]);
    model.runs("the runs have the given lengths", `in ${name}`, line, lengths[i]);
  }
  return x.map((shaded) => ({ x: shaded, ".": model.not(shaded) }));
}

function words({ puzzle: { grid, top, left }, cells, known, gives }) {
  const line = lineOf(grid, cells);
  const runs = (line.startsWith("row") ? left[grid.row(cells[0])] : top[grid.column(cells[0])]).filter(
    (run) => run > 0,
  );
  const clue = `the clue "${runs.join(" ") || 0}" of ${line}`;
  const breach = `${clue} would not fit`;
  const total = runs.reduce((all, run) => all + run, 0);
  if (known.filter(({ value }) => value === 1).length === total)
    return {
      pattern: "a finished line",
      breach,
      because: total === 0 ? `${clue} shades no cell` : `${clue} is already complete`,
    };
  if (known.length === 0 && total + runs.length - 1 === cells.length)
    return { pattern: "a full line", breach, because: `${clue} fits in only one way` };
  if (gives.every(({ value }) => value === 1))
    return {
      pattern: "an overlap",
      breach,
      because: `every way to fit ${clue} shades ${gives.length > 1 ? "them" : "it"}`,
    };
  return { pattern: "a line", breach, because: `every way to fit ${clue} agrees on that` };
}

/** A random picture. Wherever two solutions differ, one more cell is shaded. */
function draft(blank, { random, solutions }) {
  const { grid } = blank;
  const shaded = grid.cells.map(() => random.below(100) < 58);
  const runsOf = ({ cells }) =>
    (
      cells
        .map((cell) => (shaded[cell] ? "x" : " "))
        .join("")
        .match(/x+/g) ?? [""]
    ).map(({ length }) => length);
  for (;;) {
    const puzzle = { ...blank, top: grid.columnLines().map(runsOf), left: grid.rowLines().map(runsOf) };
    const [first, second] = solutions(puzzle);
    if (!second) return puzzle;
    const doubtful = grid.cells.filter((cell) => first[cell] !== second[cell] && !shaded[cell]);
    if (doubtful.length === 0) return undefined;
    shaded[random.pick(doubtful)] = true;
  }
}

export default {
  name: "nonogram",
  rules: "Shade some cells. The numbers of a row or a column are the lengths of its runs of shaded cells, in order.",
  layout: ["top", "left"],
  example: "7 7\n2\n4\n5\n5\n5\n4\n2\n2 2\n7\n7\n5\n3\n1\n0",

  title: "Nonogram",
  spareClue: false,
  encode,
  words,
  draft,
  files,
  puzzlink,
  tatham,
};
