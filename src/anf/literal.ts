import { picked, sumOfVariables } from "../support/lists.js";

/** A variable x (2·index), its complement x + 1 (2·index + 1), or a constant. The low bit is always the "+ 1". */
export type Literal = number;

export const ZERO: Literal = -2;
export const ONE: Literal = -1;

export const literalOf = (variable: number): Literal => 2 * variable;
export const variableOf = (literal: Literal): number => literal >> 1;
export const not = (literal: Literal): Literal => literal ^ 1;
export const isConstant = (literal: Literal): boolean => literal < 0;

/** For each variable, the literal that replaces it. */
export type Images = ArrayLike<Literal>;

/** For each variable 0, 1 or, in a partial assignment, `UNKNOWN`. */
export type Values = ArrayLike<number>;
export const UNKNOWN = 2;

export const imageOf = (literal: Literal, images: Images): Literal =>
  literal < 0 ? literal : images[literal >> 1] ^ (literal & 1);

/** The value of a literal whose variable has one. */
export const literalValue = (literal: Literal, values: Values): number =>
  (literal < 0 ? 0 : values[literal >> 1]) ^ (literal & 1);

/** A sum of distinct variables, in ascending order, plus a constant. */
export interface Linear {
  readonly variables: readonly number[];
  readonly constant: number;
}

export function sumOfLiterals(literals: readonly Literal[], constant = 0): Linear {
  const variables: number[] = [];
  let parity = constant;
  for (let i = 0; i < literals.length; i++) {
    parity ^= literals[i] & 1;
    if (literals[i] >= 0) variables.push(literals[i] >> 1);
  }
  return { variables: sumOfVariables(variables), constant: parity };
}

export const substituteLinear = ({ variables, constant }: Linear, images: Images): Linear =>
  sumOfLiterals(picked(images, variables), constant);

/** Replaces each variable i by `names[i]`. */
export const renameLinear = ({ variables, constant }: Linear, names: readonly number[]): Linear => ({
  variables: sumOfVariables(picked(names, variables)),
  constant,
});

export function evaluateLinear({ variables, constant }: Linear, values: Values): number {
  let value = constant;
  for (let i = 0; i < variables.length; i++) value ^= values[variables[i]];
  return value;
}
