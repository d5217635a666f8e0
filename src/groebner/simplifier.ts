import { type Form, substitute, tabulate, vanishes } from "../anf/form.js";
import { isShort, type Linear, substituteLinear } from "../anf/literal.js";
import { Substitution } from "../anf/substitution.js";
import type { Budget } from "../support/budget.js";
import { linearMembers } from "./linear-members.js";

/** Forms with at most this many variables become tables, whose linear members are known exactly. */
const TABULATED_VARIABLES = { count: 4, product: 6, terms: 8 };
/** Forms with more variables than this wait until the small ones have nothing more to give. */
const SMALL_VARIABLES = 8;

/**
 * Generators under a growing substitution: takes the values and equalities out of each generator's own ideal, and
 * substitutes them into the others, until none is left. The generators and the substitution together always generate
 * the same ideal.
 */
export class Simplifier {
  readonly substitution: Substitution;
  /** Each generator in the free variables, or null once it is zero. Up to date whenever `run` has returned true. */
  readonly forms: (Form | null)[] = [];
  /** For each free variable, the generators that had it when last seen. */
  readonly occurrences: number[][] = [];
  /** Whether 1 has turned up. */
  isInconsistent = false;
  /** Told of each generator that has changed, with its form until then. */
  onChange?: (previous: Form) => void;
  /** Told of the members of one generator, before they are substituted. */
  onMembers?: (index: number, form: Form, members: readonly Linear[]) => void;
  private readonly small: number[] = [];
  private readonly large: number[] = [];
  private readonly isQueued: boolean[] = [];

  constructor(
    variableCount: number,
    private readonly budget: Budget,
  ) {
    this.substitution = new Substitution(variableCount);
    for (let v = 0; v < variableCount; v++) this.occurrences.push([]);
  }

  /** Returns the generator's index. */
  add(generator: Form): number {
    const index = this.forms.length;
    const form = substitute(generator, this.substitution.images);
    this.forms.push(form);
    this.isQueued.push(false);
    for (const variable of form.variables) this.occurrences[variable].push(index);
    this.enqueue(index);
    return index;
  }

  /** Takes in a linear member of the ideal, if it is a value or an equality. Returns whether it was news. */
  learn(member: Linear): boolean {
    const linear = substituteLinear(member, this.substitution.images);
    if (linear.variables.length === 0) {
      if (linear.constant === 1) this.isInconsistent = true;
      return linear.constant === 1;
    }
    if (!isShort(linear)) return false;
    const replaced = this.substitution.solve(linear);
    const image = this.substitution.images[replaced];
    const heirs = image < 0 ? undefined : this.occurrences[image >> 1];
    for (const index of this.occurrences[replaced]) {
      if (!this.forms[index]) continue;
      this.enqueue(index);
      if (heirs && !heirs.includes(index)) heirs.push(index);
    }
    return true;
  }

  /** Returns false if the ideal holds 1. */
  run(): boolean {
    const { small, large } = this;
    // First in, first out: clues all come in before the rules that they touch are looked at again.
    let nextSmall = 0;
    let nextLarge = 0;
    while (!this.isInconsistent && (nextSmall < small.length || nextLarge < large.length)) {
      this.revise(nextSmall < small.length ? small[nextSmall++] : large[nextLarge++]);
    }
    small.length = 0;
    large.length = 0;
    return !this.isInconsistent;
  }

  liveForms(): Form[] {
    return this.forms.filter((form) => form !== null);
  }

  private enqueue(index: number): void {
    const form = this.forms[index];
    if (!form || this.isQueued[index]) return;
    this.isQueued[index] = true;
    (form.variables.length <= SMALL_VARIABLES ? this.small : this.large).push(index);
  }

  private revise(index: number): void {
    const previous = this.forms[index] as Form;
    this.isQueued[index] = false;
    let form = substitute(previous, this.substitution.images);
    this.budget.spend(20 + (previous.kind === "terms" ? 10 * previous.terms.length : previous.variables.length));
    if (form.kind !== "table" && form.variables.length <= TABULATED_VARIABLES[form.kind] && !vanishes(form)) {
      form = tabulate(form);
    }
    const isZero = vanishes(form);
    this.forms[index] = isZero ? null : form;
    if (form !== previous) this.onChange?.(previous);
    if (isZero) return;
    const members = linearMembers(form, false);
    if (members.length > 0) this.onMembers?.(index, form, members);
    for (const member of members) this.learn(member);
  }
}
