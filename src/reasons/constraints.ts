import { type Form, substitute, tabulate, vanishes } from "../anf/form.js";
import { imageOf, type Literal, literalOf, literalValue, not, ONE, UNKNOWN, variableOf } from "../anf/literal.js";
import { linearMembers } from "../groebner/simplify/linear-members.js";
import { Simplifier } from "../groebner/simplify/simplifier.js";
import type { Line } from "../puzzles/grid.js";
import { waysToFinish } from "../puzzles/parts/balanced-line.js";
import { EMPTY } from "../puzzles/puzzle.js";
import { NO_COPY, WHOLE_LINE } from "../puzzles/wording.js";
import { Branch } from "../solve/cdcl/branch.js";
import { type Family, type Rule, ruleName } from "../solve/problem.js";
import { BoundedMap } from "../support/bounded-map.js";
import { Budget } from "../support/budget.js";
import { groupBy, picked, sortedDistinct } from "../support/lists.js";
import type { Board } from "./board.js";
/** What one line of a reason may use: a rule of the model, a whole row or column, or the rectangles on one cell. */

/** From the easiest to see. */
export const RULE = 0;
export const LINE = 1;
export const COPY = 2;
export const CUT = 3;
export const BOUNDARY = 4;
export const COVER = 5;

export interface Constraint {
  readonly family: Family;
  readonly place: string;
  readonly rank: number;
  readonly variables: readonly number[];
  /** Its polynomial, where it has a short one. */
  readonly form?: Form;
  /** The open literals that it makes 1 on the board as it stands; nothing if it is broken. */
  consequences(): readonly Literal[] | undefined;
  /** The cells that it looks at, where those are not just its variables'. */
  cells?(gives: readonly Literal[]): readonly number[];
  choices?(): readonly (readonly number[])[];
  /** In a covering argument, the rules that it is made of. */
  readonly covering?: { readonly inner: readonly Rule[]; readonly outer: readonly Rule[] };
}

const NONE: readonly Literal[] = [];
const MAX_TABULATED_VARIABLES = 8;

/** The rule's polynomial is reduced by what is known, and gives the values among its linear members. */
export function ruleConstraint(board: Board, { family, place, form }: Rule, rank = RULE): Constraint {
  const consequences = (): readonly Literal[] | undefined => {
    const rest = substitute(form, board.images);
    if (vanishes(rest)) return NONE;
    const isSmall = rest.kind !== "count" && rest.variables.length <= MAX_TABULATED_VARIABLES;
    const literals: Literal[] = [];
    for (const { variables, constant } of linearMembers(isSmall ? tabulate(rest) : rest, false)) {
      if (variables.length === 0) return undefined;
      if (variables.length > 1) continue;
      const literal = literalOf(variables[0]) ^ constant ^ 1;
      if (literals.includes(not(literal))) return undefined;
      literals.push(literal);
    }
    return literals;
  };
  return { family, place, rank, variables: form.variables, form, consequences };
}

/** Several polynomials that a person sees as one rule. */
function jointly(parts: readonly Constraint[], place: string, isAwake = (): boolean => true): Constraint {
  const consequences = (): readonly Literal[] | undefined => {
    const literals = new Set<Literal>();
    for (const part of isAwake() ? parts : []) {
      const found = part.consequences();
      if (!found || found.some((literal) => literals.has(not(literal)))) return undefined;
      for (const literal of found) literals.add(literal);
    }
    return [...literals];
  };
  const variables = [...new Set(parts.flatMap((part) => part.variables))];
  const form = parts.length === 1 ? parts[0].form : undefined;
  return { family: parts[0].family, place, rank: RULE, variables, form, consequences };
}

