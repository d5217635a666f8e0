import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { DenseF4 } from "#lib/groebner/truncated/dense-f4.js";
import { generate, readPuzzle, readSystem, solve, systemOf, verify } from "#lib/index.js";
import { PuzzleIdeal } from "#lib/puzzles/ideal.js";
import { newCounts } from "#lib/solve/problem.js";
import { solutionsOf } from "#lib/solve/solve.js";
import { systemOfForms } from "#lib/solve/system.js";
import { Budget } from "#lib/support/budget.js";
import { denseQuadratic } from "../../bench/systems.js";
import { arbitrarySystem, ringOf, upTo, zerosOf } from "../helpers/algebra.js";
import { arbitraryVariant, bruteForce, example, KIND_NAMES } from "../helpers/boards.js";
import { boolbasis, file, findProgram, jsonLines, run } from "../helpers/programs.js";
import { arbitraryRule } from "../helpers/rules.js";

const claimFor = ({ length }) => ["none", "unique", "multiple"][Math.min(length, 2)];
const proofOf = (input, options) => jsonLines(solve(input, { ...options, proof: true }).proof);
const verified = (input, records) =>
  verify(
    input,
    records.map((record) => JSON.stringify(record)),
  );
const WAYS = [{ method: "local" }, { method: "global" }, { maxDegree: 1 }, { algorithm: "buchberger" }];

