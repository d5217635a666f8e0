import { type Form, substitute, tabulate, vanishes } from "../anf/form.js";
import { isShort, type Linear, substituteLinear } from "../anf/literal.js";
import { Substitution } from "../anf/substitution.js";
import type { Budget } from "../support/budget.js";
import { Queue } from "../support/queue.js";
import { linearMembers } from "./linear-members.js";

/** Forms with at most this many variables become tables, whose linear members are known exactly. */
const TABULATED_VARIABLES = { count: 4, product: 6, terms: 8 };
const SMALL_VARIABLES = 8;

/** The turns, first to last. Values go before equalities, as in a person's reasoning, and long polynomials go last. */
const [SMALL, COUNTS, EQUALITIES, LARGE] = [0, 1, 2, 3];

/**
 * Generators under a growing substitution: takes the values and equalities out of each generator's own ideal, and
 * substitutes them into the others, until none is left. The generators and the substitution together always generate
 * the same ideal.
 */
export class Simplifier {
  readonly substitution: Substitution;
  /** Each generator in the free variables, or null once it is zero. Up to date whenever `run` has returned true. */
  readonly forms: (Form | null)[] = [];
  /** For each free variable, the generators that have had it, a few of them twice. */
  readonly occurrences: number[][] = [];
  /** Whether 1 has turned up. */
  isInconsistent = false;
  /** Told of each generator that has changed, with its form until then. */
  onChange?: (previous: Form) => void;
  /** Told of the members of one generator, before they are substituted. */
  onMembers?: (index: number, form: Form, members: readonly Linear[]) => void;
  /** First in, first out within a turn: the clues all come in before the rules that they touch are looked at again. */
  private readonly turns = [SMALL, COUNTS, EQUALITIES, LARGE].map(() => new Queue());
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
    this.budget.spend(20 + form.variables.length);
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
      const form = this.forms[index];
      if (!form) continue;
      this.enqueue(index);
      if (heirs && !form.variables.includes(image >> 1)) heirs.push(index);
    }
    return true;
  }

  /** Returns false if the ideal holds 1. */
  run(): boolean {
    for (let turn = SMALL; turn <= LARGE && !this.isInconsistent; ) {
      const index = this.turns[turn].pop();
      if (index < 0) turn++;
      else {
        this.revise(index, turn);
        turn = SMALL;
      }
    }
    return !this.isInconsistent;
  }

  /** Its `occurrences`, less the generators that have become zero. */
  liveOccurrences(variable: number): readonly number[] {
    const indices = this.occurrences[variable];
    let kept = 0;
    for (let i = 0; i < indices.length; i++) if (this.forms[indices[i]]) indices[kept++] = indices[i];
    if (kept < indices.length) indices.length = kept;
    return indices;
  }

  liveForms(): Form[] {
    return this.forms.filter((form) => form !== null);
  }

  private enqueue(index: number): void {
    const form = this.forms[index];
    if (!form || this.isQueued[index]) return;
    this.isQueued[index] = true;
    const isSmall = form.variables.length <= SMALL_VARIABLES;
    this.turns[isSmall ? SMALL : form.kind === "count" ? COUNTS : LARGE].push(index);
  }

  private revise(index: number, turn: number): void {
    const previous = this.forms[index];
    if (turn !== EQUALITIES) this.isQueued[index] = false;
    if (!previous) return;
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
    if (members.length === 0) return;
    if (turn < EQUALITIES && members.every((member) => member.variables.length === 2)) {
      this.turns[EQUALITIES].push(index);
      return;
    }
    this.onMembers?.(index, form, members);
    for (const member of members) this.learn(member);
  }
}
