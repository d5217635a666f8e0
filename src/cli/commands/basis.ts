import { groebnerBasis, puzzleSystem } from "../../api/basis.js";
import { withVariables } from "../../formats/systems/read.js";
import { System } from "../../solve/system.js";
import { plural } from "../../support/limits.js";
import type { Flags } from "../flags.js";
import { loadOne } from "../inputs.js";
import { EXIT, print, say, toJson } from "../io.js";
import { engineOptions } from "../monitor.js";
import { tuneCompiler } from "../tuning.js";

export async function run(argument: string, flags: Flags): Promise<number> {
  tuneCompiler();
  const options = engineOptions(flags);
  const loaded = await loadOne(argument, flags, options);
  const input =
    flags.vars && !(loaded instanceof System) ? withVariables(puzzleSystem(loaded, flags), flags.vars) : loaded;
  const { order, encoding, cofactors: withCofactors } = flags;
  const start = performance.now();
  const { ring, polynomials, cofactors, stats } = groebnerBasis(input, {
    ...options,
    order,
    encoding,
    cofactors: withCofactors,
    onNote: say,
  });
  const ms = Math.round(100 * (performance.now() - start)) / 100;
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
  return EXIT.done;
}
