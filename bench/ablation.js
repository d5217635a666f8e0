// What each route, try and stage gains. A copy of the built command is patched to go without it, so the source needs no switches.
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readSystem } from "../dist/lib/index.js";
import { CLIMB, STAGES } from "../dist/lib/solve/local/stages.js";
import { groupBy } from "../dist/lib/support/lists.js";
import { structuredFiles, systemFiles } from "./bases.js";
import {
  asJsonLines,
  COMMAND,
  geometricMean,
  here,
  jsonLines,
  printTable,
  ratio,
  run,
  scratchFile,
  total,
} from "./harness.js";
import { cliffFiles } from "./planner.js";
import { generatedRecord, publishedOrGenerated, readCorpus } from "./puzzles.js";
import { chain, clauses, easyClauses } from "./structured.js";
import { asGates, denseQuadratic } from "./systems.js";

const SECONDS = 3;
const TURNS = 3;

const returning = (name, value) => [
  `function ${name}(`,
  `function ${name}(...given) { return ${value}; } function unused(`,
];
const setting = (name, value) => [new RegExp(`\\b${name} = [^;]+;`), `${name} = ${value};`];

/** Each patch, and the commands whose work it can change. */
const SWITCHES = {
  "Rivals in the race": [setting("FIRST_PAUSE", "Infinity"), "solve"],
  "Sums from clauses": [returning("withSums", "given[0]"), "solve"],
  Crossbred: [returning("crossbredPlan", "undefined"), "solve"],
  "`bulk`": [returning("bulkPlans", "[]"), "solve"],
  "`gates+`": [returning("gatedPlans", "[]"), "solve"],
  "Merged rules": [returning("withMergedRules", "given[0]"), "solve"],
  "Windows bounded by their yield": [setting("THRIFT", "{ steps: Infinity, stepsPerVariable: 1 }"), "solve"],
  "Splitting towards the majority": [["this.branch.majorityFor(variable)", "0"], "solve"],
  Interpolation: [returning("plannedBasis", "reducedBasis(...given.slice(0, 4))"), "basis"],
  "Short products": [returning("shortProducts", "[]"), "basis"],
  "The engine's first try": [setting("STEPS_FOR_THE_ENGINE", "0"), "basis"],
  Slices: [returning("learnFromSlices", "undefined"), "f4"],
  Listing: [returning("countIfFew", "undefined"), "count"],
  "The frontier": [returning("frontierOf", "undefined"), "count"],
  "Dropping definitions": [returning("forCounting", "given[0]"), "count"],
};

function patched(name, [old, replacement]) {
  const folder = dirname(scratchFile("package.json", readFileSync(here("../package.json"))));
  if (!existsSync(join(folder, "node_modules"))) symlinkSync(here("../node_modules"), join(folder, "node_modules"));
  cpSync(dirname(COMMAND), join(folder, name), {
    recursive: true,
    filter: (path) => !/(lib|web|bytecode)$/.test(path),
  });
  const source = readFileSync(join(dirname(COMMAND), "command.cjs"), "utf8");
  if (!source.match(old.source ?? old.replace(/\W/g, "\\$&"))) throw new Error(`the command has no ${old}`);
  writeFileSync(join(folder, name, "command.cjs"), source.replace(old, replacement));
  return join(folder, name, "boolbasis.cjs");
}

/** A run that is stopped counts as its time limit. */
function measure(command, args) {
  const limit = args.includes("--timeout") ? [] : ["--timeout", String(SECONDS)];
  const results = jsonLines(run(process.execPath, [command, ...args, "--json", "--jobs", "1", ...limit]).stdout);
  const unproved = results.filter(
    ({ status, stats }) => status === "unknown" || (status === "unique" && stats.splits > 0),
  );
  return {
    ms: total(results.map(({ stats }) => stats?.ms ?? 1000 * SECONDS)) || 1000 * SECONDS,
    unproved: unproved.length,
  };
}

/**
 * Every family is run once with each part off. The two that slow down most are then run again, in turns with a control,
 * which is the same copy with no patch. Noise only ever adds time, so the least of the turns counts.
 */
