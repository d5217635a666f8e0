import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { blankBoard, count, groebnerBasis, readSystem, solve, verify } from "#lib/index.js";
import { race } from "#lib/solve/race.js";
import { withSums } from "#lib/solve/sums.js";
import { Budget } from "#lib/support/budget.js";
import { LimitError } from "#lib/support/errors.js";
import { easyClauses, looseSums, tseitin } from "../../bench/structured.js";
import { denseQuadratic } from "../../bench/systems.js";
import { asSet, upTo } from "../helpers/algebra.js";
import { boolbasis, COMMAND, file, jsonLines, run } from "../helpers/programs.js";

describe("the race", () => {
  /** Takes so many steps, and notes each start. */
  const runner = (name, steps, starts = [], cost = undefined) => ({
    cost,
    run(budget) {
      starts.push(name);
      for (let done = 0; done < steps; done += 10) budget.spend(10);
      return name;
    },
  });
  function spentOn(contenders) {
    const budget = new Budget();
    let spent = 0;
    budget.spend = (steps) => {
      spent += steps;
    };
    return [race(contenders, budget, 1000), spent];
  }

  test("a right leader is started once, and loses under a quarter", () => {
    const starts = [];
    const [winner, spent] = spentOn([runner("leader", 70_000, starts), runner("rival", Infinity)]);
    expect([winner, starts, spent > 70_000, spent < 1.25 * 70_000]).toEqual(["leader", ["leader"], true, true]);
  });

  test("a leader that stalls costs a constant factor", () => {
    for (const steps of [500, 5000, 50_000]) {
      const [winner, spent] = spentOn([runner("leader", Infinity), runner("rival", steps)]);
      expect([winner, spent < 32 * steps]).toEqual(["rival", true]);
    }
  });

  test("a rival's result is not taken for that of a race within the leader", () => {
    const nested = { run: (budget) => `inner ${race([runner("stalled", Infinity)], budget, 1000)}` };
    expect(spentOn([nested, runner("rival", 100)])[0]).toBe("rival");
  });

  test("a rival of known cost is started once, and only if that pays", () => {
    const starts = [];
    expect(spentOn([runner("leader", Infinity), runner("known", 9000, starts, 9000)])).toEqual(["known", 25_010]);
    expect(spentOn([runner("leader", 8000), runner("known", 9000, starts, 9000)])[0]).toBe("leader");
    expect(starts).toEqual(["known"]);
  });

  test("one that is past a limit of size drops out, but the time limit ends the race", () => {
    const failing = (limit) => ({
      run() {
        throw new LimitError(limit, limit);
      },
    });
    expect(spentOn([failing("size"), { run: () => undefined }, runner("third", 5000)])[0]).toBe("third");
    expect(() => spentOn([failing("size"), failing("memory")])).toThrow("size");
    expect(() => spentOn([failing("time"), runner("second", 10)])).toThrow("time");
  });
});

test("where splitting stalls, one basis takes over, and every run is the same", async () => {
  const system = await readSystem(`${looseSums(300)}\nx1*x2*x3`);
  const [first, second] = upTo(2).map(() => solve(system));
  expect([first.status, first.stats.route, first.stats.splits > 0]).toEqual(["multiple", "global", true]);
  expect({ ...second.stats, ms: 0 }).toEqual({ ...first.stats, ms: 0 });
  expect(count(system)).toBe(groebnerBasis(system, { algorithm: "f4" }).countSolutions());
});

test("sums that are too few to fix their variables go straight to one basis", async () => {
  const { status, stats } = solve(await readSystem(looseSums(300)));
  expect([status, stats.route, stats.splits]).toEqual(["multiple", "global", 0]);
});

test("solve, count and basis take the same route where a few variables define the rest", async () => {
  const definition = (i) =>
    `${upTo(13)
      .map((k) => `x${1 + ((i + k) % (i - 1))}*x${1 + ((3 * k + 1) % (i - 1))}`)
      .join(" + ")} + x${i}`;
  const system = await readSystem(
    [...upTo(16).map((i) => definition(14 + i)), "x29 + x28", "x27*x1 + x26", "x25 + 1"].join("\n"),
  );
  const { solutions, stats } = solve(system, { limit: Infinity });
  const basis = groebnerBasis(system);
  expect([stats.route, basis.stats.route]).toEqual(["bulk", "bulk+interpolation"]);
  expect([count(system), basis.countSolutions()]).toEqual([BigInt(solutions.length), BigInt(solutions.length)]);
});

