import type { RingElement } from "../../anf/element.js";
import { divide } from "../../api/textbook.js";
import type { Flags } from "../flags.js";
import { EXIT, print, toJson } from "../io.js";
import { engineOptions } from "../monitor.js";
import { listOf, loadGenerators } from "./basis.js";
import { dividendOf } from "./reduce.js";

export async function run(argument: string, text: string, flags: Flags): Promise<number> {
  const options = engineOptions(flags);
  const input = await loadGenerators(argument, flags, options);
  const list = listOf(input, flags);
  const { quotients, remainder } = divide<RingElement>(dividendOf(text, input, flags), list, options);
  const { variables, order } = list.ring;
  if (flags.json) print(toJson({ variables, order, divisors: list.polynomials, quotients, remainder }));
  else print([...quotients.map((q, i) => `q${i + 1} = ${q}`), `r = ${remainder}`].join("\n"));
  return EXIT.done;
}
