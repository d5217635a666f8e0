import { Command, CommanderError, type Option } from "commander";
import { DETAILS } from "../explain/passage.js";
import { CLAUSE_ENCODINGS } from "../formats/export/dimacs.js";
import { PUZZLE_FORMATS } from "../formats/puzzles/write.js";
import { DIFFICULTIES, EXPLANATION_FORMATS, EXPORT_FORMATS, METHODS } from "../support/choices.js";
import { checkFieldFlags } from "./flags.js";
import { EXIT, failureOf, say, showProgress, write } from "./io.js";
import { loadKind } from "./kind-file.js";
import * as options from "./options.js";

/** Filled in from package.json by the build. */
declare const VERSION: string;

const { choice, flag, integer, pair } = options;

interface Definition {
  readonly usage: string;
  readonly description: string;
  readonly options: readonly Option[];
  readonly examples: readonly string[];
  /** A command's code is loaded only when it runs. `run` gets the arguments and then the flags. */
  load(): Promise<{ run(...values: never[]): number | Promise<number> }>;
}

const COMMANDS: Definition[] = [
  {
    usage: "solve <input...>",
    description: "solve puzzles or systems, and say whether the solution is the only one",
    options: [
      flag("--all", "give every solution"),
      integer("--limit <N>", "give at most this many solutions, 2 by default"),
      flag("--common", "also give what all solutions share"),
      choice("--method <method>", "local, global or crossbred, or one of the papers' other methods", METHODS),
      flag("--no-split", "stop rather than assume a value"),
      options.maxDegree(),
      options.encoding(CLAUSE_ENCODINGS),
      flag("--svg <file>", "also draw the solution to a file"),
      flag("--overlay <file>", "also draw the solution over the input's picture, to a PNG file"),
      flag("--proof <file>", "also write a proof of the answer, which verify checks"),
      flag("--plain", "print solutions as rows of tokens, which check reads"),
      options.part("search"),
      options.jobs("threads for one input or a batch; all cores without N, and by default for a long batch"),
      options.json(),
      options.field(),
      ...options.inputOptions(),
      ...options.engineFlags(),
    ],
    examples: ["solve examples/binary.txt", "solve --json https://puzz.link/p?mashu/4/3/l002"],
    load: () => import("./commands/solve.js"),
  },
  {
    usage: "read <input>",
    description: "show how an input is understood, or convert it, and solve nothing",
    options: [
      choice("--to <format>", "the output's format, text by default", [...PUZZLE_FORMATS, "svg", ...EXPORT_FORMATS]),
      options.json(),
      options.field(),
      ...options.inputOptions(),
      options.timeout().hideHelp(),
    ],
    examples: ["read examples/system.anf", "read examples/masyu.txt --kind masyu --to url"],
    load: () => import("./commands/read.js"),
  },
  {
    usage: "check <input> [answer]",
    description: "name each rule that an answer or a saved game breaks, and where",
    options: [options.json(), ...options.puzzleOptions(), options.symbols(), options.timeout().hideHelp()],
    examples: ["check examples/small.txt examples/small-answer.txt"],
    load: () => import("./commands/check.js"),
  },
  {
    usage: "hint <input> [progress]",
    description: "name a player's mistakes, or else the easiest next step, with the reason",
    options: [
      options.maxDegree(),
      options.json(),
      ...options.puzzleOptions(),
      options.symbols(),
      ...options.engineFlags(),
    ],
    examples: ["hint examples/small.txt examples/small-progress.txt"],
    load: () => import("./commands/hint.js"),
  },
  {
    usage: "verify <input> <proof>",
    description: "check a proof that solve --proof wrote",
    options: [options.json(), ...options.inputOptions(), options.timeout()],
    examples: ["verify examples/proved.anf examples/proved.jsonl"],
    load: () => import("./commands/verify.js"),
  },
  {
    usage: "system <input>",
    description: "show or export the polynomials",
    options: [
      flag("--list", "list the polynomials"),
      flag("--rule <text>", "list the rules whose name contains this"),
      pair("--cell <rRcC>", "list the rules on this cell", /^r?(\d+)[c,](\d+)$/i, "r2c3", (a, b) => [a, b]),
      integer("--row <R>", "list the rules that touch this row"),
      integer("--column <C>", "list the rules that touch this column"),
      flag("--expand", "write closed forms out"),
      flag("--raw", "do not substitute the clues"),
      flag("--eliminated", "show what the linear basis eliminates"),
      choice("--to <format>", "export for another program", [...EXPORT_FORMATS, "json"]),
      options.encoding(CLAUSE_ENCODINGS),
      options.order(),
      options.json(),
      ...options.inputOptions(),
      options.timeout().hideHelp(),
    ],
    examples: [
      "system examples/binary.txt",
      "system examples/small.txt --row 1 --expand",
      "system examples/small.txt --to singular",
    ],
    load: () => import("./commands/system.js"),
  },
  {
    usage: "basis <input>",
    description: "compute the reduced Gröbner basis",
    options: [
      options.order(),
      flag("--check", "say whether the input is a Gröbner basis as it stands, and compute none"),
      options.jobs("threads for large matrices; by default, all cores"),
      flag("--cofactors", "write each element in terms of the inputs"),
      options.names("--eliminate <a,b>", "give the basis of the ideal without these variables"),
      flag("--standard-monomials", "also list the monomials that no leading term divides"),
      options.encoding(),
      options.json(),
      options.field(),
      ...options.inputOptions(),
      ...options.engineFlags(),
    ],
    examples: ["basis examples/system.anf --order lex"],
    load: () => import("./commands/basis.js"),
  },
  {
    usage: "reduce <input> <polynomial>",
    description: "give a polynomial's normal form, which is 0 if it is in the ideal",
    options: [
      options.order(),
      options.encoding(),
      options.json(),
      options.field(),
      ...options.inputOptions(),
      ...options.engineFlags(),
    ],
    examples: ['reduce examples/system.anf "a*(b + c)"'],
    load: () => import("./commands/reduce.js"),
  },
  {
    usage: "divide <input> <polynomial>",
    description: "divide a polynomial by the input's polynomials, in their given order",
    options: [
      options.order(),
      options.json(),
      options.field(),
      ...options.inputOptions(),
      options.timeout(),
      options.memory(),
    ],
    examples: ['divide examples/course.txt "x^2*y + x*y^2 + y^2" --field Q --order lex'],
    load: () => import("./commands/divide.js"),
  },
  {
    usage: "anf [formula]",
    description: "turn a formula or a truth table into a polynomial",
    options: [options.table(), options.variables(), options.order(), options.json()],
    examples: ['anf "a and not b"', "anf --table 10000001 --vars x,y,z"],
    load: () => import("./commands/anf.js"),
  },
  {
    usage: "explain [input]",
    description: "tell the computation step by step",
    options: [
      choice("--to <format>", "the output's format, text by default", EXPLANATION_FORMATS),
      choice("--detail <level>", "how much to tell: full by default, and steps with --hints", DETAILS),
      flag("--hints", "walk through a puzzle in a person's reasons, and grade it"),
      flag("--next", "give only the solver's next deduction"),
      integer("--step <N>", "open a puzzle's deduction into its own run of the engine"),
      options.maxDegree(),
      flag("--reduce <polynomial>", "explain the division of this polynomial by the basis"),
      flag("--divide <polynomial>", "explain the division of this polynomial by the input's polynomials"),
      pair(
        "--pair <I,J>",
        "explain the S-polynomial of these two of the input's polynomials",
        /^f?(\d+)\s*,\s*f?(\d+)$/,
        "1,2",
        (a, b) => [a, b],
      ),
      flag("--formula <formula>", "explain a formula's truth table and Möbius transform"),
      options.table(),
      integer("--balanced <N>", "explain the rule of a balanced line of N cells"),
      flag("--no-product-criterion", "reduce the pairs that the product criterion would skip"),
      flag("--no-chain-criterion", "reduce the pairs that the chain criterion would skip"),
      integer("--max-steps <N>", "cut the explanation here, 10000 by default"),
      options.order(),
      options.encoding(),
      options.json(),
      options.field(),
      ...options.inputOptions(),
      ...options.engineFlags(),
    ],
    examples: [
      "explain examples/system.anf --algorithm f4",
      "explain examples/binary.txt --hints",
      "explain --table 10000001",
    ],
    load: () => import("./commands/explain.js"),
  },
  {
    usage: "count [input]",
    description: "count the solutions of a puzzle, a system or a blank board",
    options: [
      options.size("count a blank board, binary unless --kind says otherwise"),
      flag("--up-to-symmetry", "count rotations and reflections of a solution once"),
      options.part("count"),
      options.jobs("share the count among this many threads"),
      choice("--method <method>", "split the system, or take one basis of it", ["local", "global"]),
      options.encoding(),
      options.json(),
      options.field(),
      ...options.inputOptions(),
      ...options.engineFlags(),
    ],
    examples: ["count --kind yinyang --size 4x4 --up-to-symmetry"],
    load: () => import("./commands/count.js"),
  },
  {
    usage: "generate",
    description: "make a puzzle with exactly one solution",
    options: [
      options.size("the board, by default 8x8, or 9x9 for Sudoku"),
      flag("--seed <seed>", "the same seed gives the same puzzle"),
      choice("--difficulty <grade>", "how hard it is for a person", DIFFICULTIES),
      flag("--no-split", "make one that the algebra solves with no split"),
      choice("--to <format>", "the output's format, text by default", [...PUZZLE_FORMATS, "svg"]),
      flag("--svg <file>", "also draw the puzzle to a file"),
      options.json(),
      ...options.puzzleOptions(),
      options.timeout(),
    ],
    examples: ["generate --kind masyu --size 6x6 --seed 1 --to url"],
    load: () => import("./commands/generate.js"),
  },
  {
    usage: "exercises",
    description: "make a sheet of exercises on Buchberger's algorithm, with its answers",
    options: [
      integer("--variables <N>", "the variables of each system: by default 3, or 2 over a field", 2, 6),
      integer("--count <N>", "the number of systems, 3 by default", 1, 100),
      flag("--seed <seed>", "the same seed gives the same sheet"),
      flag("--no-answers", "leave the answers out"),
      options.field(),
      options.order(),
      choice("--to <format>", "the output's format, latex by default", EXPLANATION_FORMATS),
    ],
    examples: ["exercises --variables 4 --seed 7"],
    load: () => import("./commands/exercises.js"),
  },
  {
    usage: "web",
    description: "serve the page on 127.0.0.1",
    options: [integer("--port <port>", "8080 by default; 0 takes a free one", 0, 65_535), options.kind()],
    examples: ["web --port 8000"],
    load: () => import("./commands/web.js"),
  },
];

