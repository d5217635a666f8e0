/** Small helpers for the links of puzz.link and the game IDs of Simon Tatham's puzzles. */

export const blanks = (count) => Array(count).fill(".");

/** A letter stands for some empty cells: `first` for one, the letter after it for two, and so on. */
export const skippedBy = (letter, first) => blanks(letter.charCodeAt(0) - first.charCodeAt(0) + 1);

/** The letters for so many empty cells, in which g is 1 and z is 20. */
export const skipping = (count) =>
  "z".repeat(Math.floor(count / 20)) + (count % 20 ? (15 + (count % 20)).toString(36) : "");

/** The body of a link, cut into the pieces that the pattern matches. */
export function piecesOf(body, pattern, { refuse }) {
  const pieces = body.match(new RegExp(pattern, "gy")) ?? [];
  const { length } = pieces.join("");
  if (length < body.length)
    refuse(`unexpected "${body.slice(length, length + 4)}" at character ${length + 1} of the URL's body`);
  return pieces;
}

/** Each clue with the number of empty cells after it. The cells before the first clue follow the clue "". */
export function withGaps(clues) {
  const pairs = [{ clue: "", gap: 0 }];
  for (const clue of clues) {
    if (clue === ".") pairs.at(-1).gap++;
    else pairs.push({ clue, gap: 0 });
  }
  return pairs;
}

/**
 * puzz.link's code for the numbers 0 to 4. One character holds a number and up to two empty cells after it. A dot is a
 * clue with no number, which is read as `numberless`.
 */
export const smallNumbers = (numberless) => ({
  read: (body, context) => ({
    clues: piecesOf(body, /[\da-eg-z.]/, context).flatMap((piece) => {
      if (piece === ".") return numberless;
      const value = Number.parseInt(piece, 36);
      return value < 15 ? [String(value % 5), ...blanks(Math.floor(value / 5))] : skippedBy(piece, "g");
    }),
  }),
  write: ({ clues }) =>
    withGaps(clues)
      .map(({ clue, gap }, i, all) => {
        if (!/\d/.test(clue)) return (clue && ".") + skipping(gap);
        const held = Math.min(gap, 2);
        // Past the last cell, puzz.link counts empty cells too.
        return (Number(clue) + 5 * (i === all.length - 1 ? 2 : held)).toString(16) + skipping(gap - held);
      })
      .join(""),
});

/** Tatham's code for a board: a small letter for some empty cells, and any other character for a clue. */
export function runLengths({ width, height, description }, clueOf) {
  if (description.length > width * height) return undefined;
  const clues = [...description].flatMap((symbol) => (/[a-z]/.test(symbol) ? skippedBy(symbol, "a") : clueOf(symbol)));
  return clues.length === width * height && !clues.includes(undefined) ? { clues } : undefined;
}