function compare(switches, families) {
  const control = patched("control", ["use strict", "use strict"]);
  const runAll = (command, family) => families[family].map((args) => measure(command, args));
  const usual = new Map(Object.keys(families).map((family) => [family, runAll(control, family)]));
  return Object.entries(switches).map(([name, [patch, commands]]) => {
    const command = patched("patched", patch);
    const screened = [...usual]
      .filter(([family]) => commands.includes(family.split(":")[0]))
      .map(([family, before]) => {
        const after = runAll(command, family);
        const unproved = total(after.map((each, i) => each.unproved - before[i].unproved));
        return { family, unproved, slowdown: geometricMean(after.map(({ ms }, i) => ms / before[i].ms)) };
      });
    const closely = ({ family }) => {
      const slowdowns = families[family].map((args) => {
        const turns = [[measure(command, args).ms, measure(control, args).ms]];
        while (turns.length < TURNS && turns[0][0] < 1500)
          turns.push([command, control].map((each) => measure(each, args).ms));
        return Math.min(...turns.map(([ms]) => ms)) / Math.min(...turns.map(([, ms]) => ms));
      });
      return { family, slowdown: geometricMean(slowdowns) };
    };
    const worstFirst = (effects) => effects.toSorted((a, b) => b.slowdown - a.slowdown);
    const [most] = worstFirst(worstFirst(screened).slice(0, 2).map(closely));
    return [name, ratio(most.slowdown), most.family, total(screened.map(({ unproved }) => unproved))];
  });
}

const HEAD = ["Switched off", "Largest slowdown", "on"];

export async function routesOff({ systems }) {
  const familyOf = (file) =>
    basename(file)
      .replace(/^Xn.*/, "weil")
      .replace(/-\d.*|\..*/, "");
  const files = [
    ...systemFiles(systems),
    ...structuredFiles(systems).filter((file) => !/feistel-1(2|6)-7/.test(file)),
    ...(systems ? systemFiles(join(systems, "weil")).slice(0, 2) : []),
    ...cliffFiles(systems),
    scratchFile("gates.cnf", asGates(await readSystem(denseQuadratic(20, 20)))),
  ];
  const families = {};
  const add = (name, command, some) => {
    for (const [family, own] of groupBy(some, familyOf))
      families[`${name}: ${family}`] = own.map((file) => [...command, file]);
  };
  const among = (pattern) => files.filter((file) => pattern.test(familyOf(file)));
  const networks = systems ? jsonLines(readFileSync(join(systems, "networks.jsonl"), "utf8")) : [];
  // Smaller networks are counted at once, and most larger ones not in time, whatever is switched off.
  const isMiddling = ({ text }) => Math.abs(text.trim().split("\n").length - 125) <= 25;
  add("solve", ["solve"], [...files, scratchFile("easy.cnf", easyClauses(20_000))]);
  add(
    "basis",
    ["basis"],
    [
      ...among(/colour|sparse|defined/),
      ...among(/spn/).slice(0, 2),
      scratchFile("chain.anf", chain(200)),
      scratchFile("clauses.anf", clauses(40, 150)),
    ],
  );
  add("f4", ["basis", "--algorithm", "f4"], [...among(/sparse|linear/), ...among(/spn/).slice(0, 2)]);
  add(
    "count",
    ["count"],
    [
      ...among(/factor|feistel|tseitin|loose/),
      scratchFile("chain.anf", chain(3000)),
      ...networks.filter(isMiddling).map(({ text }, i) => scratchFile(`network-${i}.bnet`, text)),
    ],
  );
  families["count: blank boards"] = [["count", "--kind", "masyu", "--size", "7x7"]];
  printTable(
    "Routes and tries",
    HEAD,
    compare(SWITCHES, families).map((row) => row.slice(0, -1)),
  );
}

export function stagesOff({ corpus }) {
  const batch = (name, records, ...options) => [
    ["solve", scratchFile(`${name}.jsonl`, asJsonLines(records)), ...options],
  ];
  const kinds = [...groupBy(publishedOrGenerated(corpus), ({ kind }) => kind)];
  const hard = corpus
    ? readCorpus(corpus, ["minimal"])
    : [1, 2, 3].map((seed) => generatedRecord("binary", 14, 14, seed));
  const families = {
    ...Object.fromEntries(kinds.map(([kind, records]) => [`published: ${kind}`, batch(kind, records)])),
    "climbing: binary": batch("hard", hard, "--no-split", "--timeout", "10"),
  };
  const loop = "[...STAGES, ...CLIMB] : STAGES) {";
  const switches = [...STAGES, ...CLIMB].map((stage, i) => [
    stage.kind === "windows" ? `Windows (${stage.size}, ${stage.degree})` : `A pass for ${stage.kind}, stage ${i + 1}`,
    [
      [loop, `${loop} if (stage === [...STAGES, ...CLIMB][${i}]) continue;`],
      CLIMB.includes(stage) ? "climbing" : "published",
    ],
  ]);
  printTable("Stages", [...HEAD, "More puzzles that need a split"], compare(Object.fromEntries(switches), families));
}
