import type { Form } from "../../anf/form.js";
import { isConstant, literalOf, variableOf } from "../../anf/literal.js";
import { LARGEST_FIRST, type Order } from "../../anf/monomial.js";
import type { Substitution } from "../../anf/substitution.js";
import { substituteTerms, type Terms } from "../../anf/terms.js";
import { ascending, cancelPairs } from "../../support/lists.js";

/**
 * The engine's view of a partly solved system: one variable for each class of equal variables that the forms still
 * have. A class is represented by its smallest member, as it must be in a reduced basis.
 */
export class Subring {
  /** From free variables to the engine's. */
  readonly toLocal: Int32Array;
  /** By free variable, the smallest member of its class. */
  private readonly smallest: Int32Array;
  /** By the engine's variable, the member that it stands for. */
  private readonly members: number[];

  constructor(
    private readonly substitution: Substitution,
    forms: readonly Form[],
  ) {
    const { images, size } = substitution;
    this.smallest = new Int32Array(size);
    for (let v = 0; v < size; v++) if (!isConstant(images[v])) this.smallest[variableOf(images[v])] = v;
    const used = new Set<number>();
    for (const form of forms) for (const v of form.variables) used.add(this.smallest[v]);
    this.members = [...used].sort(ascending);
    this.toLocal = new Int32Array(size);
    for (const [local, member] of this.members.entries()) {
      this.toLocal[variableOf(images[member])] = literalOf(local) ^ (images[member] & 1);
    }
  }

  get size(): number {
    return this.members.length;
  }

  private rename(terms: Terms): Terms {
    return terms.map((term) => term.map((local) => this.members[local]));
  }

  toFree(terms: Terms): Terms {
    return substituteTerms(this.rename(terms), this.substitution.images);
  }

  /** The basis of the whole ideal: the engine's, and an element for each variable that was substituted. */
  withSubstitution(localBasis: readonly Terms[], order: Order): Terms[] {
    const basis = localBasis.map((g) => this.rename(g));
    if (basis[0]?.[0].length === 0) return basis;
    const compare = LARGEST_FIRST[order];
    const tails = new Map(basis.filter((g) => g[0].length === 1).map((g) => [g[0][0], g.slice(1)]));
    const { images, size } = this.substitution;
    for (let v = 0; v < size; v++) {
      const smallest = isConstant(images[v]) ? -1 : this.smallest[variableOf(images[v])];
      if (smallest === v) continue;
      const tail = smallest < 0 ? [] : (tails.get(smallest) ?? [[smallest]]);
      const plusOne = (images[v] ^ (smallest < 0 ? 0 : images[smallest])) & 1;
      basis.push(cancelPairs([[v], ...tail, ...(plusOne ? [[]] : [])], compare));
    }
    return basis.sort((f, g) => compare(g[0], f[0]));
  }
}
