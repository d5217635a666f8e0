import { loopWords, passageWords } from "../../parts/loop/words.js";
import { EMPTY, type Wording } from "../../puzzle.js";
import { AFTER_BLACK, BESIDE_WHITE, CIRCLES, EITHER_COLOUR, ON_BLACK, THROUGH_WHITE } from "./rules.js";

export const words: Wording = (situation) => {
  const { puzzle, family, place, cell, known, gives } = situation;
  if (!place) return loopWords(situation);
  const circle = `the ${CIRCLES[puzzle.clues[cell]]} circle ${place}`;
  const pattern = `a ${CIRCLES[puzzle.clues[cell]]} circle`;
  const hasLine = known.some(({ value }) => value === 1);
  switch (family) {
    case THROUGH_WHITE:
      return {
        pattern,
        breach: `the loop could not go straight through ${circle}`,
        because: `it goes straight through ${circle}${hasLine ? "" : ", and one of the two ways is blocked"}`,
      };
    case BESIDE_WHITE:
      return { pattern, breach: `the loop could turn on neither side of ${circle}` };
    case ON_BLACK:
      return {
        pattern,
        breach: `the loop could not turn on ${circle}`,
        because: `it turns on ${circle}${gives.every(({ value }) => value === 1) ? ", and the opposite way is blocked" : ""}`,
      };
    case AFTER_BLACK:
      return {
        pattern,
        breach: `the loop could not go straight on after ${circle}`,
        because: hasLine
          ? `it goes straight on after ${circle}`
          : `that way it could not go straight on after ${circle}`,
      };
    case EITHER_COLOUR:
      return { pattern, breach: `${circle} could be neither white nor black` };
    default:
      return passageWords(situation, puzzle.clues[cell] === EMPTY ? puzzle.grid.name(cell) : circle);
  }
};
