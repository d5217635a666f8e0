import { existsSync } from "node:fs";
import { explain, type Subject } from "../../api/explain.js";
import { explanationRenderer } from "../../explain/render.js";
import type { Read } from "../../formats/input.js";
import { isPuzzleLink } from "../../formats/puzzles/read.js";
import type { BudgetOptions } from "../../support/budget.js";
import type { ExplanationFormat } from "../../support/choices.js";
import { InputError } from "../../support/errors.js";
import type { Flags } from "../flags.js";
import { loadAnyOne } from "../inputs.js";
import { EXIT, write } from "../io.js";
import { engineOptions } from "../monitor.js";
import { polynomialOf } from "./anf.js";
import { loadGenerators } from "./basis.js";
import { dividendOf } from "./reduce.js";

async function subjectOf(argument: string | undefined, flags: Flags, clock: BudgetOptions): Promise<Subject> {
  const { formula, table, balanced } = flags;
  if ([argument, formula, table, balanced].filter((given) => given !== undefined).length !== 1) {
    throw new InputError("give one of an input, --formula, --table and --balanced");
  }
  if ((flags.reduce ?? flags.divide ?? flags.pair ?? flags.field) !== undefined) {
    if (argument === undefined)
      throw new InputError("--reduce, --divide and --pair need a system or a puzzle to divide by");
    return loadGenerators(argument, flags, clock);
  }
  if (balanced !== undefined) return { balancedLine: balanced };
  if (argument === undefined) return polynomialOf(formula, flags);
  const isFormula =
    /[\s+*(=]/.test(argument) && !/[/.]/.test(argument) && !isPuzzleLink(argument) && !existsSync(argument);
  return isFormula ? polynomialOf(argument, flags) : loadAnyOne(argument, flags, clock);
}

export async function run(argument: string | undefined, flags: Flags): Promise<number> {
  const options = engineOptions(flags);
  const subject = await subjectOf(argument, flags, options);
  const renderer = explanationRenderer(flags.json ? "json" : ((flags.to ?? "text") as ExplanationFormat));
  const { order, encoding, detail, hints, next, step, maxSteps, maxDegree } = flags;
  const criteria = { product: flags.productCriterion, chain: flags.chainCriterion };
  const [reduce, divide] = [flags.reduce, flags.divide].map((text) =>
    text === undefined ? undefined : dividendOf(text, subject as Read["input"], flags),
  );
  let passages = 0;
  try {
    explain(subject, (passage) => write((passages++ === 0 ? renderer.opening : "") + renderer.piece(passage)), {
      ...options,
      ...{
        order,
        encoding,
        detail,
        hints,
        next,
        step,
        maxDegree,
        criteria,
        reduce,
        divide,
        pair: flags.pair,
        maxPassages: maxSteps,
      },
    });
  } finally {
    // Even after a limit, what was written stays a whole document.
    if (passages > 0) write(renderer.closing);
  }
  return EXIT.done;
}
