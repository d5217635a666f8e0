/** The names that options take. They stand apart so that the command can list them without loading what they name. */
export const METHODS = ["local", "global", "crossbred", "backtrack", "sat", "exhaustive", "prune", "dlx"] as const;
/** `local`, `global` and `crossbred` are the algebra. The others are the papers' methods, for comparison. */
export type Method = (typeof METHODS)[number];

export const EXPORT_FORMATS = [
  "anf",
  "sage",
  "singular",
  "macaulay2",
  "magma",
  "msolve",
  "latex",
  "dimacs",
  "dlx",
] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const EXPLANATION_FORMATS = ["text", "markdown", "latex", "json"] as const;
export type ExplanationFormat = (typeof EXPLANATION_FORMATS)[number];

export const DIFFICULTIES = ["easy", "normal", "hard"] as const;
export type Difficulty = (typeof DIFFICULTIES)[number];
