import { expand } from "../anf/expansion.js";
import { type Factored, formsOfFactored, mapTerms, sizeBound, variablesOfFactored } from "../anf/factored.js";
import { type Form, substitute, termsForm } from "../anf/form.js";
import { Circuit } from "../anf/gates.js";
import type { Images } from "../anf/literal.js";
import { Polynomial, Ring } from "../anf/polynomial.js";
import { substituteTerms } from "../anf/terms.js";
import { Budget } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import { sortedDistinct } from "../support/lists.js";
import type { Family, Problem, Rule } from "./problem.js";

/** One line of a system: a closed form, or a formula that is not yet multiplied out. */
export type Statement = Form | { readonly formula: Factored };

/** Polynomials equated to zero. Get one from `readSystem` or `systemOf`. */
export class System {
  private writtenOut?: Problem;
  private withGates?: Problem;

  /** Internal, as are all members but `ring`, `title` and `polynomials`. `shown` is a projection. */
  constructor(
    readonly ring: Ring,
    readonly statements: readonly Statement[],
    readonly shown?: readonly number[],
    readonly title?: string,
  ) {}

  /** Written out, which for a long clause or formula may be refused with a `LimitError`. */
  get polynomials(): Polynomial[] {
    return this.problem().rules.map(({ form }) => this.ring.fromTerms(expand(form)));
  }

  /** The polynomials as rules in the ring's own variables, perhaps in closed form. */
  problem(budget = new Budget()): Problem {
    this.writtenOut ??= {
      ...problemOf(
        this.ring.variables.length,
        this.statements.flatMap((each) => ("formula" in each ? formsOfFactored(each.formula, budget) : each)),
      ),
      shown: this.shown,
    };
    return this.writtenOut;
  }

  /** The same, unless a formula could have more than `terms`: then with gates, whose hidden variables follow the ring's. */
  problemWithin(terms: number, budget: Budget): Problem {
    const exceeds = (most: number, each: Statement): boolean =>
      "formula" in each && Math.min(sizeBound(each.formula), 2 ** variablesOfFactored(each.formula).length) > most;
    if (!this.statements.some((each) => exceeds(terms, each))) return this.problem(budget);
    if (this.withGates) return this.withGates;
    const circuit = new Circuit(this.ring.variables.length, budget);
    for (const each of this.statements) {
      if ("formula" in each) circuit.require(each.formula);
      else circuit.forms.push(each);
    }
    this.withGates = { ...problemOf(circuit.variableCount, circuit.forms), shown: this.shown };
    return this.withGates;
  }
}

const POLYNOMIAL: Family = { name: "polynomial" };

/** A file can have millions, so the words are made only when asked for. */
class NumberedPolynomial implements Rule {
  constructor(
    private readonly number: number,
    readonly form: Form,
  ) {}

  get family(): Family {
    return POLYNOMIAL;
  }

  get place(): string {
    return String(this.number);
  }
}

export const problemOf = (variableCount: number, forms: readonly Form[]): Problem => ({
  variableCount,
  rules: forms.map((form, i) => new NumberedPolynomial(i + 1, form)),
});

export const systemOfForms = (
  ring: Ring,
  statements: readonly Statement[],
  { title, shown }: { readonly title?: string; readonly shown?: readonly number[] } = {},
): System => new System(ring, statements, shown && sortedDistinct([...shown]), title);

/** With `images[v]` for each variable v. */
export const renamedStatement = (statement: Statement, images: Images): Statement =>
  "formula" in statement
    ? { formula: mapTerms(statement.formula, (terms) => substituteTerms(terms, images)) }
    : substitute(statement, images);

export const systemOf = (ring: Ring, polynomials: readonly Polynomial[]): System =>
  systemOfForms(
    ring,
    polynomials.map((polynomial) => termsForm(ring.adopt(polynomial).terms)),
  );

export type Polynomials = readonly Polynomial[];

/** A list of polynomials is taken as a system in the first one's ring. Anything else is left as it is. */
export function listAsSystem<T extends object>(input: T | Polynomials): T | System {
  if (!Array.isArray(input)) return input as T;
  const stray = input.findIndex((item) => !(item instanceof Polynomial));
  if (stray >= 0) throw new InputError(`item ${stray + 1} of the list is not a polynomial: make one with ring.parse`);
  return systemOf(input[0]?.ring ?? new Ring([]), input);
}
