// node bench/proofs.js BATCH [plain]: solves each record, with a proof that is then checked unless `plain` is given.
import { readFileSync } from "node:fs";
import { readPuzzle, solve, verify } from "../dist/lib/index.js";

const [batch, plain] = process.argv.slice(2);
for (const line of readFileSync(batch, "utf8").trim().split("\n")) {
  const start = performance.now();
  const puzzle = readPuzzle(line);
  const { proof } = solve(puzzle, { proof: !plain });
  const solved = performance.now();
  const checked = proof && verify(puzzle, proof);
  console.log(
    JSON.stringify({ solveMs: solved - start, checkMs: performance.now() - solved, bytes: proof?.length, ...checked }),
  );
}
