import { arrowOf } from "../../parts/arrows.js";
import { loopWords, passageWords } from "../../parts/loop/words.js";
import type { Mark, Wording } from "../../puzzle.js";
import { counted, listing } from "../../wording.js";
import { APART, ARROW_COUNT, ARROW_ROOM, SHADED_OUTSIDE, SIDES } from "./rules.js";

export const words: Wording = (situation) => {
  const { puzzle, family, place, cell, known, gives, breaking } = situation;
  if (situation.covering) {
    const { inner, outer } = situation.covering;
    const [within, around] = [inner, outer].map((arrows) => listing(arrows.map((arrow) => `the arrow ${arrow.place}`)));
    return {
      pattern: "arrows that overlap",
      because: `the shaded cells still missing for ${within} are all that ${around} can have`,
      breach: `${around} would point at too many shaded cells, with those for ${within}`,
    };
  }
  if (!place) return loopWords(situation);
  const name = puzzle.grid.name(cell);
  const shadedIn = (marks: readonly Mark[]): string[] =>
    marks
      .filter(({ cells, value }) => cells.length === 1 && value === 1)
      .map(({ cells }) => puzzle.grid.name(cells[0]));
  const count = arrowOf(puzzle.clues[cell])?.count ?? 0;
  const [clue, share] = [`the ${count} ${place}`, counted(count, "shaded cell")];
  switch (family) {
    case ARROW_COUNT: {
      const pattern = "a number";
      if (shadedIn(breaking).length <= count)
        return {
          pattern,
          breach: `${clue} would have no room for its ${share}`,
          because: `${clue} has no other room for its ${share}`,
        };
      if (count === 0)
        return { pattern, breach: `${clue} would point at a shaded cell`, because: `${clue} points that way` };
      return {
        pattern,
        breach: `${clue} would point at more than ${share}`,
        because: `${clue} already has its ${share}`,
      };
    }
    case ARROW_ROOM:
      return { pattern: "a number", breach: `${clue} would have no room for ${share} that do not touch` };
    case APART:
      return {
        pattern: "a shaded neighbour",
        breach: `the shaded cells ${listing(shadedIn(breaking))} would touch`,
        because: `it touches the shaded cell ${shadedIn(known)[0]}`,
      };
    case SIDES:
      return {
        pattern: "inside and outside",
        breach: `inside and outside would not change with the lines ${place}`,
        because: "inside and outside change only across a line",
      };
    case SHADED_OUTSIDE:
      return { pattern: "inside and outside", breach: `the shaded cell ${name} would lie inside the loop` };
  }
  const words = passageWords(situation, name);
  const hasLine = breaking.some(({ cells, value }) => cells.length === 2 && value === 1);
  if (shadedIn(gives).length > 0)
    return { ...words, pattern: "a dead end", claim: `${name} is shaded`, because: "the loop has no way through it" };
  if (shadedIn(known).length > 0)
    return {
      ...words,
      breach: `the loop would enter the shaded cell ${name}`,
      because: `${name} is shaded`,
      isBookkeeping: true,
    };
  if (gives.length === 1 && gives[0].cells.length === 1)
    return { ...words, because: "the loop enters it", isBookkeeping: true };
  return hasLine ? words : { ...words, breach: `the loop could not pass through ${name}, which is not shaded` };
};
