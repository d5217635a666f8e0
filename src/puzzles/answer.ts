/** What the tokens of an answer say about the variables. Reading, checking and drawing an answer are lookups here. */

import { type Literal, literalValue, ONE, type Values, ZERO } from "../anf/literal.js";
import { type InputError, quote } from "../support/errors.js";
import { sortedDistinct } from "../support/lists.js";
import type { CellTokens } from "./model.js";
import { isLiteral } from "./model-checks.js";
import { faultOf, type Puzzle, UNDECIDED } from "./puzzle.js";

/** For each cell, its tokens in the kind's order, each with the literals that are all 1 where the cell has it. */
type Meanings = readonly ReadonlyMap<string, readonly Literal[]>[];

export class Answer {
  /** By literal, the cells that have a token which needs it. */
  private readonly users = new Map<Literal, number[]>();
  /** The token for which a literal stands alone. */
  private readonly tokens = new Map<Literal, string>();

  constructor(private readonly meanings: Meanings) {
    for (const [cell, meaning] of meanings.entries()) {
      for (const [token, literals] of meaning) {
        if (literals.length === 1) this.tokens.set(literals[0], token);
        for (const literal of literals) {
          const cells = this.users.get(literal) ?? [];
          if (cells.at(-1) !== cell) this.users.set(literal, [...cells, cell]);
        }
      }
    }
  }

  tokensAt(cell: number): string[] {
    return [...this.meanings[cell].keys()];
  }

  /** Nothing if the cell cannot have the token. */
  literalsOf(cell: number, token: string): readonly Literal[] | undefined {
    return this.meanings[cell].get(token);
  }

  /** Whether some token needs this literal. In Sudoku "r1c1 is 5" is one, and "r1c1 is not 5" is none. */
  shows(literal: Literal): boolean {
    return this.users.has(literal);
  }

  tokenOf(literal: Literal): string | undefined {
    return this.tokens.get(literal);
  }

  cellsOn(literals: readonly Literal[]): number[] {
    return sortedDistinct(literals.flatMap((literal) => this.users.get(literal) ?? []));
  }

  /** The cell's token, if these values settle it. */
  settled(cell: number, values: Values): string | undefined {
    for (const [token, literals] of this.meanings[cell]) if (areAllTrue(literals, values)) return token;
    return undefined;
  }
}

function areAllTrue(literals: Literal | readonly Literal[], values: Values): boolean {
  if (typeof literals === "number") return literalValue(literals, values) === 1;
  for (let i = 0; i < literals.length; i++) if (literalValue(literals[i], values) !== 1) return false;
  return true;
}

/** All of a cell's declared tokens whose literals are 1. In a solution there must be exactly one. */
export function tokensUnder(declared: CellTokens, values: Values): string[] {
  const tokens: string[] = [];
  for (const token in declared) if (areAllTrue(declared[token] ?? ZERO, values)) tokens.push(token);
  return tokens;
}

/** The list that `encode` returned, checked. */
export function declaredAnswer({ kind, grid }: Puzzle, declared: readonly CellTokens[], variableCount: number): Answer {
  const meaningsAt = (cell: number): Map<string, Literal[]> => {
    const fault = (cause: string): InputError => faultOf(kind, `the answer's entry for ${grid.name(cell)} ${cause}`);
    const entry = declared[cell];
    if (typeof entry !== "object" || entry === null || Array.isArray(entry))
      throw fault("must be an object that maps each token to its literals");
    const meanings = new Map<string, Literal[]>();
    for (const [token, given] of Object.entries(entry)) {
      const literals = [given].flat();
      if (!/^\S+$/.test(token) || token === UNDECIDED) throw fault(`has ${quote(token)}, which cannot be a token`);
      if (!literals.every((literal) => isLiteral(literal, variableCount)))
        throw fault(`gives the token ${quote(token)} something that is no literal`);
      if (!literals.includes(ZERO))
        meanings.set(
          token,
          literals.filter((literal) => literal !== ONE),
        );
    }
    return meanings;
  };
  return new Answer(grid.cells.map(meaningsAt));
}
