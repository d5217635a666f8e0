/** Exact cover with colours, in the format of Knuth's DLX2. */

import type { ExactCover } from "../../puzzles/codes.js";
import type { Ideal } from "../../puzzles/ideal.js";
import { kindsWith, namesOf } from "../../puzzles/kinds/index.js";
import { InputError } from "../../support/errors.js";

export function exactCoverOf({ board }: Ideal): ExactCover {
  const cover = board?.puzzle.kind.exactCover?.(board.puzzle, board.model);
  if (cover) return cover;
  const kinds = kindsWith(({ exactCover }) => exactCover);
  throw new InputError(`exact cover (dlx) is for ${namesOf(kinds, "and")} only`);
}

export const dlxLines = ({ primary, secondary, options }: ExactCover): string[] => [
  [...primary, ...(secondary.length > 0 ? ["|", ...secondary] : [])].join(" "),
  ...options.map((option) => option.join(" ")),
];
