import { fieldOf } from "../../fields/field.js";
import { sheetOf, systemsOfSeed, writeSheet } from "../../practice/sheet.js";
import type { ExplanationFormat } from "../../support/choices.js";
import type { Flags } from "../flags.js";
import { EXIT, say, write } from "../io.js";

export function run(flags: Flags): number {
  const field = flags.field && fieldOf(flags.field).name;
  const { variables = field ? 2 : 3, count = 3, order = "deglex", to = "latex" } = flags;
  const { seed = String(Math.floor(Math.random() * 1e6)) } = flags;
  const sheet = sheetOf(systemsOfSeed({ variables, seed, order, field }, count));
  write(writeSheet(flags.answers === false ? { ...sheet, answers: [] } : sheet, to as ExplanationFormat));
  const link = {
    v: "1",
    view: "algebra",
    exercise: String(variables),
    seed,
    order,
    count: String(count),
    ...(field && { field }),
  };
  say(`seed ${seed}. The set is on the page at #${new URLSearchParams(link)}`);
  return EXIT.done;
}
