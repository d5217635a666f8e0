import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { denseQuadratic } from "../../bench/systems.js";
import { upTo } from "../helpers/algebra.js";
import { boolbasis, COMMAND, file, findProgram, jsonLines, run, scratch } from "../helpers/programs.js";

const hard = file("hard.anf", denseQuadratic(50, 50));
const none = file("none.txt", "111.\n....\n....\n....\n");
const blank = file("blank.txt", "0...\n....\n....\n....\n");

test("solve --json prints the documented line for each input, and exits with the highest code", () => {
  const { stdout, stderr, status } = boolbasis(["solve", "--json", "yinyang/3/2/j7", none, blank, "-"], {
    input: "a*b + 1",
  });
  expect(jsonLines(stdout)).toMatchObject([
    {
      kind: "yinyang",
      status: "unique",
      solutions: [["b w w", "b b w"]],
      stats: { ms: expect.any(Number), splits: 0 },
    },
    { id: none, status: "none", solutions: [] },
    {
      status: "multiple",
      solutions: { length: 2 },
      disagreement: expect.arrayContaining([expect.stringMatching(/^r\dc\d$/)]),
    },
    { status: "unique", solutions: [{ a: 1, b: 1 }] },
  ]);
  expect([stderr, status]).toEqual(["", 1]);
});

test("--all and --limit set the number of solutions, but not the status", () => {
  const solveWith = (...options) => jsonLines(boolbasis(["solve", "--json", blank, ...options]).stdout)[0];
  expect(solveWith("--all").solutions).toHaveLength(36);
  expect(solveWith("--limit", "1")).toMatchObject({ status: "multiple", solutions: { length: 1 } });
});

test("off a terminal the clues are in brackets and there is no colour; the picture and the plain answer are usable", () => {
  const picture = join(scratch, "out.svg");
  const { stdout } = boolbasis(["solve", "examples/small.txt", "--svg", picture]);
  expect(stdout).toMatch(/^\[0\]\[0\] 1 {2}1\n[ -~\n]*$/);
  expect(readFileSync(picture, "utf8").match(/<text/g)).toHaveLength(16);
  expect(boolbasis(["check", "examples/small.txt", "-"], { input: stdout }).status).toBe(0);
  const answer = boolbasis(["solve", "examples/yajilin.txt", "--plain"]).stdout;
  expect(boolbasis(["check", "examples/yajilin.txt", "-"], { input: answer }).status).toBe(0);
  expect(boolbasis(["check", "examples/yajilin.txt", "-"], { input: answer.replace("x", ".") })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("neither shaded"),
  });
});

test("a bad line in a batch is reported with its place, and the others are solved", () => {
  const batch = file(
    "batch.jsonl",
    [
      '{"id":1,"puzzle":"0.\\n.."}',
      "{oops",
      '{"id":"r","puzzle":"0.\\n."}',
      '{"id":4,"kind":"masyu","puzzle":"..\\n.."}',
    ].join("\n"),
  );
  const { stdout, stderr, status } = boolbasis(["solve", "--json", batch]);
  expect(jsonLines(stdout).map((result) => result.status)).toEqual(["unique", "error", "error", "unique"]);
  expect(stderr).toBe(
    `${batch}:2: this line is not valid JSON\n${batch}:3: line 2 of the puzzle: this row has 1 cell, but the rows above have 2\n`,
  );
  expect(status).toBe(2);
});

test("a long batch gives the same results in the same order on any number of threads", () => {
  const records = readFileSync("examples/puzzles.jsonl", "utf8").trim().split("\n");
  const batch = file(
    "long.jsonl",
    upTo(1500)
      .map((i) => JSON.stringify({ ...JSON.parse(records[i % 5]), id: i }))
      .join("\n"),
  );
  const [alone, pooled] = ["1", "2"].map((jobs) =>
    jsonLines(boolbasis(["solve", "--json", "--jobs", jobs, batch]).stdout).map(({ id, solutions }) => [id, solutions]),
  );
  expect(alone).toHaveLength(1500);
  expect(pooled).toEqual(alone);
});

test("basis --json has the documented shape, and the cofactors of 1 are a certificate", () => {
  expect(
    jsonLines(boolbasis(["basis", "-", "--order", "lex", "--json"], { input: "a*b + c\na + b + 1" }).stdout),
  ).toEqual([
    {
      variables: ["a", "b", "c"],
      order: "lex",
      basis: ["c", "a + b + 1"],
      stats: { ms: expect.any(Number), route: "engine", splits: 0 },
    },
  ]);
  expect(boolbasis(["basis", "-", "--order", "lex", "--vars", "c,b,a"], { input: "a*b + c\na + b + 1" }).stdout).toBe(
    "b + a + 1\nc\n",
  );
  expect(boolbasis(["basis", "-", "--cofactors"], { input: "a*b + 1\na" }).stdout).toBe(
    "f1 = a*b + 1\nf2 = a\n1 = (1)*f1 + (b)*f2\n",
  );
});