const program = new Command("boolbasis")
  .description(
    "Boolean Gröbner bases, and logic puzzles solved with them.\nAn input is a file, - for standard input, a puzz.link URL or a Tatham game ID.",
  )
  .version(VERSION)
  .exitOverride()
  .configureOutput({ writeOut: write, writeErr: (text) => say(text.trimEnd()) })
  .addHelpText(
    "after",
    "\nExample:\n  boolbasis solve examples/binary.txt\n\nExit codes: 0 done, 1 no solution or a wrong answer, 2 bad input, 3 a limit was reached.",
  );

for (const { usage, description, options: flags, examples, load } of COMMANDS) {
  const command = program.command(usage).description(description);
  for (const option of flags) command.addOption(option);
  // A polynomial may start with a minus sign, which is then no option.
  if (usage.endsWith("<polynomial>")) command.allowUnknownOption();
  command.addHelpText("after", `\nExamples:\n${examples.map((example) => `  boolbasis ${example}`).join("\n")}`);
  command.action(async (...values) => {
    // A kind that cannot be loaded is one error, and not one for each line of a batch.
    loadKind(command.opts().kind);
    if (command.opts().field !== undefined) checkFieldFlags(command.opts());
    process.exitCode = await (await load()).run(...(values as never[]));
  });
}

program
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.input;
    else {
      const { message, code } = failureOf(error);
      say(message);
      process.exitCode = code;
    }
  })
  .finally(() => showProgress(""));
