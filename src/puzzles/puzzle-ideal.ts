import type { Values } from "../anf/literal.js";
import { UNKNOWN } from "../anf/literal.js";
import type { Problem } from "../solve/problem.js";
import { InputError, oneOf } from "../support/errors.js";
import type { ModelOptions } from "./model.js";
import { ENCODINGS, Model } from "./model.js";
import type { Decoder, Puzzle } from "./puzzle.js";

/** A puzzle as an ideal. */
export class PuzzleIdeal {
  readonly model: Model;
  readonly problem: Problem;
  private readonly decoder: Decoder;
  private knownNames?: string[];

  constructor(
    readonly puzzle: Puzzle,
    options: ModelOptions = {},
  ) {
    const encoding = oneOf("encoding", options.encoding ?? "cuts", ENCODINGS);
    if (encoding !== "cuts" && !hasLoop(puzzle)) {
      throw new InputError(`the encoding ${encoding} is for masyu and yajilin, and this puzzle is ${puzzle.kind.name}`);
    }
    this.model = new Model(puzzle.grid, options);
    this.decoder = puzzle.kind.encode(puzzle, this.model);
    this.problem = {
      variableCount: this.model.variables.length,
      rules: this.model.rules,
      findCut: this.model.cuts?.find,
    };
  }

  get names(): string[] {
    const { grid } = this.puzzle;
    this.knownNames ??= this.model.variables.map(
      ({ letter, cells, extra = [] }) =>
        letter + [grid.row(cells[0]) + 1, grid.column(cells[0]) + 1, ...extra].join("_"),
    );
    return this.knownNames;
  }

  /** The cells that some variables are about, ascending. */
  cellsOf(variables: readonly number[]): number[] {
    return [...new Set(variables.flatMap((v) => this.model.variables[v].cells))].sort((a, b) => a - b);
  }

  /** The board under a full or partial assignment. */
  decode(values: Values): string[] {
    return this.decoder((literal) => {
      const value = literal < 0 ? 0 : values[literal >> 1];
      return value === UNKNOWN ? UNKNOWN : value ^ (literal & 1);
    });
  }
}

export const hasLoop = ({ kind }: Puzzle): boolean => kind.name === "masyu" || kind.name === "yajilin";
