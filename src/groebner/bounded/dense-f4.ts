/**
 * F4 for small rings, on the kernel in `kernel/assembly/dense`. With few variables and a degree bound, every monomial
 * has a fixed column. A polynomial is a row of bits, and a run is one echelon form closed under products.
 */

import { setBits } from "../../anf/bits.js";
import type { Linear } from "../../anf/literal.js";
import { literalOf, sumOfLiterals } from "../../anf/literal.js";
import type { Monomial } from "../../anf/monomial.js";
import { termsOfLinear } from "../../anf/terms.js";
import type { Budget } from "../../support/budget.js";
import { DENSE_KERNEL } from "../kernel/bytes.generated.js";
import { instantiate } from "../kernel/wasm.js";
import { CONTRADICTION } from "../linear-members.js";
import type { BoundedRun, Generators, RunLine } from "./run.js";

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

const OUTCOMES = ["closed", "tie", "one", "paused", "full"] as const;
/** The words of the kernel's records. */
const ELEMENT = { terms: 4, termsEnd: 5, recipe: 6, recipeEnd: 7, input: 8 };
/** Words before the mailbox. A variable's image is its value, or a literal of the first variable tied to it. */
const STATE = { steps: -128, degree: -127, looseness: -126, images: -124 };
const MAILBOX_WORDS = 2 ** 18;
const ROW_ELEMENT = 2;
/** A few milliseconds, so that the budget's clock is read in time. */
const STEPS_A_CALL = 1_000_000;
const MAX_COLUMNS = 2 ** 18;

export function fitsDenseForm(variableCount: number, bound: number): boolean {
  let columns = 1;
  for (let d = 1, ofDegree = 1; d <= bound; d++, columns += ofDegree)
    ofDegree = (ofDegree * (variableCount - d + 1)) / d;
  return variableCount <= 64 && columns <= MAX_COLUMNS;
}

export class DenseF4 implements BoundedRun {
  private readonly routines = instantiate(DENSE_KERNEL) as unknown as Routines;
  /** Replaced when the memory grows, which any routine but `begin` and `zeros` may make it do. */
  private heap = new Int32Array(this.routines.memory.buffer);
  private readonly mailbox = this.routines.mailbox() >> 2;
  private variableCount = 0;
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

  get looseness(): number {
    return this.heap[this.mailbox + STATE.looseness];
  }

  begin(variableCount: number, bound: number): void {
    if (!fitsDenseForm(variableCount, bound)) throw new Error("this ring is too large for the dense form of F4");
    this.variableCount = variableCount;
    this.hasOne = false;
    this.posted = 0;
    this.heap[this.mailbox + STATE.steps] = 0;
    this.routines.begin(variableCount, bound);
  }

  add({ masks, arity }: Generators, slots: readonly number[], firstInput: number): void {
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

  advance(degree: number, steps: number, budget: Budget): "tie" | "closed" | "spent" {
    this.deliver();
    for (let before = this.steps; before < steps; before = this.steps) {
      const outcome = OUTCOMES[this.routines.advance(degree, Math.min(steps, before + STEPS_A_CALL))];
      this.followMemory();
      budget.spend(this.steps - before);
      if (outcome === "full") break;
      if (outcome === "paused") continue;
      this.hasOne = outcome === "one";
      return outcome === "closed" ? outcome : "tie";
    }
    return "spent";
  }

  ties(): Linear[] {
    if (this.hasOne) return [CONTRADICTION];
    const ties: Linear[] = [];
    for (let v = 0; v < this.variableCount; v++) {
      const image = this.heap[this.mailbox + STATE.images + v];
      if (image !== literalOf(v)) ties.push(sumOfLiterals([image, literalOf(v)]));
    }
    return ties;
  }

  /** The word addresses of the elements, first first. */
  private trace({ variables, constant }: Linear): number[] {
    const elements: number[] = [];
    const length = this.routines.trace(variables[0] ?? -1, variables[1] ?? -1, constant);
    this.followMemory();
    for (let i = length - 1; i >= 0; i--) elements.push(this.heap[this.mailbox + i] >> 2);
    return elements;
  }

  inputsOf(tie: Linear): number[] {
    const elements = this.trace(tie);
    const inputs: number[] = [];
    for (let i = 0; i < elements.length; i++) {
      const input = this.heap[elements[i] + ELEMENT.input];
      if (input >= 0) inputs.push(input);
    }
    return inputs;
  }

  derivationOf(...ties: Linear[]): RunLine[] {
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
    const goals = ties.map((tie) => {
      const elements = this.trace(tie);
      for (const element of elements.slice(0, -1))
        if (!lineOf.has(element)) lineOf.set(element, lines.push(read(element)) - 1);
      return { ...read(elements[elements.length - 1]), terms: termsOfLinear(tie) };
    });
    return lines.concat(goals);
  }

  zeros(limit: number): Int32Array | undefined {
    const count = this.routines.zeros(limit);
    return count < 0 ? undefined : this.heap.slice(this.mailbox, this.mailbox + count);
  }
}
