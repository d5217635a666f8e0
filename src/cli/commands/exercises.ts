import { exerciseSheet } from "../../practice/exercises.js";
import type { ExplanationFormat } from "../../support/choices.js";
import type { Flags } from "../flags.js";
import { EXIT, say, write } from "../io.js";

export function run(flags: Flags): number {
  const { variables = 3, count = 3, order = "deglex", to = "latex" } = flags;
  const { seed = String(Math.floor(Math.random() * 1e6)) } = flags;
  write(exerciseSheet({ variables, seed, order }, count, to as ExplanationFormat));
  say(
    `seed ${seed}. The set is on the page at #${new URLSearchParams({ v: "1", view: "algebra", exercise: String(variables), seed, order, count: String(count) })}`,
  );
  return EXIT.done;
}
