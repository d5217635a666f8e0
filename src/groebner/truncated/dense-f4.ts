/**
 * F4 for small rings, on the kernel in `kernel/assembly/dense`. With few variables and a degree bound, every monomial
 * has a fixed column. A polynomial is a row of bits, and a run is one echelon form closed under products.
 */

import { popcount, setBits } from "../../anf/bits.js";
import { type Linear, literalOf, sumOfLiterals } from "../../anf/literal.js";
import type { Monomial } from "../../anf/monomial.js";
import { termsOfLinear } from "../../anf/terms.js";
import type { Budget } from "../../support/budget.js";
import { LimitError } from "../../support/errors.js";
import { Pool } from "../../support/pool.js";

import type { RunLine } from "../core/recipes.js";
import { DENSE_KERNEL } from "../f4/kernel/bytes.generated.js";
import { instantiate } from "../f4/kernel/wasm.js";
import { CONTRADICTION } from "../simplify/linear-members.js";

import type { Generators, TruncatedRun } from "./run.js";

/** Addresses are in bytes. */
interface Routines {
  readonly memory: WebAssembly.Memory;
  mailbox(): number;
  begin(variables: number, bound: number): void;
  /** For each rule the mailbox has its first input, the numbers of its slots and of its `masks`, and then those. */
  addGenerators(words: number): void;
  /** Returns an index into `OUTCOMES`. It pauses once the run has taken that many steps in all. Fills in `STATE`. */
  advance(degree: number, stepLimit: number): number;
  /** Lists in the mailbox, last first, the elements that x + y + constant came from. -1 stands for no variable. */
  trace(x: number, y: number, constant: number): number;
  /** Lists the zeros in the mailbox, and returns their number or -1. */
  zeros(limit: number): number;
  /** Whether its clock, which spares it all clearing, is near its end. */
  isWornOut(): number;
}

const OUTCOMES = ["closed", "equality", "one", "paused", "full"] as const;
/** The words of the kernel's records. */
const ELEMENT = { terms: 4, termsEnd: 5, recipe: 6, recipeEnd: 7, input: 8 };
/** Words before the mailbox. A variable's image is its value, or a literal of the first variable tied to it. */
const STATE = { steps: -128, degree: -127, standardMonomials: -126, images: -124 };
const MAILBOX_WORDS = 2 ** 18;
const ROW_ELEMENT = 2;
/** A few milliseconds, so that the budget's clock is read in time. */
const STEPS_PER_CALL = 1_000_000;
const MAX_COLUMNS = 2 ** 18;

export function fitsDenseForm(variableCount: number, bound: number): boolean {
  let columns = 1;
  for (let d = 1, ofDegree = 1; d <= bound; d++, columns += ofDegree)
    ofDegree = (ofDegree * (variableCount - d + 1)) / d;
  return variableCount <= 64 && columns <= MAX_COLUMNS;
}

export class DenseF4 implements TruncatedRun {
  private readonly routines = instantiate(DENSE_KERNEL) as unknown as Routines;
  /** Replaced when the memory grows, which any routine but `begin` and `zeros` may make it do. */
  private heap = new Int32Array(this.routines.memory.buffer);
  private readonly mailbox = this.routines.mailbox() >> 2;
  private variableCount = 0;
  private bound = 0;
  private hasOne = false;
  /** The words of generators that wait in the mailbox. */
  private posted = 0;

  get isWornOut(): boolean {
    return this.routines.isWornOut() !== 0;
  }

  get degree(): number {
    return this.heap[this.mailbox + STATE.degree];
  }

  get steps(): number {
    return this.heap[this.mailbox + STATE.steps];
  }

  get standardMonomials(): number {
    return this.heap[this.mailbox + STATE.standardMonomials];
  }

  begin(variableCount: number, bound: number): void {
    if (!fitsDenseForm(variableCount, bound)) throw new Error("this ring is too large for the dense form of F4");
    this.variableCount = variableCount;
    this.bound = bound;
    this.hasOne = false;
    this.posted = 0;
    this.heap[this.mailbox + STATE.steps] = 0;
    this.routines.begin(variableCount, bound);
  }

  add({ masks, arity }: Generators, slots: readonly number[], firstInput: number): void {
    if (3 + arity + masks.length <= MAILBOX_WORDS) this.post(masks, arity, slots, firstInput);
    else {
      for (
        let at = 0, input = firstInput;
        at < masks.length && popcount(masks[at + 1]) <= this.bound;
        at += 1 + masks[at]
      )
        this.post(masks.subarray(at, at + 1 + masks[at]), arity, slots, input++);
    }
  }

