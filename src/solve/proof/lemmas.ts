/** A proof as it grows: every step that the solver took, of which only those that the claim needs are written. */

import { type Literal, ONE } from "../../anf/literal.js";
import { printTerms, type Terms } from "../../anf/terms.js";
import type { RunLine } from "../../groebner/core/recipes.js";
import type { Budget } from "../../support/budget.js";
import { type Derived, linesLeadingTo } from "../../support/derivation.js";
import { sortedDistinct } from "../../support/lists.js";

export interface Lemma extends Derived<Lemma> {
  /** The factors of its polynomial. */
  readonly factors: readonly string[];
  readonly reason: Reason;
}

/** As the fields of a step in docs/proofs.md. */
export interface Reason {
  readonly input?: number;
  readonly sum?: readonly (readonly [Lemma, string])[];
  readonly rule?: number;
  readonly from?: Lemma;
  readonly given?: readonly Lemma[];
  readonly cut?: string;
  readonly by?: readonly Lemma[];
}

const usedBy = ({ sum, from, given, by }: Reason): readonly Lemma[] =>
  sum?.map(([lemma]) => lemma) ?? by ?? (from ? [from, ...(given ?? [])] : (given ?? []));

export class Lemmas {
  /** What has been stated is never stated again, so no step of a proof can stand in for another. */
  private readonly byStatement = new Map<string, Lemma>();

  constructor(
    private readonly names: readonly string[],
    private readonly budget: Budget,
  ) {}

  polynomial(terms: Terms, reason: Reason): Lemma {
    return this.state([printTerms(terms, this.names)], reason);
  }

  product(literals: readonly Literal[], reason: Reason): Lemma {
    const factors = sortedDistinct(literals.filter((literal) => literal !== ONE)).map(
      (literal) => this.names[literal >> 1] + (literal & 1 ? " + 1" : ""),
    );
    return this.state(factors.length > 0 ? factors : ["1"], reason);
  }

  /** A lemma for each line of a run. `generator` gives those of the lines that are inputs. */
  ofRun(lines: readonly RunLine[], generator: (line: RunLine) => Lemma): Lemma[] {
    const lemmas: Lemma[] = [];
    for (const line of lines) {
      const sum = line.sum.map(
        ({ line: earlier, multiplier }) => [lemmas[earlier], printTerms([multiplier], this.names)] as const,
      );
      lemmas.push(line.input >= 0 ? generator(line) : this.polynomial(line.terms, { sum }));
    }
    return lemmas;
  }

  private state(factors: readonly string[], reason: Reason): Lemma {
    const statement = factors.length === 1 ? factors[0] : factors.join();
    let lemma = this.byStatement.get(statement);
    if (!lemma) {
      lemma = { index: this.byStatement.size, premises: usedBy(reason), factors, reason };
      this.byStatement.set(statement, lemma);
    }
    this.budget.spend(50 + statement.length);
    return lemma;
  }

  /** The steps that lead to the goals, as lines of JSON. */
  *linesTo(goals: readonly Lemma[]): Generator<string> {
    const ids = new Int32Array(this.byStatement.size);
    const idOf = ({ index }: Lemma): number => ids[index];
    let count = 0;
    for (const { index, factors, reason } of linesLeadingTo(goals)) {
      ids[index] = ++count;
      const { input, sum, rule, from, given, cut, by } = reason;
      const line = JSON.stringify({
        id: count,
        polynomial: factors.length === 1 ? factors[0] : undefined,
        product: factors.length > 1 ? factors : undefined,
        input,
        sum: sum?.map(([lemma, multiplier]) => [idOf(lemma), multiplier]),
        rule,
        from: from && idOf(from),
        given: given?.length ? given.map(idOf) : undefined,
        cut,
        by: by?.map(idOf),
      });
      this.budget.spend(line.length);
      yield line;
    }
  }
}

export interface Proved {
  /** None, the only one, or two, with values for all the variables. */
  readonly solutions: readonly Uint8Array[];
  /** 1, or x or x + 1 for each variable; none for two solutions. */
  readonly goals: readonly Lemma[];
}
