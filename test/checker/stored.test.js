// Proofs as commit 5d4464a wrote them. They cite rules by position, so these fail if a kind's rules change order.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generate, read, solve, verify } from "#lib/index.js";

const FOLDER = "test/fixtures/proofs-5d4464a";

// A file's first line has the input, and the rest is its proof.
test.each(readdirSync(FOLDER))("the stored proof %s is accepted", async (name) => {
  const [first, ...proof] = readFileSync(`${FOLDER}/${name}`, "utf8").split("\n");
  const { text, kind, distinct, claim } = JSON.parse(first);
  expect(verify(await read(text, { kind, distinct }), proof)).toMatchObject({ verdict: "proved", claim });
});

test.each(["binary", "yinyang", "yajilin"])(
  "a global proof of %s cites the rules that its run expanded late",
  (kind) => {
    for (const seed of [1, 2]) {
      const { puzzle } = generate(kind, { rows: 2 + 2 * seed, columns: 4, seed, split: seed === 1 });
      expect(verify(puzzle, solve(puzzle, { method: "global", proof: true }).proof).verdict).toBe("proved");
    }
  },
);
