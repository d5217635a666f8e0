import { popcount, setBits, wordsFor } from "../../anf/bits.js";
import type { Monomial, Order } from "../../anf/monomial.js";
import { allocate, type Budget, grown } from "../../support/budget.js";

/** The id of the monomial 1. */
export const UNIT = 0;

const GOLDEN = 0x9e3779b1;

/**
 * Interns the monomials of one computation as small integers. A monomial is `width` words of bit mask, with variable
 * v at bit v % 32 of word ⌊v / 32⌋, so a product is an OR and divisibility is a subset test.
 */
export class MonomialTable {
  readonly width: number;
  size = 0;
  masks: Int32Array;
  degrees: Int32Array = new Int32Array(64);
  /** The OR of each monomial's words: most failures to divide show in this one word. */
  signatures: Int32Array = new Int32Array(64);
  /** Open addressing, at most half full: id + 1, or 0 for an empty slot. */
  private slots: Int32Array = new Int32Array(128);
  private shift = 25;
  private readonly scratch: Int32Array;

  constructor(
    readonly variableCount: number,
    readonly order: Order,
    private readonly budget: Budget,
  ) {
    this.width = Math.max(1, wordsFor(variableCount));
    this.masks = new Int32Array(64 * this.width);
    this.scratch = new Int32Array(this.width);
    this.internScratch();
  }

  get bytes(): number {
    return 4 * this.degrees.length * (this.width + 4);
  }

  intern(monomial: Monomial): number {
    const { scratch } = this;
    for (let i = 0; i < scratch.length; i++) scratch[i] = 0;
    for (let i = 0; i < monomial.length; i++) scratch[monomial[i] >>> 5] |= 1 << monomial[i];
    return this.internScratch();
  }

  internMask(words: Int32Array, from: number): number {
    const { scratch } = this;
    for (let i = 0; i < scratch.length; i++) scratch[i] = words[from + i];
    return this.internScratch();
  }

  variablesOf(id: number): Monomial {
    return setBits(this.masks, id * this.width, (id + 1) * this.width);
  }

  /** Also the least common multiple, since x·x = x. */
  product(a: number, b: number): number {
    const { masks, width, scratch } = this;
    for (let i = 0; i < width; i++) scratch[i] = masks[a * width + i] | masks[b * width + i];
    return this.internScratch();
  }

  /** The variables of `a` that `b` lacks. */
  quotient(a: number, b: number): number {
    const { masks, width, scratch } = this;
    for (let i = 0; i < width; i++) scratch[i] = masks[a * width + i] & ~masks[b * width + i];
    return this.internScratch();
  }

  divides(a: number, b: number): boolean {
    const { masks, width } = this;
    if (this.signatures[a] & ~this.signatures[b]) return false;
    for (let i = 0; i < width; i++) if (masks[a * width + i] & ~masks[b * width + i]) return false;
    return true;
  }

  /** Whether `a` divides the product of `b` and `c`. */
  dividesProduct(a: number, b: number, c: number): boolean {
    const { masks, width, signatures } = this;
    if (signatures[a] & ~(signatures[b] | signatures[c])) return false;
    for (let i = 0; i < width; i++) {
      if (masks[a * width + i] & ~(masks[b * width + i] | masks[c * width + i])) return false;
    }
    return true;
  }

  /** The number of variables that the two have in common. */
  sharedDegree(a: number, b: number): number {
    const { masks, width } = this;
    let degree = 0;
    for (let i = 0; i < width; i++) degree += popcount(masks[a * width + i] & masks[b * width + i]);
    return degree;
  }

  /** Negative when `a` is the larger monomial. */
  readonly compare = (a: number, b: number): number => {
    if (a === b) return 0;
    const { masks, width, order, degrees } = this;
    if (degrees[a] !== degrees[b] && order !== "lex") return degrees[b] - degrees[a];
    if (order === "degrevlex") {
      // Whichever has the last variable in which they differ is the smaller.
      let i = width - 1;
      while (masks[a * width + i] === masks[b * width + i]) i--;
      return masks[a * width + i] >>> 0 > masks[b * width + i] >>> 0 ? 1 : -1;
    }
    let i = 0;
    while (masks[a * width + i] === masks[b * width + i]) i++;
    const difference = masks[a * width + i] ^ masks[b * width + i];
    return masks[a * width + i] & difference & -difference ? -1 : 1;
  };

  private internScratch(): number {
    const { slots, masks, width, scratch } = this;
    for (let slot = this.firstSlot(scratch, 0); ; slot = (slot + 1) & (slots.length - 1)) {
      const id = slots[slot] - 1;
      if (id < 0) return this.append(slot);
      let i = 0;
      while (i < width && masks[id * width + i] === scratch[i]) i++;
      if (i === width) return id;
    }
  }

  private firstSlot(words: Int32Array, from: number): number {
    let hash = 0;
    for (let i = 0; i < this.width; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[from + i], GOLDEN) + i;
    return hash >>> this.shift;
  }

  private append(slot: number): number {
    const { width, scratch } = this;
    const id = this.size++;
    for (let i = 0; i < width; i++) {
      this.masks[id * width + i] = scratch[i];
      this.degrees[id] += popcount(scratch[i]);
      this.signatures[id] |= scratch[i];
    }
    this.slots[slot] = id + 1;
    if (this.size === this.degrees.length) this.grow();
    return id;
  }

  private grow(): void {
    const capacity = 2 * this.size;
    this.budget.allow(3 * this.bytes);
    this.masks = grown(this.masks, capacity * this.width);
    this.degrees = grown(this.degrees, capacity);
    this.signatures = grown(this.signatures, capacity);
    const slots = allocate(2 * capacity);
    this.slots = slots;
    this.shift--;
    for (let id = 0; id < this.size; id++) {
      let slot = this.firstSlot(this.masks, id * this.width);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id + 1;
    }
  }
}
