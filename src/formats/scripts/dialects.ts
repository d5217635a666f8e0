/** All that differs between the languages of the algebra systems. A function that is not listed here is refused. */

import type { Order } from "../../anf/monomial.js";
import type { Syntax } from "../../syntax/grammar.js";

/** What a function may do. `operations.ts` has one entry for each. */
export type Operation =
  | "field"
  | "ring"
  | "booleanRing"
  | "generators"
  | "generator"
  | "injectVariables"
  | "symbols"
  | "injectSymbols"
  | "ideal"
  | "fieldIdeal"
  | "basis"
  | "basisAsIdeal"
  | "basisInVariables"
  | "solutions"
  | "equation"
  | "fraction"
  | "sum"
  | "product"
  | "range"
  | "same"
  | "output"
  | "quit";

export interface Dialect extends Syntax {
  readonly name: string;
  readonly assignment: "=" | ":=";
  readonly firstIndex: number;
  /** Python's ways: `+` joins lists, `+=` changes a list in place, and a loop's body is indented. */
  readonly isPython?: boolean;
  /** Whether the script needs no ring, since any name that has no value is a variable. */
  readonly hasFreeNames?: boolean;
  /** Names that may be assigned to, and change only what is printed. */
  readonly settings?: readonly string[];
  /** The fields that have names, by their characteristic. */
  readonly fields: Readonly<Record<string, bigint>>;
  readonly defaultOrder: Order;
  readonly orders: Readonly<Record<string, Order>>;
  readonly functions: ReadonlyMap<string, Operation>;
}

/** From each operation's names, with spaces between them. */
const functionsOf = (table: Partial<Record<Operation, string>>): Map<string, Operation> =>
  new Map(
    Object.entries(table).flatMap(([operation, names]) =>
      names.split(" ").map((name) => [name, operation as Operation] as const),
    ),
  );

const C_COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//y;

const PYTHON = {
  comment: /#.*/y,
  endsAtLines: true,
  assignment: "=",
  option: "=",
  callsWith: "(",
  firstIndex: 0,
  isPython: true,
} as const;

export const SAGE: Dialect = {
  ...PYTHON,
  name: "Sage",
  powers: ["^", "**"],
  fields: { QQ: 0n },
  defaultOrder: "degrevlex",
  orders: { lex: "lex", deglex: "deglex", degrevlex: "degrevlex", lp: "lex", Dp: "deglex", dp: "degrevlex" },
  functions: functionsOf({
    field: "GF FiniteField Integers Zmod IntegerModRing RationalField",
    ring: "PolynomialRing",
    booleanRing: "BooleanPolynomialRing",
    generators: "gens",
    generator: "gen variable",
    injectVariables: "inject_variables",
    ideal: "ideal Ideal",
    fieldIdeal: "FieldIdeal",
    basis: "groebner_basis",
    solutions: "variety vector_space_dimension",
    sum: "sum",
    product: "prod",
    range: "range",
    same: "list tuple Sequence time",
    output: "print show pretty_print latex len str format dimension degree normal_basis basis_is_groebner is_groebner",
    quit: "quit exit",
  }),
};

export const SYMPY: Dialect = {
  ...PYTHON,
  name: "SymPy",
  powers: ["**"],
  fields: { QQ: 0n },
  defaultOrder: "lex",
  orders: { lex: "lex", grlex: "deglex", grevlex: "degrevlex" },
  functions: functionsOf({
    field: "GF FF",
    symbols: "symbols Symbol",
    injectSymbols: "var",
    basisInVariables: "groebner solve solve_poly_system",
    equation: "Eq",
    fraction: "Rational",
    sum: "sum",
    product: "prod",
    range: "range",
    same: "list tuple expand S Integer",
    output: "print pprint display latex len str format init_printing",
    quit: "quit exit",
  }),
};