describe("bad input is exit 2, with a message and no stack trace", () => {
  test.each([
    [["solve", "missing.txt"], "missing.txt: no such file"],
    [["solve", "examples"], "examples: this is a folder"],
    [["solve", file("empty.txt", "")], "empty.txt:1: this input is empty"],
    [["solve", file("empty.jsonl", "")], "this input is empty"],
    [["solve", file("bad.anf", "x1\nx1 + + x2")], "bad.anf:2: expected a variable"],
    [["solve", file("bytes.txt", Buffer.from([137, 1, 2, 3, 0, 0]))], "not a text file"],
    [["solve", "/dev/zero"], "past the limit of 64 MB"],
    [["solve", "examples/masyu.txt"], "--kind"],
    [["solve", "examples/binary.txt", "--limit", "0"], "at least 1"],
    [["solve", "examples/binary.txt", "--encoding", "trees"], "is for a loop through the cells"],
    [["solve", "examples/binary.txt", "--svg", "missing/out.svg"], "cannot write"],
    [["solve"], "missing required argument"],
    [["check", "examples/binary.txt", "examples/small-answer.txt"], "the answer is 4×4, but the puzzle is 8×8"],
    [["basis", "examples/system.anf", "--vars", "a,b"], "--vars does not list it"],
    [["anf", "--table", "101"], "this one has 3"],
    [["count", "--size", "0x4"], "at least one row"],
    [["count", "--size", "4x4", "--part", "5/4"], "no part 5 of 4"],
    [["solve", "examples/small.txt", "--part", "1/4", "--jobs"], "does not go with --part"],
    [["generate", "--size", "big"], "like 6x8"],
    [["frobnicate"], "unknown command"],
  ])("%j", (args, message) => {
    const { status, stderr } = boolbasis(args);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(status).toBe(2);
  });

  test("--method sat without a solver", () => {
    expect(boolbasis(["solve", "examples/small.txt", "--method", "sat"], { env: { PATH: scratch } })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("cadical or cryptominisat5"),
    });
  });
});

describe("a limit is exit 3", () => {
  test("--timeout gives unknown, and the next input still gets its result", () => {
    const { stdout, status } = boolbasis(["solve", hard, "examples/small.txt", "--timeout", "1", "--json"]);
    expect([jsonLines(stdout).map((result) => result.status), status]).toEqual([["unknown", "unique"], 3]);
  });

  test.each([
    ["the engine's memory", [COMMAND, "basis", hard, "--memory", "20", "--algorithm", "f4"], /memory limit/],
    [
      "WebAssembly's memory",
      ["--wasm-max-mem-pages=200", COMMAND, "basis", hard, "--algorithm", "f4"],
      /no more memory/,
    ],
    [
      "Node's heap",
      [
        "--max-old-space-size=64",
        COMMAND,
        "solve",
        file(
          "free.anf",
          upTo(60)
            .map((i) => `x${i} + x${i}`)
            .join("\n"),
        ),
        "--all",
        "--json",
      ],
      /heap is nearly full/,
    ],
    ["a count that is stopped", [COMMAND, "count", "--size", "12x12", "--timeout", "0.5"], /time limit/],
    ["a count too large to begin", [COMMAND, "count", "--size", "50x50"], /200 cells/],
  ])("%s", (_, args, message) => {
    const { status, stdout, stderr } = run(process.execPath, args);
    expect([status, stderr]).toEqual([3, expect.stringMatching(message)]);
    expect(stdout).not.toMatch(/^\d+$/m);
  });
});

test("Ctrl-C ends a computation and keeps what was printed", async () => {
  const child = spawn(process.execPath, [COMMAND, "solve", "--json", "examples/small.txt", hard]);
  const [printed] = await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(JSON.parse(printed).status).toBe("unique");
});

test("without WebAssembly F4 falls back to the plain kernel", () => {
  const args = ["basis", file("mq.anf", denseQuadratic(10, 10)), "--algorithm", "f4"];
  const { stdout, status } = run(process.execPath, [
    "--require",
    file("no-wasm.cjs", "delete globalThis.WebAssembly;"),
    COMMAND,
    ...args,
  ]);
  expect([stdout, status]).toEqual([boolbasis(args).stdout, 0]);
});

test("--verbose prints F4's rounds on standard error", () => {
  expect(boolbasis(["basis", file("mq.anf", denseQuadratic(10, 10)), "--verbose"]).stderr).toMatch(
    /^ +round +variables +degree +pairs.*\n +1 +10 +2 +10 /,
  );
});

test("count adds up over threads", () => {
  expect(boolbasis(["count", "--size", "6x6", "--jobs", "2"]).stdout).toBe("4140\n");
});

test.skipIf(!findProgram("parallel"))("count adds up under GNU parallel, by the recipe in the docs", () => {
  const [recipe] = /^seq 8 \| parallel .*$/m.exec(readFileSync("docs/counting.md", "utf8"));
  const script = recipe.replace("boolbasis", '"$NODE" "$COMMAND"').replace("8x8", "6x6");
  expect(run("sh", ["-c", script], { env: { ...process.env, NODE: process.execPath, COMMAND } }).stdout).toBe("4140\n");
});

