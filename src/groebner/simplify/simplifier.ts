import {
  type Form,
  replaceInTable,
  substitute,
  type TableForm,
  tabulate,
  vanishes,
  vanishesAt,
} from "../../anf/form.js";
import { type Linear, ONE } from "../../anf/literal.js";
import { Substitution } from "../../anf/substitution.js";
import type { Budget } from "../../support/budget.js";
import { range } from "../../support/lists.js";
import { Queue } from "../../support/queue.js";
import { linearMembers, shapeMembers } from "./linear-members.js";

/** Forms with at most this many variables become tables, whose linear members are known exactly. */
const TABULATED_VARIABLES = { count: 4, product: 6, terms: 8 };
const SMALL_VARIABLES = 8;

/** The turns, first to last. Values go before equalities, as in a person's reasoning, and long polynomials go last. */
const [TABLES, SMALL, COUNTS, EQUALITIES, LARGE] = [0, 1, 2, 3, 4];

/** An object, not two callbacks: V8 takes a function that is assigned to a property to be long-lived, with all that it holds. */
export interface SimplifierListener {
  /** Told of each generator that has changed, with its form until then. */
  onChange(previous: Form): void;
  /** Told of the members of one generator, before they are substituted. */
  onMembers(index: number, form: Form, members: readonly Linear[]): void;
}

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
  private readonly occurrences: number[][];
  /** Whether 1 has turned up. */
  isInconsistent = false;
  listener?: SimplifierListener;
  /** First in, first out within a turn: the clues all come in before the rules that they touch are looked at again. */
  private readonly turns = [TABLES, SMALL, COUNTS, EQUALITIES, LARGE].map(() => new Queue());
  private readonly isQueued: boolean[] = [];

  constructor(
    variableCount: number,
    private readonly budget: Budget,
    generators: readonly Form[] = [],
  ) {
    this.substitution = new Substitution(variableCount);
    this.occurrences = occurrencesIn(generators, variableCount);
    for (let i = 0; i < generators.length; i++) this.take(generators[i]);
  }

  /** Returns the generator's index. */
  add(generator: Form): number {
    const { forms, occurrences, substitution } = this;
    const form = substitution.freeCount < substitution.size ? substitute(generator, substitution.images) : generator;
    for (let i = 0; i < form.variables.length; i++) occurrences[form.variables[i]].push(forms.length);
    return this.take(form);
  }

  private take(form: Form): number {
    const index = this.forms.push(form) - 1;
    this.budget.spend(20 + form.variables.length);
    this.isQueued.push(false);
    if (form.kind !== "table") this.enqueue(index, form);
    else this.keepTable(index, form.shape.isZero ? null : form);
    return index;
  }

  /** Takes in a value, an equality or a constant of the ideal. */
  learn(member: Linear): void {
    const replaced = this.substitution.solve(member);
    if (replaced === ONE) this.isInconsistent = true;
    if (replaced < 0) return;
    const { forms } = this;
    const image = this.substitution.images[replaced];
    const indices = this.occurrences[replaced];
    for (let i = 0; i < indices.length; i++) {
      const index = indices[i];
      const form = forms[index];
      if (!form) continue;
      if (form.kind !== "table") this.enqueue(index, form);
      else {
        const position = form.variables.indexOf(replaced);
        if (position < 0) continue;
        this.keepTable(index, replaceInTable(form, position, image));
        this.listener?.onChange(form);
      }
      if (image >= 0 && forms[index] && !form.variables.includes(image >> 1)) this.occurrences[image >> 1].push(index);
    }
    this.budget.spend(20 * indices.length);
  }

  /** Returns false if the ideal holds 1. */
  run(): boolean {
    for (let turn = TABLES; turn <= LARGE && !this.isInconsistent; ) {
      const index = this.turns[turn].pop();
      if (index < 0) turn++;
      else {
        this.revise(index, turn);
        turn = TABLES;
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

  /** A table takes each substitution at once, by a lookup, and needs a turn only when it has something to give. */
  private keepTable(index: number, table: TableForm | null): void {
    this.forms[index] = table;
    if (!table) return;
    const members = shapeMembers(table.shape);
    if (members.length > 0 && members[0].variables.length <= 2) this.turns[turnOf(members)].push(index);
  }

  private enqueue(index: number, { kind, variables }: Form): void {
    if (this.isQueued[index]) return;
    this.isQueued[index] = true;
    this.turns[variables.length <= SMALL_VARIABLES ? SMALL : kind === "count" ? COUNTS : LARGE].push(index);
  }

  private revise(index: number, turn: number): void {
    let form = this.forms[index];
    if (form && form.kind !== "table") {
      if (turn !== EQUALITIES) this.isQueued[index] = false;
      form = this.update(index, form);
    }
    if (!form) return;
    const members = linearMembers(form, false);
    if (members.length === 0) return;
    if (turn < turnOf(members)) {
      this.turns[EQUALITIES].push(index);
      return;
    }
    this.listener?.onMembers(index, form, members);
    for (let i = 0; i < members.length; i++) this.learn(members[i]);
  }

  /** Any other form takes all the substitutions that it has missed. */
  private update(index: number, previous: Form): Form | null {
    const { images, values } = this.substitution;
    this.budget.spend(20 + (previous.kind === "terms" ? 10 * previous.terms.length : previous.variables.length));
    let form = vanishesAt(previous, values) ? null : substitute(previous, images);
    if (form && vanishes(form)) form = null;
    if (form && form.kind !== "table" && form.variables.length <= TABULATED_VARIABLES[form.kind]) form = tabulate(form);
    this.forms[index] = form?.kind === "table" && form.shape.isZero ? null : form;
    if (form !== previous) this.listener?.onChange(previous);
    return this.forms[index];
  }
}

function turnOf(members: readonly Linear[]): number {
  for (let i = 0; i < members.length; i++) if (members[i].variables.length < 2) return TABLES;
  return EQUALITIES;
}

/** Counting first gives each list just the room that it needs. One that grows takes several times the memory. */
function occurrencesIn(forms: readonly Form[], variableCount: number): number[][] {
  const counts = new Array<number>(variableCount).fill(0);
  for (let index = 0; index < forms.length; index++) {
    const { variables } = forms[index];
    for (let i = 0; i < variables.length; i++) counts[variables[i]]++;
  }
  const longest = range(counts.reduce((most, count) => Math.max(most, count), 0));
  const lists: number[][] = [];
  for (let v = 0; v < variableCount; v++) lists.push(longest.slice(0, counts[v]));
  for (let index = forms.length - 1; index >= 0; index--) {
    const { variables } = forms[index];
    for (let i = 0; i < variables.length; i++) lists[variables[i]][--counts[variables[i]]] = index;
  }
  return lists;
}
