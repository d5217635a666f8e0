import { InputError } from "../support/errors.js";

/** Share `index` of `of` disjoint shares, counted from 1. */
export interface Part {
  readonly index: number;
  readonly of: number;
}

export const WHOLE: Part = { index: 1, of: 1 };

export function checkPart(part: Part | undefined): void {
  if (
    !part ||
    (Number.isSafeInteger(part.of) && Number.isInteger(part.index) && part.index >= 1 && part.index <= part.of)
  )
    return;
  throw new InputError(`there is no part ${part.index} of ${part.of}: parts count from 1`);
}

/** Every share goes through the same items in the same order, and keeps its own. */
export function* dealt<T>(items: Iterable<T>, { index, of }: Part = WHOLE): Generator<T> {
  let turn = 0;
  for (const item of items) if (turn++ % of === index - 1) yield item;
}

/** A share of a count that every share has taken whole, since it was quick. */
export const shareOf = (total: bigint, { index, of }: Part = WHOLE): bigint =>
  (total + BigInt(of - index)) / BigInt(of);