  private post(masks: Int32Array, arity: number, slots: readonly number[], firstInput: number): void {
    if (3 + arity + masks.length > MAILBOX_WORDS)
      throw new LimitError("size", "a polynomial is too long for a run with a degree bound");
    if (this.posted + 3 + arity + masks.length > MAILBOX_WORDS) this.deliver();
    const { heap } = this;
    let at = this.mailbox + this.posted;
    heap[at++] = firstInput;
    heap[at++] = arity;
    heap[at++] = masks.length;
    for (let i = 0; i < arity; i++) heap[at++] = slots[i];
    heap.set(masks, at);
    this.posted = at + masks.length - this.mailbox;
  }

  private followMemory(): void {
    if (this.heap.length === 0) this.heap = new Int32Array(this.routines.memory.buffer);
  }

  private deliver(): void {
    if (this.posted > 0) this.routines.addGenerators(this.posted);
    this.followMemory();
    this.posted = 0;
  }

  advance(degree: number, steps: number, budget: Budget): "equality" | "closed" | "spent" {
    this.deliver();
    for (let before = this.steps; before < steps; before = this.steps) {
      const outcome = OUTCOMES[this.routines.advance(degree, Math.min(steps, before + STEPS_PER_CALL))];
      this.followMemory();
      budget.spend(this.steps - before);
      if (outcome === "full") break;
      if (outcome === "paused") continue;
      this.hasOne = outcome === "one";
      return outcome === "closed" ? outcome : "equality";
    }
    return "spent";
  }

  equalities(): Linear[] {
    if (this.hasOne) return [CONTRADICTION];
    const equalities: Linear[] = [];
    for (let v = 0; v < this.variableCount; v++) {
      const image = this.heap[this.mailbox + STATE.images + v];
      if (image !== literalOf(v)) equalities.push(sumOfLiterals([image, literalOf(v)]));
    }
    return equalities;
  }

  /** The word addresses of the elements, first first. */
  private trace({ variables, constant }: Linear): number[] {
    const elements: number[] = [];
    const length = this.routines.trace(variables[0] ?? -1, variables[1] ?? -1, constant);
    this.followMemory();
    for (let i = length - 1; i >= 0; i--) elements.push(this.heap[this.mailbox + i] >> 2);
    return elements;
  }

  inputsOf(equality: Linear): number[] {
    const elements = this.trace(equality);
    const inputs: number[] = [];
    for (let i = 0; i < elements.length; i++) {
      const input = this.heap[elements[i] + ELEMENT.input];
      if (input >= 0) inputs.push(input);
    }
    return inputs;
  }

  derivationOf(...equalities: Linear[]): RunLine[] {
    const lines: RunLine[] = [];
    const lineOf = new Map<number, number>();
    // A dense run has millions of terms, but few monomials.
    const known = new Map<number, Monomial>();
    const monomialAt = (word: number): Monomial => {
      const { heap } = this;
      if (heap[word + 1] !== 0) return setBits(heap, word, word + 2);
      if (!known.has(heap[word])) known.set(heap[word], setBits(heap, word, word + 1));
      return known.get(heap[word]) as Monomial;
    };
    const read = (element: number): RunLine => {
      const { heap } = this;
      const field = (offset: number): number => heap[element + offset] >> 2;
      const terms: Monomial[] = [];
      for (let word = field(ELEMENT.terms); word < field(ELEMENT.termsEnd); word += 2) terms.push(monomialAt(word));
      const sum: RunLine["sum"][number][] = [];
      for (let word = field(ELEMENT.recipe); word < field(ELEMENT.recipeEnd); word++) {
        const row = heap[word] >> 2;
        sum.push({ line: lineOf.get(heap[row + ROW_ELEMENT] >> 2) as number, multiplier: monomialAt(row) });
      }
      return { terms, input: heap[element + ELEMENT.input], sum };
    };
    const goals = equalities.map((equality) => {
      const elements = this.trace(equality);
      for (const element of elements.slice(0, -1))
        if (!lineOf.has(element)) lineOf.set(element, lines.push(read(element)) - 1);
      return { ...read(elements[elements.length - 1]), terms: termsOfLinear(equality) };
    });
    return lines.concat(goals);
  }

  zeros(limit: number): Int32Array | undefined {
    const count = this.routines.zeros(limit);
    return count < 0 ? undefined : this.heap.slice(this.mailbox, this.mailbox + count);
  }
}

function newDenseF4(): DenseF4 | undefined {
  try {
    return new DenseF4();
  } catch {
    // No WebAssembly, no SIMD, or no address space for its memory.
    return undefined;
  }
}

const denseRuns = new Pool(newDenseF4, (run) => !run?.isWornOut);

/** Lends a job the dense form of F4, or nothing if the host cannot run it. */
export const withDenseF4 = <T>(job: (run: DenseF4 | undefined) => T): T => denseRuns.lend(job);
