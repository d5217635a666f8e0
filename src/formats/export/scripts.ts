/** Input for other computer algebra systems. Each script prints the reduced basis when run as it is. */
import type { Order } from "../../anf/monomial.js";
import { printTerms, type Terms } from "../../anf/terms.js";
import { printable } from "../../support/errors.js";

export interface Script {
  readonly names: readonly string[];
  readonly polynomials: readonly Terms[];
  readonly order: Order;
  readonly comments: readonly string[];
  readonly shown?: readonly number[];
}

/** One lower-case letter and indices: no language here reserves such a name. */
const SAFE_NAME = /^[a-z](\d+(_\d+)*)?$/;
/** Macaulay2 reads an underscore as a subscript, and names its own outputs o1, o2, …. */
const SAFE_IN_MACAULAY2 = /^(?!o\d)[a-z]\d*$/;
/** Python's compiler recurses along a sum, and gives up on a long one. */
const MAX_SAGE_SUM = 200;

/** Renames all variables, with a legend, unless all are safe. No ring may be empty, so an empty one gets a variable. */
function prepared(script: Script, safe: RegExp): Script {
  if (script.names.length === 0) return { ...script, names: ["x1"] };
  const isSafe = script.names.every((name) => safe.test(name));
  const names = isSafe ? script.names : script.names.map((_, i) => `x${i + 1}`);
  const legend = isSafe ? [] : names.map((name, i) => `${name} = ${script.names[i]}`);
  const projection = script.shown ? [`Projection: ${script.shown.map((v) => names[v]).join(", ")}`] : [];
  return { ...script, names, comments: [...script.comments, ...legend, ...projection] };
}

/** Comments hold users' text, so nothing in them may end the line, continue it or close a block. */
export const commentLines = (mark: string, comments: readonly string[]): string[] =>
  comments.map(
    (comment) =>
      `${mark} ${printable(comment).replace(/[^\w\s.,:()[\]=+?!/-]|(?<=coding)[:=]|-(?=-)/gu, (c) => (/\p{L}/u.test(c) ? c : c === '"' ? "" : "_"))}`,
  );

const printed = ({ polynomials, names }: Script): string[] => polynomials.map((terms) => printTerms(terms, names));
const withFieldEquations = (script: Script): string[] => [
  ...printed(script),
  ...script.names.map((x) => `${x}^2 + ${x}`),
];
const listed = (items: readonly string[]): string => items.map((item) => `  ${item}`).join(",\n");

export function sage(given: Script): string[] {
  const script = prepared(given, SAFE_NAME);
  const polynomials = script.polynomials.map((terms) => {
    const text = printTerms(terms, script.names);
    return terms.length > MAX_SAGE_SUM ? `sum([${text.replaceAll(" + ", ", ")}])` : text;
  });
  const field = script.order === "degrevlex";
  return [
    ...commentLines("#", ["Run with: sage FILE.sage", ...script.comments]),
    // BRiAl has no true degrevlex, so that order goes through the ordinary ring.
    `R = ${field ? "PolynomialRing(GF(2), " : "BooleanPolynomialRing("}${script.names.length}, "${script.names.join(",")}", order="${script.order}")`,
    "R.inject_variables(verbose=False)",
    `I = R.ideal([R(polynomial) for polynomial in [\n${listed(polynomials.length > 0 ? polynomials : ["0"])}\n]])`,
    ...(field ? ["I += R.ideal([variable^2 + variable for variable in R.gens()])"] : []),
    "for element in I.groebner_basis():",
    "    print(element)",
  ];
}

export function singular(given: Script): string[] {
  const script = prepared(given, SAFE_NAME);
  const order = { lex: "lp", deglex: "Dp", degrevlex: "dp" }[script.order];
  return [
    ...commentLines("//", [
      "Run with: Singular -q FILE",
      "Prints the basis, with the field equations that survive, then the number of solutions.",
      ...script.comments,
    ]),
    `ring boolRing = 2, (${script.names.join(", ")}), ${order};`,
    "short = 0;",
    "option(redSB);",
    `ideal boolIdeal =\n${listed(withFieldEquations(script))};`,
    "ideal boolBasis = std(boolIdeal);",
    "print(boolBasis);",
    "vdim(boolBasis);",
    "quit;",
  ];
}

export function macaulay2(given: Script): string[] {
  const script = prepared(given, SAFE_IN_MACAULAY2);
  const order = { lex: "Lex", deglex: "GLex", degrevlex: "GRevLex" }[script.order];
  const polynomials = withFieldEquations(script).map((text) => (text === "1" ? "1_boolRing" : text));
  return [
    ...commentLines("--", [
      "Run with: M2 --script FILE",
      "Prints the basis, with the field equations that survive.",
      ...script.comments,
    ]),
    `boolRing = ZZ/2[${script.names.join(", ")}, MonomialOrder => ${order}];`,
    `boolIdeal = ideal(\n${listed(polynomials)}\n);`,
    "scan(flatten entries gens gb boolIdeal, element -> print toString element);",
  ];
}

export function magma(given: Script): string[] {
  const script = prepared(given, SAFE_NAME);
  const order = { lex: "lex", deglex: "glex", degrevlex: "grevlex" }[script.order];
  return [
    ...commentLines("//", ["Run with: magma -b FILE", ...script.comments]),
    `R<${script.names.join(", ")}> := BooleanPolynomialRing(${script.names.length}, "${order}");`,
    `I := ideal<R | [R |\n${listed(printed(script))}\n]>;`,
    "print GroebnerBasis(I);",
    "quit;",
  ];
}

/** The format has no comments, so they are left to the caller's notes. */
export function msolve(given: Script, notify: (note: string) => void): string[] {
  const script = prepared({ ...given, comments: [], shown: undefined }, SAFE_NAME);
  if (script.comments.length > 0) notify(`the variables are renamed: ${script.comments.join(", ")}`);
  return [script.names.join(","), "2", withFieldEquations(script).join(",\n").replaceAll(" ", "")];
}

/** Bosphorus's format. Our own reader takes the original names back from the comments. */
export function anf({ names, polynomials, comments, shown }: Script): string[] {
  // Bosphorus counts from 0, so starting at x1 would add a free variable.
  const indexed = names.map((_, i) => `x${i}`);
  return [
    ...commentLines("c note:", comments),
    ...indexed.map((name, i) => `c variable ${name} = ${names[i]}`),
    ...(shown ? [["c p show", ...shown.map((v) => indexed[v]), "END"].join(" ")] : []),
    ...polynomials.map((terms) => printTerms(terms, indexed)),
  ];
}
