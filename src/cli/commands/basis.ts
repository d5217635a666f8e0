import { isBoolean, type RingElement } from "../../anf/element.js";
import { type GroebnerOptions, groebnerBasis, puzzleSystem } from "../../api/basis.js";
import { checkBasis, inOrder } from "../../api/textbook.js";
import { type FieldBasis, FieldSystem } from "../../fields/basis.js";
import type { Read } from "../../formats/input.js";
import { withVariables } from "../../formats/systems/read.js";
import type { GroebnerBasis } from "../../groebner/basis.js";
import type { BudgetOptions } from "../../support/budget.js";
import { InputError } from "../../support/errors.js";
import { plural } from "../../support/limits.js";
import type { Flags } from "../flags.js";
import { loadAnyOne } from "../inputs.js";
import { EXIT, print, say, toJson } from "../io.js";
import { engineOptions } from "../monitor.js";
import { shareMatrices } from "../threads.js";
import { tuneCompiler } from "../v8.js";

/** With `--vars`, a puzzle stands for its polynomials in that order of the variables. */
export async function loadGenerators(argument: string, flags: Flags, clock: BudgetOptions): Promise<Read["input"]> {
  tuneCompiler();
  shareMatrices(flags.jobs);
  const input = await loadAnyOne(argument, flags, clock);
  return flags.vars && "clues" in input ? withVariables(puzzleSystem(input, flags), flags.vars) : input;
}

/** The input's own polynomials, in the order that the flags ask for. */
export const listOf = (input: Read["input"], flags: Flags): ReturnType<typeof inOrder<RingElement>> =>
  inOrder<RingElement>("clues" in input ? puzzleSystem(input, flags) : input, flags.order);

/** The basis in whichever ring the input has. */
export const basisOfInput = (
  input: Read["input"],
  options: Omit<GroebnerOptions, "observer">,
): GroebnerBasis | FieldBasis =>
  input instanceof FieldSystem ? groebnerBasis(input, options) : groebnerBasis(input, options);

function printCheck(input: Read["input"], flags: Flags, options: BudgetOptions): void {
  if (flags.cofactors || flags.eliminate || flags.standardMonomials)
    throw new InputError(
      "--check computes no basis, so it goes with none of --cofactors, --eliminate and --standard-monomials",
    );
  const list = listOf(input, flags);
  const found = checkBasis(list, options);
  const { isBasis, isMinimal, isReduced, pair = [], remainder } = found;
  const names = pair.map((member) => (typeof member === "number" ? `f${member}` : member));
  const quality = isReduced
    ? "and it is the reduced one"
    : isMinimal
      ? "and it is minimal but not reduced"
      : "but it is not minimal, and so not reduced";
  if (flags.json) print(toJson({ variables: list.ring.variables, order: list.ring.order, ...found }));
  else if (isBasis) print(`this is a Gröbner basis in the order ${list.ring.order}, ${quality}`);
  else
    print(
      `this is not a Gröbner basis in the order ${list.ring.order}: S(${names.join(", ")}) leaves the remainder ${remainder}`,
    );
}

export async function run(argument: string, flags: Flags): Promise<number> {
  const options = engineOptions(flags);
  const input = await loadGenerators(argument, flags, options);
  if (flags.check) {
    printCheck(input, flags, options);
    return EXIT.done;
  }
  const { order, encoding, eliminate } = flags;
  const start = performance.now();
  const basis = basisOfInput(input, {
    ...options,
    order,
    encoding,
    eliminate,
    cofactors: flags.cofactors,
    onNote: say,
  });
  const { ring, polynomials, cofactors, stats } = basis;
  const ms = Math.round(100 * (performance.now() - start)) / 100;
  const standardMonomials = !flags.standardMonomials
    ? undefined
    : basis.countSolutions(options) === "infinite"
      ? "infinite"
      : basis.standardMonomials(options);
  const inputs = cofactors && listOf(input, flags).polynomials;
  if (!flags.json && (stats.route !== "engine" || stats.splits > 0))
    say(`route: ${stats.route} (${plural(stats.splits, "split")})`);

  if (flags.json)
    print(
      toJson({
        field: isBoolean(ring) ? undefined : ring.fieldName,
        variables: ring.variables,
        order: ring.order,
        basis: polynomials,
        standardMonomials,
        inputs,
        cofactors,
        stats: { ms, ...stats },
      }),
    );
  else if (!cofactors) for (const g of polynomials) print(String(g));
  else {
    for (const [j, f] of (inputs ?? []).entries()) print(`f${j + 1} = ${f}`);
    for (const [i, g] of polynomials.entries()) {
      print(`${g} = ${cofactors[i].flatMap((q, j) => (q.isZero ? [] : `(${q})*f${j + 1}`)).join(" + ")}`);
    }
  }
  if (standardMonomials && !flags.json)
    print(
      `# standard monomials: ${standardMonomials === "infinite" ? "infinitely many" : standardMonomials.join(", ") || "none"}`,
    );
  return EXIT.done;
}
