import { type Polynomial, Ring } from "../../anf/polynomial.js";
import { groebnerBasis } from "../../api/basis.js";
import { idealOf } from "../../puzzles/ideal.js";
import type { Puzzle } from "../../puzzles/puzzle.js";
import type { System } from "../../solve/system.js";
import { at } from "../../support/errors.js";
import type { Flags } from "../flags.js";
import { EXIT, print, say, toJson } from "../io.js";
import { engineOptions } from "../monitor.js";
import { loadGenerators } from "./basis.js";

export const dividendOf = (text: string, input: Puzzle | System, { encoding }: Flags): Polynomial =>
  at({ source: "the polynomial" }, () => new Ring(idealOf(input, { encoding }).names).parse(text));

export async function run(argument: string, text: string, flags: Flags): Promise<number> {
  const options = engineOptions(flags);
  const input = await loadGenerators(argument, flags, options);
  const dividend = dividendOf(text, input, flags);
  const basis = groebnerBasis(input, { ...options, order: flags.order, encoding: flags.encoding, onNote: say });
  const remainder = basis.normalForm(dividend, options);
  const { variables, order } = basis.ring;
  print(flags.json ? toJson({ variables, order, remainder, isMember: remainder.isZero }) : String(remainder));
  if (!flags.json) say(`the polynomial is ${remainder.isZero ? "" : "not "}in the ideal`);
  return EXIT.done;
}
