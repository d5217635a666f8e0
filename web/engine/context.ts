import type * as library from "../../src/index.js";

/** What a job is given beside its input. */
export interface Context {
  /** The limits, and the callbacks that report progress. */
  readonly watch: Pick<library.ExplainOptions, "maxPassages" | "memoryMb" | "onProgress" | "onPulse">;
  emit(passage: library.Passage): void;
}
