// Files and exit codes, whoever reads the output.
import { chmodSync, lstatSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { boolbasis, COMMAND, file, jsonLines, run, scratch } from "../helpers/programs.js";

/** The exit code when the reader has gone before the first line. */
const unheard = (...args) =>
  run("bash", ["-c", 'set -o pipefail; { sleep 0.1; "$@"; } | true', "bash", process.execPath, COMMAND, ...args])
    .status;

test("a closed pipe loses no file and changes no exit code", () => {
  const [proof, picture] = ["unheard.jsonl", "unheard.svg"].map((name) => join(scratch, name));
  expect(unheard("solve", "examples/small.txt", "--proof", proof, "--svg", picture)).toBe(0);
  expect(readFileSync(picture, "utf8")).toContain("<svg");
  expect(unheard("verify", "examples/small.txt", proof)).toBe(0);
  expect(unheard("verify", "examples/binary.txt", proof)).toBe(1);
  expect(unheard("solve", "examples/small.txt", file("none.txt", "000.\n...."))).toBe(1);
  expect(unheard("solve", "--all", file("endless.cnf", "p cnf 99 1\n1 2 0"))).toBe(0);
});

test("an output that is a dangling link is written through", () => {
  const link = join(scratch, "link.svg");
  symlinkSync("behind.svg", link);
  boolbasis(["solve", "examples/small.txt", "--svg", link]);
  expect([lstatSync(link).isSymbolicLink(), readFileSync(join(scratch, "behind.svg"), "utf8").slice(0, 4)]).toEqual([
    true,
    "<svg",
  ]);
});

test("a SAT solver that fails is not believed", () => {
  chmodSync(file("cadical", "#!/bin/sh\necho s UNSATISFIABLE\nexit 1\n"), 0o755);
  const { status, stderr } = boolbasis(["solve", "examples/small.txt", "--method", "sat"], { env: { PATH: scratch } });
  expect([status, stderr]).toEqual([2, expect.stringContaining("cadical ended with status 1")]);
});

test("several grids in a file are a batch", () => {
  const grid = readFileSync("examples/small.txt", "utf8");
  for (const text of [`${grid}\n${grid}\n${grid}`, `4 4\n${grid}`.repeat(3)]) {
    const { stdout } = boolbasis(["solve", "--json", file("grids.txt", text)]);
    expect(jsonLines(stdout).map(({ status }) => status)).toEqual(["unique", "unique", "unique"]);
  }
});

test.each([
  [["count"], "0101\n1010\n010.\n101.", 0, /--no-distinct/],
  [["solve"], "o..X..\n..X...\nX.....\n......", 0, /--kind/],
  [["check"], "pzprv3\ntatamibari\n1\n2\nc c\n1\n", 0, /^correct/],
  [["check"], "00..\n....", 2, /no saved game/],
  [["solve", "--method", "global", "--json"], "a*b*c + a + 1\nb + c*d", 0, /"degree":[3-5]/],
  [["solve", "--limit", "10", "--json"], "p cnf 20000 1\n1 2 0", 0, /"multiple"/],
  [
    ["system", "--to", "singular"],
    `p cnf 99 1\n${Array.from({ length: 99 }, (_, i) => i + 1).join(" ")} 0`,
    3,
    /over 10\^29 terms/,
  ],
])("%j on %j", (args, text, code, words) => {
  const { status, stdout, stderr } = boolbasis([...args, file("case.txt", text)]);
  expect([status, stdout + stderr]).toEqual([code, expect.stringMatching(words)]);
});