/** One rule with variables of its own. They are worked out from the marks, and forgotten again. */
function withUnseen(board: Board, rules: readonly Rule[]): Constraint {
  const all = sortedDistinct(rules.flatMap(({ form }) => form.variables));
  const variables = all.filter((v) => !board.unseen.has(v));
  const images = new Int32Array(board.values.length);
  for (const [slot, v] of all.entries()) images[v] = literalOf(slot);
  const budget = board.model.options.budget ?? new Budget();
  const simplifier = new Simplifier(all.length, budget);
  for (const { form } of rules) simplifier.add(substitute(form, images));
  const branch = simplifier.run() ? new Branch(simplifier, undefined, budget) : undefined;
  const consequences = (): readonly Literal[] | undefined => {
    if (!branch) return undefined;
    const holds = variables.every((v) => {
      const image =
        board.values[v] === UNKNOWN ? ONE : imageOf(images[v] ^ board.values[v] ^ 1, simplifier.substitution.images);
      const value = Math.min(UNKNOWN, literalValue(image, branch.values));
      if (value === UNKNOWN) branch.assume(image >> 1, (image & 1) ^ 1);
      return value === 1 || (value === UNKNOWN && !branch.propagate());
    });
    const valueAt = (v: number): number => branch.values[images[v] >> 1];
    const found = variables
      .filter((v) => board.values[v] === UNKNOWN && valueAt(v) !== UNKNOWN)
      .map((v) => literalOf(v) ^ valueAt(v) ^ 1);
    branch.backtrack(0);
    return holds ? found : undefined;
  };
  return { family: rules[0].family, place: rules[0].place, rank: RULE, variables, consequences };
}

/** A rule that bars two cells together is used from one cell for all its partners; products at one cell are one rule. */
function ruleConstraints(board: Board, rules: readonly Rule[]): Constraint[] {
  const { grid } = board.puzzle;
  const cellsOf = (v: number): readonly number[] => board.model.variables[v].cells;
  const isOfTwoCells = ({ form }: Rule): boolean =>
    form.variables.length === 2 &&
    form.variables.every((v) => cellsOf(v).length === 1) &&
    linearMembers(tabulate(form), false).length === 0;
  const constraints: Constraint[] = [];
  const own = (rule: Rule): Constraint => ruleConstraint(board, rule);
  const [pairs, products]: Rule[][] = [[], []];
  const hiding = new Set(rules.filter(({ form }) => form.variables.some((v) => board.unseen.has(v))).map(ruleName));
  const isHiding = (rule: Rule): boolean => hiding.size > 0 && hiding.has(ruleName(rule));
  for (const [, all] of groupBy(rules.filter(isHiding), ruleName)) constraints.push(withUnseen(board, all));
  for (const rule of rules.filter((each) => !isHiding(each))) {
    if (rule.form.kind === "product" && grid.cellNamed(rule.place) >= 0) products.push(rule);
    else if (isOfTwoCells(rule) && grid.cellNamed(rule.place) >= 0) pairs.push(rule);
    else constraints.push(own(rule));
  }
  const ends = pairs.flatMap((rule) => rule.form.variables.map((v) => ({ rule, v })));
  for (const [, all] of groupBy(ends, ({ rule, v }) => `${v} ${rule.family.name}`)) {
    const [{ v }] = all;
    constraints.push(
      jointly(
        all.map(({ rule }) => own(rule)),
        `at ${grid.name(cellsOf(v)[0])}`,
        () => board.values[v] !== UNKNOWN,
      ),
    );
  }
  for (const [, all] of groupBy(products, ruleName)) constraints.push(jointly(all.map(own), all[0].place));
  return constraints;
}

