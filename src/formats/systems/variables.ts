import { INDICES, indexedName, sortNaturally } from "../../anf/parse.js";
import { Ring } from "../../anf/polynomial.js";
import { grown } from "../../support/budget.js";
import { InputError } from "../../support/errors.js";
import { grouped, LIMITS } from "../../support/limits.js";
import { sum } from "../../support/lists.js";

export function checkVariableCount(count: number): void {
  if (count > LIMITS.variables)
    throw new InputError(`a system may have at most ${grouped(LIMITS.variables)} variables`);
}

/** Numbers names in order of appearance while a file is read, and ranks them afterwards. */
export class VariableCollector {
  readonly names: string[] = [];
  /** By letter and number: one more than the index, or 0. */
  private readonly numbered: Int32Array[] = new Array(128).fill(new Int32Array(0));
  private readonly indices = new Map<string, number>();

  /** With `given`, those are the variables, in that order, and any other name is an error. */
  constructor(private readonly given?: readonly string[]) {
    for (const name of given ? new Ring(given).variables : []) this.indices.set(name, this.names.push(name) - 1);
  }

  get isDeclared(): boolean {
    return this.given !== undefined;
  }

  get count(): number {
    return this.names.length;
  }

  /** Takes back the latest names. */
  forgetFrom(index: number): void {
    for (const name of this.names.splice(index)) {
      this.indices.delete(name);
      const table = /^\w(0|[1-9]\d*)?$/.test(name) && this.numbered[name.charCodeAt(0)];
      if (table) table[name.length === 1 ? 0 : Number(name.slice(1)) + 1] = 0;
    }
  }

  readonly indexOf = (name: string): number => {
    let index = this.indices.get(name);
    if (index === undefined) {
      if (this.given) throw new InputError(`${name} is not one of the declared variables`);
      index = this.indices.size;
      checkVariableCount(index + 1);
      this.indices.set(name, index);
      this.names.push(name);
    }
    return index;
  };

  /** As `indexOf`. Large files nearly always name variables by a letter and a number, which need no string and no hash. */
  indexAt(text: string, start: number, end: number): number {
    const letter = text.charCodeAt(start);
    let number = 0;
    let at = start + 1;
    for (; at < end; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit < 0 || digit > 9) break;
      number = 10 * number + digit;
    }
    const hasLeadingZero = end - start > 2 && text.charCodeAt(start + 1) === 48;
    if (at < end || hasLeadingZero || letter > 127 || number > LIMITS.variables)
      return this.indexOf(text.slice(start, end));
    const slot = end - start === 1 ? 0 : number + 1;
    if (slot >= this.numbered[letter].length) this.numbered[letter] = grown(this.numbered[letter], 2 * slot + 1);
    const known = this.numbered[letter][slot] - 1;
    if (known >= 0) return known;
    const index = this.indexOf(text.slice(start, end));
    this.numbered[letter][slot] = index + 1;
    return index;
  }

  /** The names from the largest down, and for each index given out, its rank. */
  ranked(): { names: string[]; ranks: Int32Array } {
    const names = this.given ? this.names : sortNaturally(this.names);
    const ranks = new Int32Array(names.length);
    for (let rank = 0; rank < names.length; rank++) ranks[this.indexOf(names[rank])] = rank;
    return { names, ranks };
  }
}

/** The names that our own exports record in comments, as `c variable x0 = NAME`. */
export const DECLARATION = /^c variable (\S+) = ([\p{L}_][\p{L}\p{N}_]*(?:\[\d+(?:,\d+)+\])?)$/u;

/** The names on a line that lists variables with commas, or nothing if the line is anything else. */
export function listedNames(line: string): string[] | undefined {
  // Most lines are polynomials, and this spares them the slow pattern below.
  if (/[+*]/.test(line)) return undefined;
  const item = new RegExp(`\\s*([\\p{L}_][\\p{L}\\p{N}_]*)(${INDICES.source})?\\s*(?:,|$)`, "guy");
  const items = [...line.matchAll(item)];
  const isWhole = items.length > 0 && sum(items.map(([text]) => text.length)) === line.length;
  return isWhole ? items.map(([, stem, indices]) => indexedName(stem, indices)) : undefined;
}
