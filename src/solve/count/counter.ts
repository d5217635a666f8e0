/**
 * The number of solutions, which is the dimension of the quotient ring. It adds over a split, and multiplies over
 * parts that share no rule. Splitting ends where the basis is linear: with k variables left free, its standard
 * monomials are the 2^k products of them.
 *
 * Under a projection the shown variables are split first. What is left after them counts 1 if it has any zero.
 */

import { UNKNOWN } from "../../anf/literal.js";
import { components } from "../../support/components.js";
import { sum } from "../../support/lists.js";
import type { Branch } from "../cdcl/branch.js";
import type { EagerRule } from "../cdcl/branch-rules.js";
import { type Part, WHOLE } from "../part.js";
import type { SolveCounts } from "../problem.js";
import { dissectionRanks } from "./dissection.js";

/** Each share gets up to about 2^this of the branches, so that the shares come out near in size. */
const EXTRA_SHARING_DEPTH = 8;
const CHAIN_LENGTH = 8;
/** Characters of memo keys, about 400 MB with the table round them. */
const MAX_REMEMBERED_CHARACTERS = 120_000_000;

export class Counter {
  private readonly remembered = new Map<string, bigint>();
  private rememberedCharacters = 0;
  /** The free variables, the shown ones first. */
  private readonly order: readonly number[];
  private readonly isHidden: Uint8Array;
  private readonly ranks: Int32Array;

  constructor(
    private readonly branch: Branch,
    private readonly counts: SolveCounts,
    shown: readonly number[] = branch.free,
  ) {
    this.isHidden = new Uint8Array(branch.values.length).fill(1);
    for (const variable of shown) this.isHidden[variable] = 0;
    this.ranks = branch.isLocal ? dissectionRanks(branch) : new Int32Array(0);
    this.order = [...shown, ...branch.free.filter((v) => this.isHidden[v])];
  }

  count(part: Part = WHOLE): bigint {
    const { branch } = this;
    const sharingDepth = part.of === 1 ? 0 : Math.ceil(Math.log2(part.of)) + EXTRA_SHARING_DEPTH;
    // Each assumption whose second side is being counted has half of its branch behind it.
    const second = branch.isLocal ? 0 : 1;
    branch.budget.gauge = () =>
      sum(branch.assumedLiterals().map((literal, i) => ((literal & 1) === second ? 0 : 0.5 ** (i + 1))));
    let turn = 0;
    const deal = (): bigint => {
      if (branch.propagate()) return 0n;
      const variable = branch.isComplete ? -1 : this.order[this.firstUnknown(0)];
      if (branch.depth >= sharingDepth || variable < 0 || this.isHidden[variable]) {
        if (turn++ % part.of !== part.index - 1) return 0n;
        return branch.isLocal ? this.countParts(branch.free) : BigInt(this.countLeaves(0));
      }
      let total = 0n;
      for (const value of [0, 1]) {
        this.assume(variable, value);
        total += deal();
        branch.backtrack(branch.depth - 1);
      }
      return total;
    };
    return deal();
  }

  private assume(variable: number, value: number): void {
    this.counts.splits++;
    this.branch.assume(variable, value);
  }

  private firstUnknown(from: number): number {
    let position = from;
    while (this.branch.values[this.order[position]] !== UNKNOWN) position++;
    return position;
  }

  /** For ideals with rules that span the board, where no two branches are alike. */
  private countLeaves(from: number): number {
    const { branch } = this;
    if (branch.isComplete) return 1;
    const position = this.firstUnknown(from);
    const variable = this.order[position];
    let total = 0;
    for (let value = 0; value < 2 && !(total > 0 && this.isHidden[variable]); value++) {
      this.assume(variable, value);
      if (!branch.propagate()) total += this.countLeaves(position + 1);
      branch.backtrack(branch.depth - 1);
    }
    return total;
  }

  /** The ways to give values to those of the variables that are unknown. No live rule ties them to any others. */
  private countParts(variables: readonly number[]): bigint {
    const { values, eagerRules, budget } = this.branch;
    const seen = new Set<EagerRule>();
    /** The key of the part being flooded, which is equal only for parts with equal rules. */
    const codes: number[] = [];
    const parts = components(
      variables.filter((v) => values[v] === UNKNOWN),
      (variable, reach) => {
        codes.push(0xffff, variable >>> 15, variable & 0x7fff);
        for (const [slot, rule] of eagerRules[variable].entries()) {
          if (seen.has(rule)) continue;
          seen.add(rule);
          const residue = rule.residue(values);
          if (residue < 0) continue;
          codes.push(slot & 0x7fff, ((slot >>> 15) << 8) | (residue >>> 15), residue & 0x7fff);
          for (const other of rule.variables) reach(other);
        }
      },
    );
    let total = 1n;
    for (const members of parts) {
      budget.spend(10 * codes.length);
      const key = stringOf(codes.splice(0));
      total *= key.length <= 3 ? BigInt(2 - this.isHidden[members[0]]) : this.countPart(members, key);
      if (total === 0n) break;
    }
    return total;
  }

  private countPart(members: number[], key: string): bigint {
    const known = this.remembered.get(key);
    if (known !== undefined) return known;
    const { branch } = this;
    const { depth } = branch;
    // A short chain of splits, by the first variable that is 1: only the sides with a 1, and the last, need a fresh look.
    let total = 0n;
    let zerosHold = true;
    const shown = members.filter((v) => !this.isHidden[v]);
    for (const variable of (shown.length > 0 ? shown : members).sort(
      (a, b) => this.ranks[a] - this.ranks[b] || a - b,
    )) {
      if (branch.values[variable] !== UNKNOWN) continue;
      this.assume(variable, 1);
      if (!branch.propagate()) total += this.countParts(members);
      branch.backtrack(branch.depth - 1);
      this.assume(variable, 0);
      zerosHold = (shown.length > 0 || total === 0n) && !branch.propagate();
      if (!zerosHold || branch.depth - depth === CHAIN_LENGTH) break;
    }
    if (zerosHold) total += this.countParts(members);
    branch.backtrack(depth);

    this.rememberedCharacters += key.length + 40;
    if (this.rememberedCharacters > MAX_REMEMBERED_CHARACTERS) {
      this.remembered.clear();
      this.rememberedCharacters = 0;
    }
    this.remembered.set(key, total);
    return total;
  }
}

function stringOf(codes: readonly number[]): string {
  let text = "";
  for (let i = 0; i < codes.length; i += 8192) text += String.fromCharCode(...codes.slice(i, i + 8192));
  return text;
}
