/** The stated limits. docs/command.md lists them for users. */
export const LIMITS = {
  fileBytes: 64 * 2 ** 20,
  boardSide: 200,
  /** The distinct-lines rule grows with the cube of the side. */
  binarySide: 100,
  variables: 1_000_000,
  /** A monomial in the engine takes one bit for each variable. */
  basisVariables: 20_000,
  expansionTerms: 5_000_000,
  truthTableVariables: 22,
  formulaDepth: 200,
  blankCountCells: 200,
  generatedSide: 30,
  /** Over a field: the variables, an exponent as it is typed, and the digits of a numerator or a denominator. */
  fieldVariables: 200,
  exponent: 1000,
  coefficientDigits: 10_000,
  /** The terms that one product over a field may have before they are collected. */
  productTerms: 250_000,
  /** Phones take 12 to 108 megapixels. */
  picturePixels: 120_000_000,
  memoryMb: 4096,
} as const;

/** Digits in groups of three. By hand, because the first use of `Intl` costs a large share of a short run. */
export const grouped = (count: number | bigint): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

/** A count in a message. One that would fill lines is given by its size. */
export function roughly(count: number | bigint): string {
  const digits = BigInt(count === Infinity ? Number.MAX_VALUE : count).toString();
  return digits.length > 18 ? `over 10^${digits.length - 1}` : grouped(count);
}

export const plural = (count: number | bigint, noun: string): string =>
  `${grouped(count)} ${noun}${Number(count) === 1 ? "" : "s"}`;
