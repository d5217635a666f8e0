// npm run bench -- [SECTION…] [--corpus DIR] [--systems DIR] [--baseline FILE] [--out DIR] [--seconds N] [--sat-program FILE]
// docs/performance.md describes the sections and the options. The exit code is 1 if any answers disagree.
import { parseArgs } from "node:util";
import { routesOff, stagesOff } from "./ablation.js";
import { algorithms, bases, matrix, structuredBases } from "./bases.js";
import { course } from "./course.js";
import { generation } from "./generate.js";
import { runSections } from "./harness.js";
import { pageEntries } from "./page.js";
import { pictures } from "./pictures.js";
import { choices, cliffs, threads } from "./planner.js";
import { climbing, degrees, globalMethod, growth, otherPuzzles, proofs, puzzles, startup } from "./puzzles.js";
import { largeHints, reasons } from "./reasons.js";
import { counts, networks, reach, structured } from "./routes.js";
import { versus } from "./versus.js";

const text = { type: "string" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    corpus: text,
    baseline: text,
    systems: text,
    out: text,
    seconds: { ...text, default: "120" },
    "sat-program": text,
  },
});

const sections = {
  bases,
  "structured-bases": structuredBases,
  structured,
  networks,
  course,
  algorithms,
  matrix,
  reach,
  counts,
  cliffs,
  choices,
  threads,
  "routes-off": routesOff,
  "stages-off": stagesOff,
  puzzles,
  climbing,
  degrees,
  reasons,
  "large-hints": largeHints,
  generate: generation,
  pictures,
  versus,
  proofs,
  corpus: otherPuzzles,
  global: globalMethod,
  startup,
  page: pageEntries,
  growth,
};
await runSections(sections, positionals, { ...values, seconds: Number(values.seconds) });
