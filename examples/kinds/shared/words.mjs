/** Small helpers for the words of hints. */

/** "a, b and c". */
export const listing = (items, conjunction = "and") =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;

/** "1 star" or "2 stars". */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** "row 3" or "column 5", if the cells lie in one. */
export function lineOf(grid, cells) {
  if (cells.every((cell) => grid.row(cell) === grid.row(cells[0]))) return `row ${grid.row(cells[0]) + 1}`;
  if (cells.every((cell) => grid.column(cell) === grid.column(cells[0]))) return `column ${grid.column(cells[0]) + 1}`;
  return undefined;
}

/** Whether the rule in a situation would be broken by too many 1s, and not by too few. */
export const isTooMany = ({ tally, gives }) => (gives.length > 0 ? gives[0].value === 0 : tally.allows < 0);