test("the checker imports nothing from the engine or the solver, and only types from the ring", () => {
  for (const name of readdirSync("src/checker")) {
    for (const [, isType, from] of readFileSync(`src/checker/${name}`, "utf8").matchAll(
      /import (type )?[^;]*?"(.*?)"/g,
    )) {
      expect(from).toMatch(isType ? /^\.\/|^\.\.\/(support|anf)\// : /^\.\/|^\.\.\/support\//);
    }
  }
});

describe.each(WAYS)("with %j", (way) => {
  test.each(KIND_NAMES)("the true status of any small %s is proved", (kind) => {
    fc.assert(
      fc.property(arbitraryVariant(kind, 12), (puzzle) => {
        expect(verified(puzzle, proofOf(puzzle, way))).toMatchObject({
          verdict: "proved",
          claim: claimFor(bruteForce(puzzle)),
        });
      }),
      { numRuns: 25 },
    );
  });

  test("the true status of any small system is proved, under a projection too", () => {
    fc.assert(
      fc.property(arbitrarySystem(8, 14), fc.option(fc.nat(8)), ({ n, polynomials }, kept) => {
        const ring = ringOf(n);
        const { rules } = systemOf(
          ring,
          polynomials.map((terms) => ring.fromTerms(terms)),
        ).problem();
        const shown = kept === null ? undefined : upTo(Math.min(n, kept));
        const system = systemOfForms(
          ring,
          rules.map(({ form }) => form),
          { shown },
        );
        const zeros = new Set(zerosOf(n, polynomials).map((zero) => zero.slice(0, shown?.length).join()));
        expect(verified(system, proofOf(system, way))).toMatchObject({
          verdict: "proved",
          claim: claimFor([...zeros]),
        });
      }),
    );
  });
});

test("the checker accepts a consequence of one rule exactly when it is one", () => {
  const ring = ringOf(6);
  const arbitraryClaim = fc.array(fc.subarray(upTo(6), { maxLength: 3 }), { maxLength: 3 });
  fc.assert(
    fc.property(arbitraryRule(6), arbitraryClaim, ({ form, holds }, terms) => {
      const isTrue = zerosOf(6, [[...terms, []]]).every((point) => !holds(point));
      const records = [
        { proof: "boolbasis", version: 1, claim: "none" },
        { id: 1, polynomial: String(ring.fromTerms(terms)), rule: 0 },
      ];
      expect(verified(systemOfForms(ring, [form]), records).step).toBe(isTrue ? undefined : 1);
    }),
    { numRuns: 1000 },
  );
});

const hard = (kind, seed) => generate(kind, { rows: 6, columns: 6, seed }).puzzle;
const SUBJECTS = [
  ...KIND_NAMES.map((kind) => [kind, hard(kind, 3), {}]),
  ...KIND_NAMES.slice(0, 3).map((kind) => [`${kind} with splits`, hard(kind, 4), { maxDegree: 1 }]),
  ["binary by the global method", hard("binary", 3), { method: "global" }],
  ["a loop by trees", readPuzzle("mashu/4/3/l002"), { encoding: "trees" }],
];

describe.each(SUBJECTS)("the proof for %s", (name, puzzle, way) => {
  const proof = proofOf(puzzle, way);
  const rejects = (records) => expect(verified(puzzle, records).verdict).toBe("rejected");
  /** Up to 60 of the steps that pass the test, evenly spread, each with its place. */
  const some = (isWanted = () => true) => {
    const steps = [...proof.entries()].slice(1).filter(([, step]) => isWanted(step));
    return steps.filter((_, i) => i % Math.ceil(steps.length / 60) === 0);
  };

  test("is accepted", () => {
    expect(verified(puzzle, proof)).toMatchObject({ verdict: "proved", claim: "unique", steps: proof.length - 1 });
    if (name.includes("splits")) expect(proof.some((step) => step.by)).toBe(true);
  });

  test("fails without any one step, with a term changed, and with a step out of order", () => {
    for (const [i] of some()) rejects(proof.toSpliced(i, 1));
    for (const [i, step] of some((step) => step.polynomial)) {
      expect(verified(puzzle, proof.with(i, { ...step, polynomial: `${step.polynomial} + 1` })).step).toBe(step.id);
    }
    for (const [i, step] of some((step) => step.sum)) {
      const [[id, multiplier], ...rest] = step.sum;
      rejects(proof.with(i, { ...step, sum: [[id, `${multiplier} + 1`], ...rest] }));
    }
    for (const [i, step] of some((step) => step.given ?? step.sum ?? step.by)) {
      expect(verified(puzzle, proof.toSpliced(i, 1).toSpliced(1, 0, step)).message).toContain(
        "does not come before it",
      );
    }
  });

  test("fails for another claim, and without a needed clue", () => {
    for (const claim of ["none", "multiple"]) rejects(proof.with(0, { ...proof[0], claim }));
    for (const cell of puzzle.grid.cells.filter((each) => puzzle.clues[each] !== ".")) {
      const looser = { ...puzzle, clues: puzzle.clues.with(cell, ".") };
      if (solve(looser).status !== "unique") expect(verified(looser, proof).verdict).toBe("rejected");
    }
  });
});

test.each(["yinyang", "masyu", "yajilin"])("in %s a cut is accepted only if no solution breaks it", (kind) => {
  const header = { proof: "boolbasis", version: 1, claim: "none" };
  const puzzle = readPuzzle("....\n....\n....", { kind });
  const ideal = new PuzzleIdeal(puzzle);
  const points = [...solutionsOf(ideal.problem, { method: "local", budget: new Budget(), counts: newCounts() })];
  let accepted = 0;
  fc.assert(
    fc.property(fc.subarray(upTo(ideal.names.length), { minLength: 6 }), fc.nat(2 ** 30), (variables, bits) => {
      const product = variables.map((v) => ideal.names[v] + ((bits >> v) & 1 ? "" : " + 1"));
      if (verified(puzzle, [header, { id: 1, product, cut: "any" }]).step === 1) return;
      accepted++;
      expect(points.some((values) => variables.every((v) => values[v] === ((bits >> v) & 1)))).toBe(false);
    }),
    { numRuns: 1000 },
  );
  expect(accepted).toBeGreaterThan(20);
});

test("a weakened cut is rejected", () => {
  const puzzle = example("masyu");
  const proof = proofOf(puzzle);
  const i = proof.findIndex((step) => step.cut);
  for (const factor of proof[i].product) {
    const weaker = { ...proof[i], product: proof[i].product.filter((other) => other !== factor) };
    expect(verified(puzzle, proof.with(i, weaker))).toMatchObject({
      step: weaker.id,
      message: expect.stringContaining("tear"),
    });
  }
});

test("the cuts of a kind that a user added are reported as unchecked", () => {
  const kind = {
    name: "masyu",
    clueToken: /^1$/,
    answerToken: /^[01]$/,
    encode(_, model) {
      const [x] = model.cellVariables("is on");
      model.cutsOnDemand("never on", (values) => (values[0] === 1 ? { family: "never on", literals: [x] } : undefined));
      return (value) => [String(value(x))];
    },
    check: () => [],
  };
  const puzzle = readPuzzle(".", { kind });
  expect(verified(puzzle, proofOf(puzzle))).toMatchObject({ verdict: "unchecked", uncheckedCuts: 1 });
});

test("an engine that is broken on purpose gives a wrong answer, and its proof fails", () => {
  const { equalities } = DenseF4.prototype;
  const spy = vi.spyOn(DenseF4.prototype, "equalities").mockImplementation(function () {
    return equalities
      .call(this)
      .map((equality) => ({ ...equality, constant: equality.variables.length > 0 ? equality.constant ^ 1 : 1 }));
  });
  const { status, proof } = solve(example("binary"), { proof: true });
  spy.mockRestore();
  expect(status).toBe("none");
  expect(verify(example("binary"), proof)).toMatchObject({ verdict: "rejected", step: expect.any(Number) });
});

const singular = findProgram("Singular");
test.skipIf(!singular)("Singular replays a system's proof", async () => {
  const system = await readSystem(denseQuadratic(8, 16));
  const [header, ...steps] = proofOf(system, { method: "global" });
  const { variables } = system.ring;
  const replayed = ({ input, sum }) =>
    sum ? sum.map(([id, by]) => `p${id} * (${by})`).join(" + ") : system.polynomials[input];
  const script = [
    `ring r = 2, (${variables}), dp; ideal field = std(ideal(${variables.map((x) => `${x}^2 + ${x}`)}));`,
    ...steps.map((step) => `poly p${step.id} = ${step.polynomial}; reduce(p${step.id} + ${replayed(step)}, field);`),
    "quit;",
  ];
  expect(run(singular, ["-q", file("replay.sing", script.join("\n"))]).stdout).toBe("0\n".repeat(steps.length));
  const reached = steps.map(({ polynomial }) => polynomial.replace(/ \+ 1$/, ""));
  expect([header.claim, variables.every((x) => reached.includes(x))]).toEqual(["unique", true]);
});

test("any mutation of a proof is accepted, rejected or no proof, and nothing else", () => {
  const puzzle = example("masyu");
  const proof = proofOf(puzzle, { maxDegree: 1 });
  const fields = [
    "id",
    "polynomial",
    "product",
    "input",
    "sum",
    "rule",
    "from",
    "given",
    "cut",
    "by",
    "solutions",
    "claim",
  ];
  fc.assert(
    fc.property(
      fc.nat(proof.length - 1),
      fc.constantFrom(...fields),
      fc.jsonValue({ maxDepth: 2 }),
      (i, field, value) => {
        try {
          expect(["proved", "rejected"]).toContain(
            verified(puzzle, proof.with(i, { ...proof[i], [field]: value })).verdict,
          );
        } catch (error) {
          expect(error.name).toBe("InputError");
        }
      },
    ),
    { numRuns: 200 },
  );
});

test("the command's exit codes tell a proof, a false one and no proof apart", () => {
  const proof = file("proof.jsonl", "");
  expect(boolbasis(["solve", "examples/small.txt", "--proof", proof]).status).toBe(0);
  expect(boolbasis(["verify", "examples/small.txt", proof])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^proved: there is exactly one solution \(\d+ steps, highest degree \d+\)/),
  });
  expect(boolbasis(["verify", "examples/binary.txt", proof])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^rejected: step \d+: /),
  });
  for (const path of [
    "examples/small.txt",
    "/dev/zero",
    file("new.jsonl", '{"proof":"boolbasis","version":2,"claim":"none"}'),
  ]) {
    expect(boolbasis(["verify", "examples/small.txt", path]).status).toBe(2);
  }
});
