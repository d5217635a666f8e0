/** What the page and its worker say to each other. */
import type { Solution, SolveResult } from "../src/api/solve.js";
import type { Passage, Sentence } from "../src/explain/passage.js";
import type { RunOptions } from "../src/explain/system.js";
import type { Generated } from "../src/generate/generate.js";
import type { KindName } from "../src/puzzles/kinds.js";

export interface PuzzleSource {
  readonly text: string;
  readonly kind: KindName;
  readonly distinct: boolean;
}

export type Request =
  | { readonly type: "puzzle"; readonly source: PuzzleSource; readonly step?: number }
  | {
      readonly type: "system";
      readonly text: string;
      readonly options: Pick<RunOptions, "order" | "algorithm" | "criteria">;
    }
  | {
      readonly type: "generate";
      readonly kind: KindName;
      readonly rows: number;
      readonly columns: number;
      readonly distinct: boolean;
      readonly seed: number;
    };

/** A passage with its events boiled down to the changes that they make to the basis. */
export interface Slide extends Omit<Passage, "events"> {
  readonly changes: readonly {
    readonly element: number;
    readonly sentence: Sentence;
    readonly retired: readonly number[];
  }[];
}

export type Reply =
  | { readonly type: "progress"; readonly text: string }
  | { readonly type: "slides"; readonly slides: readonly Slide[] }
  | { readonly type: "solved"; readonly result: SolveResult<Solution> }
  | { readonly type: "generated"; readonly text: string; readonly difficulty: Generated["difficulty"] }
  | { readonly type: "done"; readonly error?: string };
