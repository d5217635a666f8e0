import { sortNaturally } from "../../anf/parse.js";
import { Ring } from "../../anf/polynomial.js";
import { InputError } from "../../support/errors.js";
import { grouped, LIMITS } from "../../support/limits.js";

export function checkVariableCount(count: number): void {
  if (count > LIMITS.variables)
    throw new InputError(`a system may have at most ${grouped(LIMITS.variables)} variables`);
}

/** Numbers names in order of appearance while a file is read, and ranks them afterwards. */
export class VariableCollector {
  private readonly indices = new Map<string, number>();

  /** With `given`, those are the variables, in that order, and any other name is an error. */
  constructor(private readonly given?: readonly string[]) {
    for (const name of given ? new Ring(given).variables : []) this.indices.set(name, this.indices.size);
  }

  get names(): string[] {
    return [...this.indices.keys()];
  }

  readonly indexOf = (name: string): number => {
    let index = this.indices.get(name);
    if (index === undefined) {
      if (this.given) throw new InputError(`${name} is not one of the declared variables`);
      index = this.indices.size;
      checkVariableCount(index + 1);
      this.indices.set(name, index);
    }
    return index;
  };

  /** The names from the largest down, and for each index given out, its rank. */
  ranked(): { names: string[]; ranks: Int32Array } {
    const names = this.given ? this.names : sortNaturally(this.indices.keys());
    const ranks = new Int32Array(names.length);
    for (const [rank, name] of names.entries()) ranks[this.indexOf(name)] = rank;
    return { names, ranks };
  }
}

/** The names that our own exports record in comments, as `c variable x0 = NAME`. */
export const DECLARATION = /^c variable (\S+) = ([\p{L}_][\p{L}\p{N}_]*)$/u;
