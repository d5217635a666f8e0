import { COMPASS } from "../grid.js";

/** The count and the direction of a clue such as `2n`; nothing for `?` or an empty cell. */
export function arrowOf(clue: string): { count: number; direction: number } | undefined {
  if (clue.length < 2) return undefined;
  return { count: Number.parseInt(clue, 10), direction: COMPASS.indexOf(clue[clue.length - 1]) };
}
