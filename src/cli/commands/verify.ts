import { verify } from "../../api/verify.js";
import { plural } from "../../support/limits.js";
import type { Flags } from "../flags.js";
import { loadOne } from "../inputs.js";
import { EXIT, print, readLines, toJson } from "../io.js";
import { engineOptions } from "../monitor.js";

export async function run(argument: string, proof: string, flags: Flags): Promise<number> {
  const clock = engineOptions(flags);
  const input = await loadOne(argument, flags, clock);
  const result = verify(input, readLines(proof), { ...clock, source: proof });
  const { verdict, message, steps, degree } = result;
  if (flags.json) print(toJson(result));
  else
    print(
      `${verdict}: ${message}${verdict === "rejected" ? "" : ` (${plural(steps, "step")}, highest degree ${degree})`}`,
    );
  return verdict === "proved" ? EXIT.done : EXIT.negative;
}