export const SINGULAR: Dialect = {
  name: "Singular",
  comment: C_COMMENT,
  endsAtLines: false,
  assignment: "=",
  option: "",
  callsWith: "(",
  powers: ["^", "**"],
  firstIndex: 1,
  types: ["ring", "ideal", "poly", "int", "number", "def"],
  settings: ["short", "echo", "printlevel", "timer", "rtimer"],
  fields: { QQ: 0n },
  defaultOrder: "degrevlex",
  orders: { lp: "lex", Dp: "deglex", dp: "degrevlex" },
  functions: functionsOf({
    generator: "var",
    ideal: "ideal",
    basisAsIdeal: "std slimgb groebner stdfglm",
    solutions: "vdim",
    same: "setring",
    output: "print string size ncols dim deg lead kbase option LIB",
    quit: "quit exit",
  }),
};

export const MACAULAY2: Dialect = {
  name: "Macaulay2",
  comment: /--.*|-\*[\s\S]*?\*-/y,
  endsAtLines: true,
  assignment: "=",
  option: "=>",
  sideBySide: "call",
  callsWith: "(",
  powers: ["^"],
  firstIndex: 0,
  fields: { QQ: 0n },
  defaultOrder: "degrevlex",
  orders: { Lex: "lex", GLex: "deglex", GRevLex: "degrevlex" },
  functions: functionsOf({
    field: "GF",
    generators: "gens generators",
    ideal: "ideal",
    basis: "gb groebnerBasis",
    same: "flatten entries transpose toList time use",
    output: "print toString netList scan dim degree numgens leadTerm",
    quit: "quit exit end",
  }),
};

export const MAGMA: Dialect = {
  name: "Magma",
  comment: C_COMMENT,
  endsAtLines: false,
  assignment: ":=",
  option: ":=",
  callsWith: "(",
  powers: ["^"],
  firstIndex: 1,
  fields: {},
  defaultOrder: "lex",
  orders: { lex: "lex", glex: "deglex", grevlex: "degrevlex" },
  functions: functionsOf({
    field: "GF FiniteField GaloisField Integers IntegerRing Rationals RationalField",
    ring: "PolynomialRing",
    booleanRing: "BooleanPolynomialRing",
    ideal: "ideal Ideal",
    basis: "GroebnerBasis Groebner",
    solutions: "Variety VarietySequence",
    same: "time",
    output: "print printf Dimension SetVerbose",
    quit: "quit exit",
  }),
};

export const MATHEMATICA: Dialect = {
  name: "Mathematica",
  comment: /\(\*[\s\S]*?\*\)/y,
  endsAtLines: true,
  assignment: "=",
  option: "->",
  sideBySide: "product",
  callsWith: "[",
  powers: ["^"],
  firstIndex: 1,
  hasFreeNames: true,
  fields: { Rationals: 0n },
  defaultOrder: "lex",
  orders: { Lexicographic: "lex", DegreeLexicographic: "deglex", DegreeReverseLexicographic: "degrevlex" },
  functions: functionsOf({
    basisInVariables: "GroebnerBasis Solve",
    same: "Expand",
    output: "Print Length TableForm Column",
    quit: "Quit Exit",
  }),
};

/** The first dialect with a line like this is the script's. */
const SIGNS: readonly (readonly [Dialect, RegExp])[] = [
  [SYMPY, /^(from|import) sympy\b|= ?symbols ?\(/],
  [SINGULAR, /(^|; ?)ring \w+ ?[=;]/],
  [MAGMA, /:= ?(Boolean)?PolynomialRing ?\(/],
  [SAGE, /PolynomialRing ?\(|^\w+\.<[^>]*> ?=|= ?(GF ?\(\d+\)|FiniteField ?\(\d+\)|QQ|ZZ|RR|CC) ?\[ ?["']/],
  [MACAULAY2, /= ?\(?(ZZ ?\/ ?\d+|GF ?\(?[\d^]+\)?|QQ|ZZ|RR|CC)\)? ?\[|^(\w+ ?= ?)?ideal ?\(/],
  [MACAULAY2, /^\w+ ?= ?(ZZ ?\/ ?\d+|QQ) ?;?$/],
  [MATHEMATICA, /\b(GroebnerBasis|Solve) ?\[/],
];

export function dialectOf(lines: readonly string[]): Dialect | undefined {
  const plain = lines.map((line) => line.replace(/\s+/g, " "));
  return SIGNS.find(([, sign]) => plain.some((line) => sign.test(line)))?.[0];
}
