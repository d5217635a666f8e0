// Other people's puzzles and systems, which are not part of this repository. BOOLBASIS_DATA names a folder with
// the files that docs/development.md describes.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  check,
  checkBasis,
  count,
  divide,
  FieldRing,
  groebnerBasis,
  hint,
  solutions as listSolutions,
  Ring,
  readPicture,
  readPuzzle,
  solve,
  systemOf,
  verify,
} from "#lib/index.js";
import { ALGORITHMS, ORDERS } from "./helpers/algebra.js";
import { isReadExactly } from "./helpers/pictures.js";
import { jsonLines } from "./helpers/programs.js";

const data = process.env.BOOLBASIS_DATA;
const records = (...path) => jsonLines(readFileSync(join(data, ...path), "utf8"));

describe.skipIf(!data)("outside data", () => {
  test("every puzzle has its recorded status and solution", () => {
    for (const record of readdirSync(join(data, "corpus")).flatMap((name) => records("corpus", name))) {
      const { status, solutions } = solve(readPuzzle(record.gameId ?? JSON.stringify(record)));
      expect([record.id, status, record.solution && solutions[0]]).toEqual([record.id, record.status, record.solution]);
    }
  });

  test("every picture is read exactly, or refused if it has no puzzle", async () => {
    for (const { file, kind, puzzle, look } of records("pictures", "labels.jsonl")) {
      const reading = readPicture(readFileSync(join(data, "pictures", file)));
      const drawn = puzzle && { puzzle: readPuzzle(puzzle, { kind }), style: /digits/.test(look) && "digits" };
      if (drawn) expect(isReadExactly((await reading).puzzle, drawn), file).toBe(true);
      else await expect(reading, file).rejects.toThrow("no board was found");
    }
  });

  test("every puzzle of the further kinds has one solution, which is the recorded one", () => {
    for (const { id, kind = "sudoku", text, solution } of ["further-kinds.jsonl", "sudoku.jsonl"].flatMap((name) =>
      records(name),
    )) {
      const puzzle = readPuzzle(text, { kind });
      expect([id, solve(puzzle).status, check(puzzle, solution)]).toEqual([id, "unique", []]);
    }
  });

  test("a hint for one of Tatham's Sudokus has no supposition, and one line if it is basic", () => {
    for (const { text, grade } of records("sudoku.jsonl")) {
      const puzzle = readPuzzle(text, { kind: "sudoku" });
      for (const tokens = [...puzzle.clues]; tokens.includes("."); ) {
        const next = hint(puzzle, tokens.join("").match(/.{9}/g));
        expect(next.reason.filter(({ role }) => role !== "follows")).toEqual([]);
        expect(next.reason.length).toBeLessThanOrEqual(grade === "basic" ? 1 : 6);
        tokens[next.cells[0]] = next.tokens[0];
      }
    }
  });

  test("every puzzle gets a proof that is accepted", () => {
    for (const record of readdirSync(join(data, "corpus")).flatMap((name) => records("corpus", name))) {
      const puzzle = readPuzzle(JSON.stringify(record));
      const { verdict, claim } = verify(puzzle, solve(puzzle, { proof: true }).proof);
      expect([record.id, verdict, claim]).toEqual([record.id, "proved", record.status]);
    }
  });

  test("every exercise of the course has its recorded answers", () => {
    for (const record of records("course", "exercises.jsonl")) {
      const ring = new FieldRing(record.field, record.variables, record.order);
      const parsed = (texts) => texts.map((text) => ring.parse(text));
      const generators = parsed(record.polynomials);
      const { quotients, remainder } = divide(ring.parse(record.dividend), generators);
      expect(groebnerBasis(generators).polynomials.map(String).sort(), record.id).toEqual(
        parsed(record.basis).map(String).sort(),
      );
      expect([String(count(generators)), checkBasis(generators).isBasis], record.id).toEqual([
        record.count,
        record.isBasis,
      ]);
      expect([...quotients, remainder].join(), record.id).toBe(parsed([...record.quotients, record.remainder]).join());
      const inRows = (points) => points.map((point) => Object.values(point).join()).sort();
      if (record.points) expect(inRows([...listSolutions(generators)]), record.id).toEqual(inRows(record.points));
    }
  });

  test.each(ALGORITHMS)("%s matches every recorded basis", (algorithm) => {
    for (const record of records("systems", "bases.jsonl")) {
      for (const order of ORDERS) {
        const ring = new Ring(record.variables, order);
        const basis = groebnerBasis(
          systemOf(
            ring,
            record.polynomials.map((text) => ring.parse(text)),
          ),
          { algorithm },
        );
        expect(basis.polynomials.map(String)).toEqual(record[order].map((text) => String(ring.parse(text))));
        expect(basis.countSolutions()).toBe(BigInt(record.solutions));
      }
    }
  });
});
