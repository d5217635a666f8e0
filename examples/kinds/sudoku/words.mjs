import { isTooMany, lineOf, listing } from "../shared/words.mjs";

const SUBSETS = ["", "single", "pair", "triple", "quad"];
const FISH = ["", "locked candidates", "an X-wing", "a swordfish", "a jellyfish"];

const isAboutACell = ({ family }) => family.name === "a cell has one digit";
const distinct = (items) => [...new Set(items)];

/** A row, a column or a box. */
function unitOf(puzzle, { cells }) {
  const box = puzzle.kind.outlines(puzzle).findIndex((own) => own.includes(cells[0]));
  return lineOf(puzzle.grid, cells) ?? `box ${box + 1}`;
}

/** The name of a covering argument, and what it says. */
function technique(puzzle, inner, outer) {
  const cells = (rules) => listing(rules.map((rule) => puzzle.grid.name(rule.cells[0])));
  const units = (rules) => distinct(rules.map((rule) => unitOf(puzzle, rule)));
  const digits = (rules) => distinct(rules.flatMap(({ open }) => open.map(({ token }) => token)));
  const [innerCells, outerCells] = [inner, outer].map((rules) => rules.filter(isAboutACell).length);
  const size = inner.length;
  if (innerCells === size && outerCells === 0 && units(outer).length === 1)
    return [
      `a naked ${SUBSETS[size]}`,
      `${cells(inner)} can only hold ${listing(digits(outer))}, which uses those up in ${units(outer)}`,
    ];
  if (innerCells === 0 && outerCells === size && units(inner).length === 1)
    return [
      `a hidden ${SUBSETS[size]}`,
      `in ${units(inner)}, ${listing(digits(inner))} can only go in ${cells(outer)}`,
    ];
  if (innerCells + outerCells === 0 && digits(inner).length === 1) {
    const hasBoxes = size > 1 && units([...inner, ...outer]).some((unit) => unit.startsWith("box"));
    return [
      hasBoxes ? "a fish with boxes" : FISH[size],
      `in ${listing(units(inner))}, ${digits(inner)} can only go in ${listing(units(outer))}`,
    ];
  }
  const named = (rules) =>
    listing(
      rules.map((rule) =>
        isAboutACell(rule) ? `the cell ${cells([rule])}` : `the ${digits([rule])} of ${units([rule])}`,
      ),
    );
  return ["a loop of candidates", `settling ${named(inner)} is sure to use up ${named(outer)}`];
}

export function words(situation) {
  const { puzzle, covering, tally, breaking, gives } = situation;
  if (covering) {
    const [pattern, reason] = technique(puzzle, covering.inner, covering.outer);
    return { pattern, because: `${reason} (${pattern})`, breach: `too few places would be left (${pattern})` };
  }
  if (!tally || tally.family.name === "clue")
    return { pattern: "a clue", breach: `the clue ${situation.place} would be changed` };
  const cell = puzzle.grid.name(tally.cells[0]);
  const [digit, unit] = [(gives[0] ?? breaking[0])?.token, unitOf(puzzle, tally)];
  if (isTooMany(situation)) {
    const [because, breach] = isAboutACell(tally)
      ? [`${cell} already has its digit`, `${cell} would hold two digits`]
      : [`${unit} already has a ${digit}`, `${unit} would have two ${digit}s`];
    return { pattern: "a placed digit", because, breach, isBookkeeping: true };
  }
  if (isAboutACell(tally))
    return {
      pattern: "a naked single",
      because: "every other digit is ruled out there (a naked single)",
      breach: `no digit would be left for ${cell}`,
    };
  return {
    pattern: "a hidden single",
    because: `it is the only place left for ${digit} in ${unit} (a hidden single)`,
    breach: `${unit} would have no place left for ${digit}`,
  };
}
