import { type Polynomial, Ring } from "../../anf/polynomial.js";
import { FieldSystem } from "../../fields/basis.js";
import type { FieldPolynomial } from "../../fields/polynomial.js";
import type { Read } from "../../formats/input.js";
import { idealOf } from "../../puzzles/ideal.js";
import { at, InputError, quote } from "../../support/errors.js";
import type { Flags } from "../flags.js";
import { EXIT, print, say, toJson } from "../io.js";
import { engineOptions } from "../monitor.js";
import { basisOfInput, loadGenerators } from "./basis.js";

export function dividendOf(text: string, input: Read["input"], { encoding }: Flags): Polynomial | FieldPolynomial {
  if (text.startsWith("--")) throw new InputError(`unknown option ${quote(text)}`);
  const ring = input instanceof FieldSystem ? input.ring : new Ring(idealOf(input, { encoding }).names);
  return at({ source: "the polynomial" }, () => ring.parse(text));
}

export async function run(argument: string, text: string, flags: Flags): Promise<number> {
  const options = engineOptions(flags);
  const input = await loadGenerators(argument, flags, options);
  const dividend = dividendOf(text, input, flags);
  const basis = basisOfInput(input, { ...options, order: flags.order, encoding: flags.encoding, onNote: say });
  const remainder = basis.normalForm(dividend as Polynomial & FieldPolynomial, options);
  const { variables, order } = basis.ring;
  print(flags.json ? toJson({ variables, order, remainder, isMember: remainder.isZero }) : String(remainder));
  if (!flags.json) say(`the polynomial is ${remainder.isZero ? "" : "not "}in the ideal`);
  return EXIT.done;
}
