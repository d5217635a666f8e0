import { piecesOf, skippedBy, skipping, withGaps } from "../shared/codes.mjs";

const contentOf = (text) =>
  text
    .split("\n")
    .map((content, i) => ({ text: content.replace(/(^|\s)(#|\/\/).*/, "").trim(), line: i + 1 }))
    .filter((line) => line.text !== "");

const fieldsOf = ({ text }) => text.split(/[\s,;:]+/).map((field) => field.replaceAll('"', ""));
const isBoard = (field) => /^[-\d._*]{81}$/.test(field);

/** One puzzle of 81 characters on each line, perhaps among other fields and below a line that names them. */
function oneToALine(lines, { note, refuse }) {
  const records = /\p{L}{2}/u.test(lines[0].text) && !fieldsOf(lines[0]).some(isBoard) ? lines.slice(1) : lines;
  const isPlain = lines.length === 1 && fieldsOf(lines[0]).length === 1;
  if (isPlain || !records.slice(0, 2).some((line) => fieldsOf(line).some(isBoard))) return undefined;
  if (records.some((line) => fieldsOf(line).length > 1))
    note("on each line the first field of 81 characters is read as the puzzle, and the other fields are left out");
  return records.map(({ line, text }) => ({
    line,
    text: fieldsOf({ text }).find(isBoard) ?? refuse("expected a Sudoku of 81 characters, as on the other lines", line),
  }));
}

/** Several grids, each below a title such as "Grid 01". */
function belowTitles(lines) {
  const isTitle = ({ text }) => /\p{L}{3}/u.test(text);
  if (!isTitle(lines[0]) || lines.filter((line, i) => isTitle(line) && i > 0 && !isTitle(lines[i - 1])).length === 0)
    return undefined;
  const puzzles = [];
  for (const [i, line] of lines.entries()) {
    if (i === 0 || (isTitle(line) && !isTitle(lines[i - 1]))) puzzles.push({ ...line });
    else puzzles.at(-1).text += `\n${line.text}`;
  }
  return puzzles;
}

export const files = {
  endings: [".ss", ".sdk", ".sdm"],
  split(text, context) {
    const lines = /^\s*[[{]/.test(text) ? [] : contentOf(text);
    return lines.length > 0 ? (oneToALine(lines, context) ?? belowTitles(lines)) : undefined;
  },
};

export const puzzlink = {
  types: ["sudoku"],
  read: (body, context) => ({
    clues: piecesOf(body, /[1-9a-z]|-[\da-f]{2}/, context).flatMap((piece) =>
      /[g-z]/.test(piece) ? skippedBy(piece, "g") : String(Number.parseInt(piece.replace("-", ""), 16)),
    ),
  }),
  write: ({ clues }) =>
    withGaps(clues)
      .map(({ clue, gap }) => (clue && (clue < 16 ? "" : "-") + Number(clue).toString(16)) + skipping(gap))
      .join(""),
};

/** Solo's "2x3" is a board of side 6, whose boxes have 2 rows and 3 columns. */
export const tatham = {
  game: "Solo",
  read({ width: boxRows, height: boxColumns, flags, description }, { refuse }) {
    const side = boxRows * boxColumns;
    const isVariant = /[xjk]/.test(flags.replace(/d[a-z]/, ""));
    if (isVariant) refuse("this is an X, jigsaw or killer variant of Tatham's Solo, whose extra rules we do not have");
    if (!/^[a-z\d_]+$/.test(description) || description.length > 3 * side * side) return undefined;
    const clues = description
      .match(/\d+|[a-z]/g)
      ?.flatMap((piece) => (/\d/.test(piece) ? piece : skippedBy(piece, "a")));
    if (clues?.length !== side * side) return undefined;
    const isUsual =
      boxRows <= boxColumns &&
      !Array.from({ length: boxColumns }, (_, k) => k).some((k) => k > boxRows && side % k === 0);
    if (!isUsual)
      refuse(
        `this ID of Tatham's Solo has boxes of ${boxRows}×${boxColumns}, but ours are as square as can be, and no taller than wide`,
      );
    return { rows: side, columns: side, clues };
  },
};
