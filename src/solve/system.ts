import { expand } from "../anf/expansion.js";
import { type Form, termsForm } from "../anf/form.js";
import { Polynomial, Ring } from "../anf/polynomial.js";
import { InputError } from "../support/errors.js";
import { sortedDistinct } from "../support/lists.js";
import type { Problem, Rule } from "./problem.js";

/** Polynomials equated to zero. Get one from `readSystem` or `systemOf`. */
export class System {
  constructor(
    readonly ring: Ring,
    /** Internal: the polynomials as rules, perhaps in closed form. */
    readonly problem: Problem,
    readonly title?: string,
  ) {}

  /** Written out, which for a long clause may be refused with a `LimitError`. */
  get polynomials(): Polynomial[] {
    return this.problem.rules.map(({ form }) => this.ring.fromTerms(expand(form)));
  }
}

/** A file can have millions, so the words are made only when asked for. */
class NumberedPolynomial implements Rule {
  constructor(
    private readonly number: number,
    readonly form: Form,
  ) {}

  get family(): string {
    return "polynomial";
  }

  get place(): string {
    return String(this.number);
  }
}

export const problemOf = (variableCount: number, forms: readonly Form[]): Problem => ({
  variableCount,
  rules: forms.map((form, i) => new NumberedPolynomial(i + 1, form)),
});

export function systemOfForms(
  ring: Ring,
  forms: readonly Form[],
  { title, shown }: { readonly title?: string; readonly shown?: readonly number[] } = {},
): System {
  return new System(
    ring,
    { ...problemOf(ring.variables.length, forms), shown: shown && sortedDistinct([...shown]) },
    title,
  );
}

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
