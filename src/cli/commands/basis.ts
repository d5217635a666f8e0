import { groebnerBasis, puzzleSystem } from "../../api/basis.js";
import { withVariables } from "../../formats/systems/read.js";
import type { Puzzle } from "../../puzzles/puzzle.js";
import { System } from "../../solve/system.js";
import type { BudgetOptions } from "../../support/budget.js";
import { plural } from "../../support/limits.js";
import type { Flags } from "../flags.js";
import { loadOne } from "../inputs.js";
import { EXIT, print, say, toJson } from "../io.js";
import { engineOptions } from "../monitor.js";
import { tuneCompiler } from "../v8.js";

/** With `--vars`, a puzzle stands for its polynomials in that order of the variables. */
export async function loadGenerators(argument: string, flags: Flags, clock: BudgetOptions): Promise<Puzzle | System> {
  tuneCompiler();
  const input = await loadOne(argument, flags, clock);
  return flags.vars && !(input instanceof System) ? withVariables(puzzleSystem(input, flags), flags.vars) : input;
}

export async function run(argument: string, flags: Flags): Promise<number> {
  const options = engineOptions(flags);
  const input = await loadGenerators(argument, flags, options);
  const { order, encoding, eliminate } = flags;
  const start = performance.now();
  const basis = groebnerBasis(input, {
    ...options,
    order,
    encoding,
    eliminate,
    cofactors: flags.cofactors,
    onNote: say,
  });
  const { ring, polynomials, cofactors, stats } = basis;
  const ms = Math.round(100 * (performance.now() - start)) / 100;
  const standardMonomials = flags.standardMonomials ? basis.standardMonomials(options) : undefined;
  const inputs =
    cofactors && (input instanceof System ? input : puzzleSystem(input, flags)).polynomials.map((f) => ring.adopt(f));
  if (!flags.json && (stats.route !== "engine" || stats.splits > 0))
    say(`route: ${stats.route} (${plural(stats.splits, "split")})`);

  if (flags.json)
    print(
      toJson({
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
  if (standardMonomials && !flags.json) print(`# standard monomials: ${standardMonomials.join(", ") || "none"}`);
  return EXIT.done;
}
