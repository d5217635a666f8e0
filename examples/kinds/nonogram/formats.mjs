import { piecesOf, skippedBy, skipping, withGaps } from "../shared/codes.mjs";

const linesOf = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((content, i) => ({ text: content.trim(), line: i + 1 }));
const isFilled = ({ text }) => text !== "";

function numbersOn({ text, line }, { refuse }) {
  if (!/^[\d\s,]*$/.test(text))
    refuse(
      `expected the lengths of runs, found "${text.slice(0, 20)}". We read only nonograms in black and white`,
      line,
    );
  return (text.match(/\d+/g) ?? []).map(Number);
}

function puzzleOf(rows, columns, rowLines, columnLines, context) {
  if (rowLines.length !== rows || columnLines.length !== columns) {
    const found = `${rowLines.length} rows and ${columnLines.length} columns`;
    context.refuse(`the size is ${rows}×${columns}, but there are clues for ${found}`, 1);
  }
  const [left, top] = [rowLines, columnLines].map((lines) => lines.map((line) => numbersOn(line, context)));
  return { rows, columns, left, top };
}

/** Lines such as "width 20", and the clues below the words "rows" and "columns". Other keys only describe the picture. */
function readNon(lines, context) {
  const entry = (key) =>
    lines
      .find(({ text }) => text.startsWith(`${key} `))
      ?.text.slice(key.length)
      .trim();
  const [rows, columns] = ["height", "width"].map((key) => Number(entry(key)));
  const blockOf = (key, count) => {
    const start = lines.findIndex(({ text }) => text === key) + 1;
    const end = lines.findIndex(({ text }, i) => i >= start && /^[a-z]{2}/i.test(text));
    const block = start > 0 ? lines.slice(start, end < 0 ? undefined : end) : [];
    const filled = block.filter(isFilled);
    // An empty line is a line with no run, unless there are enough lines without it.
    return filled.length >= count || block.slice(count).some(isFilled) ? filled : block.slice(0, count);
  };
  if (!rows || !columns) context.refuse('expected the lines "width W" and "height H"', 1);
  if (entry("color")) context.refuse("this nonogram has colours, and we read only those in black and white");
  if (entry("saved")) context.note('the cells that "saved" gives are left out');
  const title = entry("title")?.replace(/^"|"$/g, "");
  return { ...puzzleOf(rows, columns, blockOf("rows", rows), blockOf("columns", columns), context), title };
}

export const files = {
  endings: [".non", ".nin", ".mk", ".cwd"],
  read(text, context) {
    const all = linesOf(text);
    const [header, ...lines] = all.filter(isFilled);
    const size = (header?.text.match(/^\d+(\s+\d+)?$/)?.[0].split(/\s+/) ?? []).map(Number);
    if (all.some((line) => /^(rows|columns)$/.test(line.text))) return readNon(all, context);
    const hash = lines.findIndex((line) => line.text === "#");
    if (size.length === 2 && hash === size[0])
      return puzzleOf(size[0], size[1], lines.slice(0, hash), lines.slice(hash + 1), context);
    if (size.length === 1 && /^\d+$/.test(lines[0]?.text))
      return puzzleOf(size[0], Number(lines[0].text), lines.slice(1, 1 + size[0]), lines.slice(1 + size[0]), context);
    // Only its name tells such a file from one of ours, which has the columns first.
    if (size.length === 2 && /\.nin$/i.test(context.name))
      return puzzleOf(size[1], size[0], lines.slice(0, size[1]), lines.slice(size[1]), context);
    return undefined;
  },
};

/** A link has room for as many runs as a line can hold: the columns and then the rows, each from its last run to its first. */
const roomOf = ({ rows, columns }) => [
  ...Array(columns).fill(Math.ceil(rows / 2)),
  ...Array(rows).fill(Math.ceil(columns / 2)),
];

export const puzzlink = {
  types: ["nonogram"],
  read(body, context) {
    const numbers = piecesOf(body, /[\da-z]|-[\da-f]{2}/, context).flatMap((piece) =>
      /[g-z]/.test(piece) ? skippedBy(piece, "g") : Number.parseInt(piece.replace("-", ""), 16),
    );
    const lines = roomOf(context.grid).map((room) =>
      numbers
        .splice(0, room)
        .filter((number) => number !== ".")
        .reverse(),
    );
    if (numbers.some((number) => number !== ".")) context.refuse("the URL has more clues than its board has room for");
    return { top: lines.slice(0, context.grid.columns), left: lines.slice(context.grid.columns) };
  },
  write({ top, left }, { grid, refuse }) {
    const places = roomOf(grid).flatMap((room, i) => {
      const runs = [...top, ...left][i].filter((run) => run > 0).reverse();
      if (runs.length > room || runs.some((run) => run > 255))
        refuse("a puzz.link URL cannot hold runs that do not fit their line");
      return [...runs, ...Array(room - runs.length).fill(".")];
    });
    return withGaps(places)
      .map(({ clue, gap }) => (clue && (clue < 16 ? "" : "-") + clue.toString(16)) + skipping(gap))
      .join("");
  },
};

export const tatham = {
  game: "Pattern",
  read({ width, height, description }, { refuse }) {
    const lines = description.split("/");
    if (lines.length !== width + height) return undefined;
    if (description.includes(",")) refuse("this ID of Tatham's Pattern also gives some cells, which we do not read");
    if (!/^[\d./]+$/.test(description)) return undefined;
    const runs = lines.map((line) => line.split(".").filter(Boolean).map(Number));
    return { top: runs.slice(0, width), left: runs.slice(width) };
  },
};
