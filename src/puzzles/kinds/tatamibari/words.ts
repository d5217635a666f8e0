import { sortedDistinct } from "../../../support/lists.js";
import { EMPTY, type Wording } from "../../puzzle.js";
import { counted, listing, spanOf } from "../../wording.js";
import { ONE_RECTANGLE } from "./rules.js";

export const words: Wording = ({ puzzle: { grid, clues }, family, cell, choices = [] }) => {
  if (family !== ONE_RECTANGLE)
    return {
      pattern: "four corners",
      breach: `four rectangles would meet at the top left corner of ${grid.name(cell)}`,
    };
  const clueAt = (at: number): string => `the ${clues[at]} at ${grid.name(at)}`;
  const isClue = clues[cell] !== EMPTY;
  const breach = isClue
    ? `no rectangle would be left for ${clueAt(cell)}`
    : `no rectangle could cover ${grid.name(cell)}`;
  const pattern = isClue ? "a clue's rectangle" : "a cell to cover";
  const owners = sortedDistinct(choices.flat().filter((at) => clues[at] !== EMPTY));
  if (choices.length === 1) {
    return {
      pattern,
      breach,
      claim: `${clueAt(owners[0])} has ${choices[0].length > 1 ? `the rectangle from ${spanOf(grid, choices[0])}` : "its cell alone"}`,
      because: isClue ? "no other rectangle is left for it" : `no other rectangle can cover ${grid.name(cell)}`,
    };
  }
  const all = choices.length === 2 ? "both rectangles" : `all ${counted(choices.length, "rectangle")}`;
  if (isClue) return { pattern, breach, because: `${all} that are left for ${clueAt(cell)} agree on that` };
  const whose = owners.length <= 2 ? `, from ${listing(owners.map(clueAt), "or")},` : "";
  return { pattern, breach, because: `${all} that can cover ${grid.name(cell)}${whose} agree on that` };
};
