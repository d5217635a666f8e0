/** V8 would spend longer inlining our many small steps than that saves. Setting flags takes a few milliseconds itself. */
export function tuneCompiler(): void {
  // Saved bytecode fits only the flags that stood when it was saved.
  if (process.env.BOOLBASIS_SAVE_BYTECODE) return;
  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  for (const flag of ["--max-inlined-bytecode-size=40", "--no-lazy-feedback-allocation"]) setFlagsFromString(flag);
}
