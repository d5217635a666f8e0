import { InputError } from "../../../support/errors.js";
import type { Alphabet, Census, PuzzlinkCode, Reporter } from "../../codes.js";
import { blanksOf } from "../../parts/alphabet.js";
import { arrowOf } from "../../parts/arrows.js";
import { matchesOf, runLengths, skipped } from "../../parts/link-codes.js";
import { EMPTY } from "../../puzzle.js";

const TYPED_ARROWS = ["nu^↑⬆", "sdv↓⬇", "er>→➡", "wl<←⬅"];

function readArrow(symbol: string): string | undefined {
  if (["?", "x", "@"].includes(symbol)) return "?";
  const match = /^(\d{1,4})(\D)$/u.exec(symbol) ?? /^(\D)(\d{1,4})$/u.exec(symbol);
  if (!match) return undefined;
  const [count, arrow] = /\d/.test(match[1]) ? [match[1], match[2]] : [match[2], match[1]];
  const direction = TYPED_ARROWS.findIndex((arrows) => arrows.includes(arrow));
  return direction < 0 ? undefined : Number(count) + "nsew"[direction];
}

export function arrowAlphabet(census: Census): Alphabet {
  // Without any blank there is no room for a loop, so then x is no obstacle.
  const { blanks, notes } = blanksOf(census, [], census.has("0") ? ["0"] : ["x"]);
  return {
    read: (symbol) => (blanks.includes(symbol) ? EMPTY : readArrow(symbol)),
    expected: "a count with its arrow, such as 2n or 0e, ? or . for an empty cell",
    suggestsKind: [...census.keys()].some((symbol) => symbol === "?" || (readArrow(symbol)?.length ?? 0) > 1),
    notes,
  };
}

/** By the URL's direction digit. */
const ARROWS = " nswe";

/** `count` is NaN where it is unknown. */
function arrowClueOf(direction: number, count: number, { note }: Reporter): string {
  if (Number.isNaN(count)) return "?";
  if (direction === 0) note(`a clue ${count} has no arrow, so it counts nothing and only blocks its cell`);
  return direction === 0 ? "?" : count + ARROWS[direction];
}

const readArrows = (body: string, reporter: Reporter): string[] =>
  matchesOf(body, /[a-z+]|([0-4])([0-9a-f.])|([5-9])([0-9a-f]{2})|-([0-4])([0-9a-f]{3})/gy).flatMap(
    ([text, ...groups]) => {
      if (text.length === 1) return text === "+" ? "?" : skipped(Number.parseInt(text, 36) - 9);
      const [digit, count] = groups.filter((group) => group !== undefined);
      return arrowClueOf(Number(digit) % 5, Number.parseInt(count, 16), reporter);
    },
  );

function arrowToken(clue: string): string {
  const count = arrowOf(clue)?.count;
  if (count === undefined) return "0.";
  if (count > 0xfff) throw new InputError(`a URL cannot hold the count ${count}`);
  const direction = ARROWS.indexOf(clue[clue.length - 1]);
  return (count < 16 ? direction : count < 256 ? direction + 5 : `-${direction}`) + count.toString(16);
}

export const arrowCode: PuzzlinkCode = {
  types: ["yajilin", "yajirin"],
  idleFlags: "b",
  read: (body, reporter) => ({ clues: readArrows(body, reporter) }),
  write: ({ clues }) => runLengths(clues, "a", arrowToken),
  readSaved(token, reporter) {
    const arrow = /^([0-4]),(\d{1,4}|-)$/.exec(token);
    return arrow ? arrowClueOf(Number(arrow[1]), Number(arrow[2]), reporter) : undefined;
  },
};
