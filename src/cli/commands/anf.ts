import type { Polynomial } from "../../anf/polynomial.js";
import { anfOfFormula, anfOfTable } from "../../api/anf.js";
import { decodeText } from "../../formats/text.js";
import { InputError } from "../../support/errors.js";
import type { Flags } from "../flags.js";
import { EXIT, print, readBytes, say, toJson } from "../io.js";

const textOf = (argument: string): string => (argument === "-" ? decodeText(readBytes("-")).trim() : argument);

export async function polynomialOf(formula: string | undefined, { table, vars }: Flags): Promise<Polynomial> {
  if (formula !== undefined && table === undefined)
    return anfOfFormula(textOf(formula), vars, { onNote: (note) => say(`note: ${note}`) });
  if (formula === undefined && table !== undefined) return anfOfTable(textOf(table), vars);
  throw new InputError("give either a formula or --table");
}

export async function run(formula: string | undefined, flags: Flags): Promise<number> {
  const given = await polynomialOf(formula, flags);
  const anf = given.ring.withOrder(flags.order ?? "deglex").adopt(given);
  print(
    flags.json
      ? toJson({ variables: anf.ring.variables, anf, degree: anf.degree, terms: anf.terms.length })
      : String(anf),
  );
  return EXIT.done;
}
