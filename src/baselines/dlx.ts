/** Knuth's Algorithm X with colours, on our DLX export. It uses plain lists where his dancing links are faster. */

import { exactCoverOf } from "../formats/export/dlx.js";
import type { ExactCover } from "../puzzles/codes.js";
import { idealOf, type PuzzleIdeal } from "../puzzles/ideal.js";
import type { Baseline, Effort } from "./baseline.js";

interface Use {
  readonly option: number;
  readonly item: string;
  readonly colour?: string;
}

/** The exact covers, each as the indices of its options. */
function* exactCovers(
  { primary, options }: Pick<ExactCover, "primary" | "options">,
  { budget, counts }: Effort,
): Generator<number[]> {
  const usesOf = options.map((items, option) =>
    items.map((text): Use => {
      budget.spend(100);
      const [item, colour] = text.split(":");
      return { option, item, colour };
    }),
  );
  const usesByItem = new Map<string, Use[]>(primary.map((item) => [item, []]));
  for (const use of usesOf.flat()) {
    budget.spend(50);
    if (!usesByItem.has(use.item)) usesByItem.set(use.item, []);
    usesByItem.get(use.item)?.push(use);
  }
  const isHidden = options.map(() => false);
  const available = (item: string): Use[] => usesByItem.get(item)?.filter(({ option }) => !isHidden[option]) ?? [];

  function* search(uncovered: readonly string[], chosen: readonly number[]): Generator<number[]> {
    if (uncovered.length === 0) return yield [...chosen];
    for (const item of uncovered) budget.spend(30 + (usesByItem.get(item)?.length ?? 0));
    const choices = uncovered.map(available).reduce((fewest, uses) => (uses.length < fewest.length ? uses : fewest));
    for (const [i, { option }] of choices.entries()) {
      if (i > 0) counts.splits++;
      const clashing = usesOf[option].flatMap(({ item, colour }) =>
        available(item).filter((use) => !colour || use.colour !== colour),
      );
      for (const use of clashing) isHidden[use.option] = true;
      const rest = uncovered.filter((item) => usesOf[option].every((use) => use.item !== item));
      yield* search(rest, [...chosen, option]);
      for (const use of clashing) isHidden[use.option] = false;
    }
  }
  yield* search(primary, []);
}

export const dlx: Baseline = {
  kinds: ["masyu", "tatamibari"],
  *candidates(puzzle, effort) {
    const ideal = idealOf(puzzle, { budget: effort.budget });
    const cover = exactCoverOf(ideal);
    // The checker then keeps the single loops.
    for (const chosen of exactCovers(cover, effort)) yield (ideal.board as PuzzleIdeal).decode(cover.valuesOf(chosen));
  },
};
