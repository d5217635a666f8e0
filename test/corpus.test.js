// Other people's puzzles and systems, which are not part of this repository. BOOLBASIS_DATA names a folder with
// corpus/*.jsonl and systems/bases.jsonl, as docs/development.md describes.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { groebnerBasis, Ring, readPuzzle, solve, systemOf, verify } from "#lib/index.js";
import { ALGORITHMS, ORDERS } from "./helpers/algebra.js";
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

  test("every puzzle gets a proof that is accepted", () => {
    for (const record of readdirSync(join(data, "corpus")).flatMap((name) => records("corpus", name))) {
      const puzzle = readPuzzle(JSON.stringify(record));
      const { verdict, claim } = verify(puzzle, solve(puzzle, { proof: true }).proof);
      expect([record.id, verdict, claim]).toEqual([record.id, "proved", record.status]);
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
