/** Polynomials in closed form. They take substitutions without expanding; `expansion.ts` writes them out. */

import { BoundedMap } from "../support/bounded-map.js";
import { ascending, picked, range, sortedDistinct } from "../support/lists.js";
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
  UNKNOWN,
  type Values,
  ZERO,
} from "./literal.js";
import { MAX_SHAPE_ARITY, type Restriction, Shape } from "./shape.js";
import { degreeOfTerms, evaluateTerms, substituteTerms, type Terms, variablesOfTerms } from "./terms.js";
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

/** The shape with a literal in for each of its old positions. They go in one at a time, until all are plain variables. */
function tableForm(start: Restriction, given: readonly Literal[]): TableForm {
  let { shape } = start;
  let literals = picked(given, start.positions);
  for (let i = 0; i < literals.length; i++) {
    const literal = literals[i];
    let first = 0;
    while (literals[first] >> 1 !== literal >> 1) first++;
    if (first === i && literal >= 0 && (literal & 1) === 0) continue;
    const next = shape.replace(i, literal < 0 ? literal : literalOf(first) ^ (literal & 1));
    literals[i] &= ~1;
    literals = picked(literals, next.positions);
    shape = next.shape;
    i = -1;
  }
  for (let i = 0; i < literals.length; i++) literals[i] >>= 1;
  return { kind: "table", variables: literals, shape };
}

/** The table with `image` in for the variable at one position; nothing if that makes it zero. */
export function replaceInTable({ variables, shape }: TableForm, position: number, image: Literal): TableForm | null {
  const twin = image < 0 ? -1 : variables.indexOf(image >> 1);
  const next = shape.replace(position, image < 0 ? image : literalOf(twin < 0 ? position : twin) ^ (image & 1));
  if (next.shape.isZero) return null;
  const kept = picked(variables, next.positions);
  if (image >= 0 && twin < 0) kept[position] = image >> 1;
  return { kind: "table", variables: kept, shape: next.shape };
}

const violations = (arity: number, holds: Predicate): TruthTable =>
  TruthTable.of(arity, (point) => !holds(...range(arity).map((i) => (point >> i) & 1)));

const compiled = new WeakMap<Predicate, Restriction[]>();

/**
 * The polynomial that is 0 exactly where the predicate holds. The predicate gets a 0 or 1 for each literal and must
 * depend on nothing else, since its table is kept.
 */
export function satisfying(literals: readonly Literal[], holds: Predicate): Form {
  const arity = literals.length;
  if (arity > MAX_SHAPE_ARITY) return termsForm(substituteTerms(violations(arity, holds).toTerms(), literals));
  let shapes = compiled.get(holds);
  if (!shapes) {
    shapes = [];
    compiled.set(holds, shapes);
  }
  shapes[arity] ??= Shape.restrictionOf(violations(arity, holds));
  return tableForm(shapes[arity], literals);
}

/** Inserting more literals than this one by one could take too long. */
const MAX_UNSORTED = 64;
/** Room to collect a count's terms in, so that the count itself gets arrays of just the right size. */
const spare = { variables: [0], weights: [0] };

/** The variables ascend. They come nearly sorted, so each is inserted from the end. */
function weightedCount(
  literals: readonly Literal[],
  given: readonly number[] | null,
  min: number,
  max: number,
): CountForm {
  const { variables, weights } = spare;
  let length = 0;
  let offset = 0;
  for (let i = 0; i < literals.length; i++) {
    const literal = literals[i];
    if (literal === ZERO) continue;
    let weight = given ? given[i] : 1;
    if (literal & 1) {
      offset += weight;
      weight = -weight;
    }
    if (literal === ONE) continue;
    let slot = length;
    while (slot > 0 && variables[slot - 1] >= literal >> 1) slot--;
    if (slot === length || variables[slot] !== literal >> 1) {
      for (let at = length++; at > slot; at--) {
        variables[at] = variables[at - 1];
        weights[at] = weights[at - 1];
      }
      variables[slot] = literal >> 1;
      weights[slot] = weight;
    } else if (weights[slot] + weight !== 0) weights[slot] += weight;
    else {
      variables.splice(slot, 1);
      weights.splice(slot, 1);
      length--;
    }
  }
  return {
    kind: "count",
    variables: variables.slice(0, length),
    weights: weights.slice(0, length),
    min: min - offset,
    max: max - offset,
  };
}

