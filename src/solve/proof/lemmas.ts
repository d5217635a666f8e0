/** A proof as it grows: every step that the solver took, of which only those that the claim needs are written. */

import type { Literal } from "../../anf/literal.js";
import { ONE } from "../../anf/literal.js";
import { monomialOf } from "../../anf/monomial.js";
import type { Terms } from "../../anf/terms.js";
import { printTerms } from "../../anf/terms.js";
import type { RunLine } from "../../groebner/bounded/run.js";
import type { Budget } from "../../support/budget.js";

export interface Lemma {
  /** Its place among all the lemmas: after those that it uses. */
  readonly number: number;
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
  private readonly all: Lemma[] = [];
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
    const factors = monomialOf(literals.filter((literal) => literal !== ONE)).map(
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
      lemma = { number: this.all.length, factors, reason };
      this.all.push(lemma);
      this.byStatement.set(statement, lemma);
    }
    this.budget.spend(50 + statement.length);
    return lemma;
  }

  /** The steps that lead to the goals, as lines of JSON. */
  *linesTo(goals: readonly Lemma[]): Generator<string> {
    const ids = new Int32Array(this.all.length);
    for (const { number } of goals) ids[number] = 1;
    for (let number = ids.length - 1; number >= 0; number--) {
      if (ids[number]) for (const used of usedBy(this.all[number].reason)) ids[used.number] = 1;
    }
    const idOf = ({ number }: Lemma): number => ids[number];
    let count = 0;
    for (const { number, factors, reason } of this.all) {
      if (!ids[number]) continue;
      ids[number] = ++count;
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