/** A cell's variable has the cell's number. The line must differ from those of the `others` that are finished. */
function lineConstraint({ values }: Board, { name, cells }: Line, others: readonly Line[]): Constraint {
  const [min, max] = [Math.floor(cells.length / 2), Math.ceil(cells.length / 2)];
  const remembered = new BoundedMap<string, readonly number[]>(1000);
  const waysOf = (line: readonly number[]): readonly number[] =>
    remembered.get(line.join("")) ?? remembered.keep(line.join(""), waysToFinish(line, min, max));
  const valuesOf = (line: readonly number[]): number[] => picked(values, line);
  const isCopy = (other: Line): boolean =>
    other.cells.every((cell, i) => values[cell] !== UNKNOWN && values[cells[i]] !== 1 - values[cell]);
  /** Within a supposition a finished line may break a rule, or be the same as another. */
  const copies = (): Line[] => [
    ...new Map(
      others
        .filter((other) => isCopy(other) && waysOf(valuesOf(other.cells)).some((ways) => ways > 0))
        .map((other) => [valuesOf(other.cells).join(), other]),
    ).values(),
  ];
  return {
    family: others.length > 0 ? NO_COPY : WHOLE_LINE,
    place: `in ${name}`,
    rank: others.length > 0 ? COPY : LINE,
    variables: [...cells, ...others.flatMap((other) => other.cells)],
    consequences() {
      const finished = copies();
      if (others.length > 0 && finished.length === 0) return NONE;
      const ways = [...waysOf(valuesOf(cells))];
      for (const other of finished) for (const [i, cell] of other.cells.entries()) ways[2 * i + values[cell]]--;
      if (ways[0] + ways[1] === 0) return undefined;
      return cells.flatMap((cell, i) =>
        values[cell] === UNKNOWN && ways[2 * i] * ways[2 * i + 1] === 0
          ? literalOf(cell) ^ Number(ways[2 * i] > 0)
          : [],
      );
    },
    cells(gives) {
      const isNeeded = (other: Line): boolean =>
        gives.length === 0 ||
        gives.some((literal) => values[other.cells[cells.indexOf(literal >> 1)]] === (literal & 1));
      return [
        ...cells,
        ...copies()
          .filter(isNeeded)
          .flatMap((other) => other.cells),
      ];
    },
  };
}

/** "One rectangle on this cell" in terms of walls and joins: it gives those on which all that are still possible agree. */
function choiceConstraint(
  board: Board,
  { family, place, form }: Rule,
  outlineOf: (v: number) => Literal[],
): Constraint {
  const isPossible = (v: number): boolean => outlineOf(v).every((literal) => literalValue(literal, board.values) !== 0);
  const choices = (): (readonly number[])[] =>
    form.variables.filter(isPossible).map((v) => board.ideal.model.variables[v].cells);
  return {
    family,
    place,
    rank: RULE,
    variables: [...new Set(form.variables.flatMap(outlineOf).map(variableOf))],
    choices,
    cells: () => sortedDistinct(choices().flat()),
    consequences() {
      let agreed: Literal[] | undefined;
      for (const v of form.variables) {
        if (!isPossible(v)) continue;
        agreed =
          agreed?.filter((literal) => outlineOf(v).includes(literal)) ??
          outlineOf(v).filter((literal) => board.isOpen(literal));
        if (agreed.length === 0) break;
      }
      return agreed;
    },
  };
}

export function constraintsOf(board: Board): Constraint[] {
  const { puzzle, model, ideal } = board;
  const { hasBalancedLines } = puzzle.kind;
  // A whole line says all that the rule for two lines can, and there are far fewer of them.
  const constraints = ruleConstraints(
    board,
    model.rules.filter(({ family }) => family.role !== "distinct lines"),
  );
  for (const lines of hasBalancedLines ? [puzzle.grid.rowLines(), puzzle.grid.columnLines()] : []) {
    for (const line of lines) {
      constraints.push(lineConstraint(board, line, []));
      const others = lines.filter((other) => other !== line);
      if (puzzle.distinct !== false && others.length > 0) constraints.push(lineConstraint(board, line, others));
    }
  }
  if (model === ideal.model) return constraints;
  const outlines: Literal[][] = [];
  const outlineOf = (v: number): Literal[] => {
    outlines[v] ??= board.outline(ideal.model.variables[v].cells);
    return outlines[v];
  };
  const isAtClue = ({ place }: Rule): number => Number(puzzle.clues[puzzle.grid.cellNamed(place)] !== EMPTY);
  const covers = ideal.model.rules.filter(({ form }) => form.kind === "count" && form.min === 1);
  return [
    ...constraints,
    ...covers.sort((a, b) => isAtClue(b) - isAtClue(a)).map((rule) => choiceConstraint(board, rule, outlineOf)),
  ];
}