test.each(["solve", "check", "hint", "verify", "system", "basis", "anf", "explain", "count", "generate"])(
  "the examples in the help of %s work",
  (command) => {
    const examples = [...boolbasis([command, "--help"]).stdout.matchAll(/^ {2}boolbasis (.*)$/gm)];
    expect(examples.length).toBeGreaterThan(0);
    for (const [, line] of examples) {
      const { status, stdout } = boolbasis(line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', "")));
      expect([line, status, stdout.length > 0]).toEqual([line, 0, true]);
    }
  },
);

test("no output replaces an input or a file of another type", () => {
  const puzzle = file("keep.txt", "0.\n..");
  const notes = file("notes.svg", "my notes");
  const link = join(scratch, "link.svg");
  symlinkSync(puzzle, link);
  for (const target of [puzzle, notes, link]) expect(boolbasis(["solve", puzzle, "--svg", target]).status).toBe(2);
  expect(boolbasis(["generate", "--size", "4x4", "--svg", notes]).status).toBe(2);
  expect([puzzle, notes].map((path) => readFileSync(path, "utf8"))).toEqual(["0.\n..", "my notes"]);
  const picture = file("old.svg", "<svg></svg>");
  expect(boolbasis(["solve", puzzle, "--svg", picture]).status).toBe(0);
  expect(readFileSync(picture, "utf8")).toContain("<text");
});

test("hint and check take a half-played board, and a mistake is exit 1", () => {
  const play = (command, input) => boolbasis([command, "examples/small.txt", "-", "--json"], { input });
  const [sound, wrong] = ["0 0 1 1", "0 0 1 0"].map((row) => `${row}\n? ? ? 0\n? ? ? ?\n0 ? 1 ?`);
  expect(play("hint", sound)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^{"mistakes":\[\],"cells":\["r/),
  });
  expect(play("hint", wrong)).toMatchObject({ status: 1, stdout: expect.stringContaining('"mistakes":["r1c4"]') });
  expect(play("check", sound)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('"violations":[],"open":9'),
  });
});

test("a file with a link on each line is a batch", () => {
  const { stdout } = boolbasis(["solve", "--json", "-"], { input: "# two\nyinyang/3/2/j7\n\nmashu/4/3/l002\n" });
  expect(jsonLines(stdout).map(({ id, kind }) => [id, kind])).toEqual([
    ["<stdin>:2", "yinyang"],
    ["<stdin>:4", "masyu"],
  ]);
});

test("control characters from a file never reach the terminal", () => {
  const record = JSON.stringify({ id: "\x1b[2J\x9b", puzzle: "0\x1b\n..", kind: "\x07" });
  for (const flags of [[], ["--json"]]) {
    const { stdout, stderr } = boolbasis(["solve", "-", ...flags], { input: `${record}\n${record}` });
    expect([..."\x1b\x9b\x07"].filter((control) => (stdout + stderr).includes(control))).toEqual([]);
  }
});

test("--timeout covers reading", () => {
  const { status, stdout } = boolbasis(["solve", "-", "--json", "--timeout", "0.001"], {
    input: "a*b + c\n".repeat(300_000),
  });
  expect([status, JSON.parse(stdout).status]).toEqual([3, "unknown"]);
});

test("more solutions than one write takes are still one line of JSON", () => {
  const free = file(
    "eight.anf",
    upTo(8)
      .map((i) => `x${i} + x${i}`)
      .join("\n"),
  );
  const { stdout } = run(process.execPath, [COMMAND, "solve", free, "--all", "--json"]);
  expect(stdout.trimEnd()).not.toContain("\n");
  expect(new Set(JSON.parse(stdout).solutions.map((solution) => JSON.stringify(solution))).size).toBe(256);
});

test("saved bytecode runs only with the very source that it was made from", () => {
  const copy = join(scratch, "stale");
  cpSync("dist", copy, { recursive: true, filter: (path) => !/lib|web/.test(path) });
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
  const command = join(copy, "command.cjs");
  // V8's own check, of the length alone, would pass this change.
  writeFileSync(
    command,
    readFileSync(command, "utf8").replace("this is the only solution", "THIS IS THE ONLY SOLUTION"),
  );
  expect(run(process.execPath, [join(copy, "boolbasis.cjs"), "solve", "examples/small.txt"]).stdout).toContain(
    "THIS IS",
  );
});

test.each([
  [{}, true],
  [{ BOOLBASIS_NO_TUNING: "1" }, false],
])("with %o, V8 gets flags and bytecode: %s", (env, isTuned) => {
  const spy = file(
    "spy.cjs",
    `require("node:v8").setFlagsFromString = () => console.error("flag");
     const vm = require("node:vm");
     vm.Script = new Proxy(vm.Script, { construct: (Script, [source, options]) =>
       (options.cachedData && console.error("bytecode"), new Script(source, options)) });`,
  );
  const { stderr, status } = run(process.execPath, ["-r", spy, COMMAND, "basis", "examples/system.anf"], {
    env: { ...process.env, ...env },
  });
  expect([status, stderr.includes("flag"), stderr.includes("bytecode")]).toEqual([0, isTuned, isTuned]);
});
