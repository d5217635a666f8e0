/** Flags of V8 for work that is more than a moment's. Setting any takes a few milliseconds itself. */

let isYoungGenerationHeld = false;

function setFlags(...flags: string[]): void {
  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  for (const flag of flags) setFlagsFromString(flag);
}

/**
 * V8 would spend longer inlining our many small steps than that saves, and longer touching fresh memory for a larger
 * young generation than collecting the small one.
 */
export function tuneCompiler(): void {
  // Saved bytecode fits only the flags that stood when it was saved.
  if (process.env.BOOLBASIS_SAVE_BYTECODE) return;
  setFlags(
    "--max-inlined-bytecode-size=40",
    "--no-lazy-feedback-allocation",
    "--no-turbo-loop-peeling",
    "--semi-space-growth-factor=1",
  );
  isYoungGenerationHeld = true;
}

/** A long job does need the larger young generation. */
export function tuneForLongJob(): void {
  if (isYoungGenerationHeld) setFlags("--semi-space-growth-factor=2");
  isYoungGenerationHeld = false;
}
