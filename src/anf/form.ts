/** Polynomials in closed form. They take substitutions without expanding; `expansion.ts` writes them out. */
import { ascending } from "../support/lists.js";
import { popcount } from "./bits.js";
import {
  evaluateLinear,
  type Images,
  type Linear,
  type Literal,
  literalOf,
  ONE,
  substituteLinear,
  sumOfLiterals,
  type Values,
} from "./literal.js";
import { monomialOf } from "./monomial.js";
import { MAX_SHAPE_ARITY, Shape } from "./shape.js";
import { evaluateTerms, substituteTerms, type Terms, variablesOfTerms } from "./terms.js";
import { TruthTable } from "./truth-table.js";

/** A small polynomial given by its truth table. */
export interface TableForm {
  readonly kind: "table";
  readonly variables: readonly number[];
  readonly shape: Shape;
}

/** 0 exactly where min ≤ Σ weight·variable ≤ max, as integers. Substitution makes weights other than 1. */
export interface CountForm {
  readonly kind: "count";
  readonly variables: readonly number[];
  readonly weights: readonly number[];
  readonly min: number;
  readonly max: number;
}

/** A product of linear forms, none of them constant. With no factor it is 1. */
export interface ProductForm {
  readonly kind: "product";
  readonly variables: readonly number[];
  readonly factors: readonly Linear[];
}

export interface TermsForm {
  readonly kind: "terms";
  readonly variables: readonly number[];
  readonly terms: Terms;
}

/** A polynomial that is 0 where its rule holds. `variables` has no repeats. */
export type Form = TableForm | CountForm | ProductForm | TermsForm;

export type Predicate = (...values: number[]) => boolean;

export const termsForm = (terms: Terms): TermsForm => ({ kind: "terms", variables: variablesOfTerms(terms), terms });

const ZERO_FORM: Form = termsForm([]);

function tableForm(shape: Shape, literals: readonly Literal[]): TableForm {
  const { shape: restricted, positions } = shape.substitute(literals);
  const variables: number[] = [];
  for (let i = 0; i < positions.length; i++) variables.push(literals[positions[i]] >> 1);
  return { kind: "table", variables, shape: restricted };
}

const compiled = new WeakMap<Predicate, Shape[]>();

/**
 * The polynomial that is 0 exactly where the predicate holds. The predicate gets a 0 or 1 for each literal and must
 * depend on nothing else, since its table is kept.
 */
export function satisfying(literals: readonly Literal[], holds: Predicate): Form {
  const arity = literals.length;
  const violations = (): TruthTable =>
    TruthTable.of(arity, (point) => !holds(...literals.map((_, i) => (point >> i) & 1)));
  if (arity > MAX_SHAPE_ARITY) return termsForm(substituteTerms(violations().toTerms(), literals));
  let shapes = compiled.get(holds);
  if (!shapes) {
    shapes = [];
    compiled.set(holds, shapes);
  }
  shapes[arity] ??= Shape.of(violations());
  return tableForm(shapes[arity], literals);
}

/** The variables ascend. They come nearly sorted, so each is inserted from the end. */
function weightedCount(
  literals: readonly Literal[],
  given: readonly number[] | null,
  min: number,
  max: number,
): CountForm {
  const variables: number[] = [];
  const weights: number[] = [];
  let offset = 0;
  for (let i = 0; i < literals.length; i++) {
    let weight = given ? given[i] : 1;
    if (literals[i] & 1) {
      offset += weight;
      weight = -weight;
    }
    const variable = literals[i] >> 1;
    if (variable < 0) continue;
    let slot = variables.length;
    while (slot > 0 && variables[slot - 1] >= variable) slot--;
    if (slot === variables.length) {
      variables.push(variable);
      weights.push(weight);
    } else if (variables[slot] !== variable) {
      variables.splice(slot, 0, variable);
      weights.splice(slot, 0, weight);
    } else if (weights[slot] + weight !== 0) weights[slot] += weight;
    else {
      variables.splice(slot, 1);
      weights.splice(slot, 1);
    }
  }
  return { kind: "count", variables, weights, min: min - offset, max: max - offset };
}

/** From `min` to `max` of the literals are 1. */
export const between = (literals: readonly Literal[], min: number, max: number): Form =>
  weightedCount(literals.toSorted(ascending), null, min, max);

export const exactly = (literals: readonly Literal[], count: number): Form => between(literals, count, count);

