/** The words for a rule that its kind has none for. */

import { INSIDE, PASSAGE } from "../puzzles/parts/loop/edges.js";
import { loopWords } from "../puzzles/parts/loop/words.js";
import type { Situation, Words } from "../puzzles/puzzle.js";
import { listing, quotedRule } from "../puzzles/wording.js";
import { sum } from "../support/lists.js";

function coveringWords({ inner, outer }: NonNullable<Situation["covering"]>): Words {
  const [within, around] = [inner, outer].map((rules) => listing(rules.map(quotedRule)));
  const [needs, allows] = [inner, outer].map((rules) => (rules.length > 1 ? "" : "s"));
  const total = sum(inner.map((rule) => rule.needs));
  return {
    pattern: "a covering",
    because: `${within} need${needs} ${total} more, all within ${around}, which allow${allows} no more than that`,
    breach: `${around} would have no room for what ${within} need${needs}`,
  };
}

/** For a point at which a loop has two lines or none. */
function pointWords({ place, known, breaking }: Situation): Words {
  const [lines, broken] = [known, breaking].map((facts) => facts.filter(({ value }) => value === 1).length);
  const breach = `the loop would ${broken > 2 ? "branch" : "come to a dead end"} ${place}`;
  if (lines === 2)
    return { pattern: "a way on", breach, because: `it already has its two lines ${place}`, isBookkeeping: true };
  if (lines === 1) return { pattern: "a way on", breach, because: `the line ${place} has no other way on` };
  return { pattern: "a dead end", breach, because: `it would come to a dead end ${place}` };
}

function insideWords({ place, breaking }: Situation): Words {
  const isLine = breaking.some(({ token, value }) => token === undefined && value === 1);
  return {
    pattern: "inside and outside",
    breach: isLine
      ? `the line ${place} would not part inside from outside`
      : `inside and outside would meet ${place} with no line between them`,
    because: `inside and outside change ${place} exactly if the loop runs there`,
  };
}

export function usualWords(situation: Situation): Words {
  const { family, place, tally, covering } = situation;
  if (covering) return coveringWords(covering);
  if (family === PASSAGE) return pointWords(situation);
  if (family === INSIDE) return insideWords(situation);
  if (family.role === "parity") return loopWords(situation);
  if (family.role === "one loop")
    return { pattern: "one loop", breach: "the lines could not all be joined into one loop" };
  const rule = quotedRule({ family, place });
  const words = { pattern: `"${family.name}"`, breach: `${rule} would be broken` };
  if (tally?.allows === 0) return { ...words, because: `${rule} already has all that it allows` };
  if (!tally || tally.needs !== tally.open.length) return words;
  const left = tally.needs === 1 ? "only this one is" : "only these are";
  return { ...words, because: `${rule} needs ${tally.needs} more, and ${left} left` };
}
