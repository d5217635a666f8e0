import { loopWords, passageWords } from "../../parts/loop/words.js";
import { EMPTY, type Wording } from "../../puzzle.js";
import { CIRCLES } from "./rules.js";

export const words: Wording = (situation) => {
  const { puzzle, family, place, cell, known, gives } = situation;
  if (!place) return loopWords(situation);
  const circle = `the ${CIRCLES[puzzle.clues[cell]]} circle ${place}`;
  const pattern = `a ${CIRCLES[puzzle.clues[cell]]} circle`;
  const hasLine = known.some(({ value }) => value === 1);
  switch (family) {
    case "straight through a white circle":
      return {
        pattern,
        breach: `the loop could not go straight through ${circle}`,
        because: `it goes straight through ${circle}${hasLine ? "" : ", and one of the two ways is blocked"}`,
      };
    case "a turn next to a white circle":
      return { pattern, breach: `the loop could turn on neither side of ${circle}` };
    case "a turn on a black circle":
      return {
        pattern,
        breach: `the loop could not turn on ${circle}`,
        because: `it turns on ${circle}${gives.every(({ value }) => value === 1) ? ", and the opposite way is blocked" : ""}`,
      };
    case "straight on after a black circle":
      return {
        pattern,
        breach: `the loop could not go straight on after ${circle}`,
        because: hasLine
          ? `it goes straight on after ${circle}`
          : `that way it could not go straight on after ${circle}`,
      };
    case "a grey circle is white or black":
      return { pattern, breach: `${circle} could be neither white nor black` };
    default:
      return passageWords(situation, puzzle.clues[cell] === EMPTY ? puzzle.grid.name(cell) : circle);
  }
};