/** The least and the greatest value that the count's sum can take. */
export function countRange({ weights }: CountForm): { least: number; most: number } {
  let least = 0;
  let most = 0;
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] < 0) least += weights[i];
    else most += weights[i];
  }
  return { least, most };
}

function productOfLinears<T>(items: readonly T[], linearOf: (item: T) => Linear): Form {
  const factors: Linear[] = [];
  const variables: number[] = [];
  for (const item of items) {
    const factor = linearOf(item);
    if (factor.variables.length > 0) factors.push(factor);
    else if (factor.constant === 0) return ZERO_FORM;
    for (const variable of factor.variables) variables.push(variable);
  }
  return { kind: "product", variables: monomialOf(variables), factors };
}

/** The product of sums of literals: at least one of the sums is 0. */
export const product = (sums: readonly (readonly Literal[])[]): Form =>
  productOfLinears(sums, (literals) => sumOfLiterals(literals));

/** The product of the literals: they are not all 1. */
export const notAll = (literals: readonly Literal[]): Form =>
  productOfLinears(literals, (literal) => sumOfLiterals([literal]));

const IS_VALUE: Predicate[] = [(x) => x === 0, (x) => x === 1];

/** The literals add up to `parity`. A clue, the commonest case, is made a table at once. */
export const sumIs = (literals: readonly Literal[], parity: number): Form =>
  literals.length === 1
    ? satisfying(literals, IS_VALUE[parity & 1])
    : product([parity & 1 ? [...literals, ONE] : literals]);

export const linearForm = (linear: Linear): Form => productOfLinears([linear], (factor) => factor);

export function substitute(form: Form, images: Images): Form {
  const { variables } = form;
  let same = 0;
  while (same < variables.length && images[variables[same]] === literalOf(variables[same])) same++;
  if (same === variables.length) return form;
  if (form.kind === "product") return productOfLinears(form.factors, (factor) => substituteLinear(factor, images));
  if (form.kind === "terms") return termsForm(substituteTerms(form.terms, images));
  const literals: Literal[] = [];
  for (let i = 0; i < variables.length; i++) literals.push(images[variables[i]]);
  if (form.kind === "table") return tableForm(form.shape, literals);
  return weightedCount(literals, form.weights, form.min, form.max);
}

/** The value of the polynomial: 0 if the rule holds, 1 if it is broken. */
export function evaluate(form: Form, values: Values): number {
  const { variables } = form;
  let total = 0;
  switch (form.kind) {
    case "table":
      for (let i = 0; i < variables.length; i++) total |= values[variables[i]] << i;
      return form.shape.table.at(total);
    case "count":
      for (let i = 0; i < variables.length; i++) total += values[variables[i]] * form.weights[i];
      return total < form.min || total > form.max ? 1 : 0;
    case "product":
      return form.factors.every((factor) => evaluateLinear(factor, values) === 1) ? 1 : 0;
    case "terms":
      return evaluateTerms(form.terms, values);
  }
}

/** The form's values, with `form.variables[i]` as variable i. */
export function tableOf(form: Form): TruthTable {
  const { variables } = form;
  if (form.kind === "table") return form.shape.table;
  if (form.kind === "terms") return TruthTable.ofTerms(form.terms, variables);
  if (form.kind === "count") {
    const sums = [0];
    for (const weight of form.weights) for (let i = 0, n = sums.length; i < n; i++) sums.push(sums[i] + weight);
    return TruthTable.of(variables.length, (point) => sums[point] < form.min || sums[point] > form.max);
  }
  const masks = form.factors.map((factor) => factor.variables.reduce((all, v) => all | (1 << variables.indexOf(v)), 0));
  return TruthTable.of(variables.length, (point) =>
    masks.every((mask, i) => (popcount(point & mask) & 1) !== form.factors[i].constant),
  );
}

/** The same polynomial as a table. It may have at most `MAX_SHAPE_ARITY` variables. */
export const tabulate = (form: Form): TableForm =>
  form.kind === "table" ? form : tableForm(Shape.of(tableOf(form)), form.variables.map(literalOf));

/** Whether the form is the zero polynomial on its face, so that its rule says nothing more. */
export function vanishes(form: Form): boolean {
  if (form.kind === "table") return form.shape.arity === 0 && form.shape.table.at(0) === 0;
  if (form.kind !== "count") return form.kind === "terms" && form.terms.length === 0;
  const { least, most } = countRange(form);
  return form.min <= least && most <= form.max;
}
