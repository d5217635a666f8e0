/** A product of distinct variables, as their indices in ascending order. Variable 0 is the largest; `[]` is 1. */
export type Monomial = readonly number[];

export const ORDERS = ["lex", "deglex", "degrevlex"] as const;
export type Order = (typeof ORDERS)[number];

/** Negative when `a` is the larger monomial, so that sorting puts the leading term first. */
export type MonomialComparator = (a: Monomial, b: Monomial) => number;

function lex(a: Monomial, b: Monomial): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return b.length - a.length;
}

function degrevlex(a: Monomial, b: Monomial): number {
  if (a.length !== b.length) return b.length - a.length;
  for (let i = a.length - 1; i >= 0; i--) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

export const LARGEST_FIRST: Record<Order, MonomialComparator> = {
  lex,
  deglex: (a, b) => b.length - a.length || lex(a, b),
  degrevlex,
};

/** Since x·x = x, the product is the union of the variables. */
export function multiplyMonomials(a: Monomial, b: Monomial): Monomial {
  const product: number[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const next = Math.min(a[i], b[j]);
    product.push(next);
    if (a[i] === next) i++;
    if (b[j] === next) j++;
  }
  while (i < a.length) product.push(a[i++]);
  while (j < b.length) product.push(b[j++]);
  return product;
}

export const divides = (divisor: Monomial, monomial: Monomial): boolean => divisor.every((v) => monomial.includes(v));
