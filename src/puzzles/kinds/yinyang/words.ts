import type { Wording } from "../../puzzle.js";
import { listing, spanOf } from "../../wording.js";
import { NO_BLOCK, NO_CHECKERBOARD } from "./rules.js";

const COLOURS = ["white", "black"];

export const words: Wording = ({ puzzle: { grid }, family, cells, gives, breaking }) => {
  const colour = COLOURS[breaking[0].value];
  const block = `the 2×2 block from ${spanOf(grid, cells)}`;
  const names = breaking.map((mark) => grid.name(mark.cells[0]));
  if (family === NO_BLOCK) return { pattern: "a 2×2 block", breach: `${block} would be all ${colour}` };
  if (family === NO_CHECKERBOARD)
    return { pattern: "the checkerboard", breach: `${block} would be a checkerboard, which cuts one colour in two` };
  if (family.role === "border") {
    return {
      pattern: "the border",
      breach: `the colours at ${listing(names)} would alternate round the border, which cuts one colour in two`,
    };
  }
  // A cut starts with the two stones that its wall parts.
  const own = gives.length > 0 ? names.indexOf(grid.name(gives[0].cells[0])) : -1;
  return {
    pattern: "a connection",
    breach: `the ${colour} stones at ${names[0]} and ${names[1]} would be cut off from each other`,
    because: [0, 1].includes(own)
      ? `a ${colour} stone there would be cut off from the one at ${names[1 - own]}`
      : undefined,
  };
};
