export const METHODS = ["local", "global", "backtrack", "sat", "exhaustive", "prune", "dlx"] as const;
/** `local` and `global` are the algebra. The others are the papers' methods, for comparison. */
export type Method = (typeof METHODS)[number];