describe("sums that are written as clauses", () => {
  test("are recovered exactly when all their clauses are there, and the solutions stay those of brute force", async () => {
    const sum = fc.tuple(
      fc.shuffledSubarray([1, 2, 3, 4, 5, 6], { minLength: 3, maxLength: 4 }),
      fc.nat(1),
      fc.nat(20),
    );
    let recovered = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(sum, { minLength: 1, maxLength: 5 }), async (sums) => {
        const clauses = sums.flatMap(([variables, parity, dropped]) =>
          upTo(2 ** variables.length)
            .map((point) => variables.map((v, i) => ((point >> i) & 1 ? -v : v)))
            .filter((clause, point) => clause.filter((v) => v < 0).length % 2 === parity && point !== dropped),
        );
        const system = await readSystem(
          `p cnf 6 ${clauses.length}\n${clauses.map((each) => `${each.join(" ")} 0\n`).join("")}`,
        );
        const holds = (point) =>
          clauses.every((clause) => clause.some((v) => ((point >> (Math.abs(v) - 1)) & 1) === Number(v > 0)));
        const zeros = upTo(64)
          .filter(holds)
          .map((point) => upTo(6).map((v) => (point >> v) & 1));
        expect(asSet(solve(system, { limit: Infinity }).solutions.map(Object.values))).toEqual(asSet(zeros));
        expect(verify(system, solve(system, { proof: true }).proof).verdict).toBe("proved");
        recovered += withSums(system.problem()).rules.filter((rule) => rule.clauses).length;
      }),
      { numRuns: 60 },
    );
    expect(recovered).toBeGreaterThan(20);
  });

  test("let linear algebra refute Tseitin's formula, with a proof", async () => {
    const system = await readSystem(tseitin(150));
    const { status, stats, proof } = solve(system, { proof: true });
    expect([status, stats.splits, verify(system, proof).verdict]).toEqual(["none", 0, "proved"]);
    expect([solve(system).stats.splits, count(system), String(groebnerBasis(system).polynomials)]).toEqual([
      0,
      0n,
      "1",
    ]);
  });
});

test("a large, easy system takes fewer assumptions than it has variables", async () => {
  const { status, stats } = solve(await readSystem(easyClauses(30_000)));
  expect([status, stats.splits < 30_000]).toEqual(["multiple", true]);
});

test("a blank board that is too wide, and a basis in too many variables, are refused", async () => {
  expect(() => count(blankBoard("masyu", 20, 20), { timeout: 20 })).toThrow("too wide");
  const system = await readSystem(easyClauses(21_000));
  expect(() => groebnerBasis(system, { timeout: 20 })).toThrow("20,000 variables");
});

describe("the command", () => {
  const dense = file("dense.anf", denseQuadratic(22, 22));

  test("gives the same basis on any number of threads, which do start", () => {
    const counter = file("count-threads.cjs", 'process.on("worker", () => console.error("a thread"));');
    const results = ["1", "3"].map((jobs) =>
      run(process.execPath, ["-r", counter, COMMAND, "basis", dense, "--algorithm", "f4", "--jobs", jobs]),
    );
    expect(results[1].stdout).toBe(results[0].stdout);
    expect(results.map(({ status, stderr }) => [status, stderr])).toEqual([
      [0, ""],
      [0, "a thread\na thread\n"],
    ]);
  });

  test("stops its threads at the time limit", () => {
    const hard = file("hard.anf", denseQuadratic(28, 28));
    expect(boolbasis(["basis", hard, "--algorithm", "f4", "--jobs", "2", "--timeout", "1"]).status).toBe(3);
  });

  test.runIf(process.platform === "linux")("has WebAssembly under a limit on addresses", () => {
    const script = 'ulimit -v 8000000 && exec "$@"';
    const { stdout } = run("bash", [
      "-c",
      script,
      "bash",
      process.execPath,
      COMMAND,
      "solve",
      dense,
      "--method",
      "crossbred",
      "--json",
    ]);
    expect(jsonLines(stdout)[0].stats.route).toBe("crossbred");
  });

  test("says so if it has no WebAssembly", () => {
    const none = file("no-wasm.cjs", "delete globalThis.WebAssembly;");
    const { stderr } = run(process.execPath, ["-r", none, COMMAND, "solve", dense, "--timeout", "1"]);
    expect(stderr).toContain("WebAssembly cannot start here");
  });
});