/** From `min` to `max` of the literals are 1. */
export const between = (literals: readonly Literal[], min: number, max: number): Form =>
  weightedCount(literals.length > MAX_UNSORTED ? literals.toSorted(ascending) : literals, null, min, max);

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
  return { kind: "product", variables: sortedDistinct(variables), factors };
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
  const literals = picked(images, variables);
  // Putting a variable in for itself drops any that do not matter.
  if (form.kind === "table") return tableForm(form.shape.replace(0, literalOf(0)), literals);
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

const countShapes = new BoundedMap<string, Restriction>(5000);

/** By a clause's signs, after a leading 1. */
const clauseShapes: Restriction[] = [];

/** 0 unless the factors are the variables' literals. */
function signsOf({ factors, variables }: ProductForm): number {
  let signs = factors.length === variables.length ? 1 << variables.length : 0;
  for (let i = 0, seen = 0; i < factors.length && signs > 0; i++) {
    const bit = 1 << variables.indexOf(factors[i].variables[0]);
    if (factors[i].variables.length > 1 || seen & bit) return 0;
    seen |= bit;
    if (factors[i].constant) signs |= bit;
  }
  return signs;
}

function restrictionOf(form: Form): Restriction {
  const signs = form.kind === "product" ? signsOf(form) : 0;
  if (signs > 0) clauseShapes[signs] ??= Shape.restrictionOf(tableOf(form));
  if (signs > 0) return clauseShapes[signs];
  if (form.kind !== "count") return Shape.restrictionOf(tableOf(form));
  const key = `${form.min} ${form.max} ${form.weights.join()}`;
  return countShapes.get(key) ?? countShapes.keep(key, Shape.restrictionOf(tableOf(form)));
}

/** The same polynomial as a table. It may have at most `MAX_SHAPE_ARITY` variables. */
export function tabulate(form: Form): TableForm {
  if (form.kind === "table") return form;
  const { shape, positions } = restrictionOf(form);
  return { kind: "table", variables: picked(form.variables, positions), shape };
}

/** Whether the form is the zero polynomial on its face, so that its rule says nothing more. */
export function vanishes(form: Form): boolean {
  if (form.kind === "table") return form.shape.isZero;
  if (form.kind !== "count") return form.kind === "terms" && form.terms.length === 0;
  const { least, most } = countRange(form);
  return form.min <= least && most <= form.max;
}

function areKnown(variables: readonly number[], values: Values): boolean {
  for (let i = 0; i < variables.length; i++) if (values[variables[i]] === UNKNOWN) return false;
  return true;
}

/** A quick test of whether the known values make the form zero, which spares substituting them. False means it cannot tell. */
export function vanishesAt(form: Form, values: Values): boolean {
  // For a list of terms, this test would cost as much as the substitution.
  if (form.kind === "terms") return false;
  if (form.kind !== "product") return areKnown(form.variables, values) && evaluate(form, values) === 0;
  const { factors } = form;
  for (let i = 0; i < factors.length; i++) {
    if (areKnown(factors[i].variables, values) && evaluateLinear(factors[i], values) === 0) return true;
  }
  return false;
}

/** Whether the form is written as a sum of variables and a constant. */
export const isLinear = (form: Form): boolean =>
  form.kind === "product" ? form.factors.length === 1 : form.kind === "terms" && degreeOfTerms(form.terms) === 1;
