import { expand } from "../anf/expansion.js";
import { type Form, termsForm } from "../anf/form.js";
import type { Polynomial, Ring } from "../anf/polynomial.js";
import type { Problem } from "./problem.js";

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

export function systemOfForms(ring: Ring, forms: readonly Form[], title?: string): System {
  const rules = forms.map((form, i) => ({ family: "polynomial", place: String(i + 1), form }));
  return new System(ring, { variableCount: ring.variables.length, rules }, title);
}

export const systemOf = (ring: Ring, polynomials: readonly Polynomial[]): System =>
  systemOfForms(
    ring,
    polynomials.map((polynomial) => termsForm(ring.adopt(polynomial).terms)),
  );
