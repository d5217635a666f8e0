import { piecesOf } from "../shared/codes.mjs";

/** The pairs of neighbours in a link's order: first all those within rows, and then all those between rows. */
const bordersOf = (grid) =>
  [2, 1].map((direction) =>
    grid.cells.map((cell) => [cell, grid.step(cell, direction)]).filter(([, other]) => other >= 0),
  );

/** The number of stars, a slash, and a bit for each border, five to a digit of base 32. */
export const puzzlink = {
  types: ["starbattle"],
  read(body, context) {
    const { grid, refuse } = context;
    const [, stars, code] =
      /^(\d+)\/(.*)$/.exec(body) ?? refuse("expected the number of stars after the size, and then the borders");
    const digits = piecesOf(code, /[\da-v]/, context);
    const walls = new Set();
    for (const borders of bordersOf(grid)) {
      const own = digits.splice(0, Math.ceil(borders.length / 5));
      const bits = own.map((digit) => Number.parseInt(digit, 32).toString(2).padStart(5, "0")).join("");
      if (bits.length < borders.length) refuse("the URL lacks some borders: is it cut short?");
      for (const [i, pair] of borders.entries()) if (bits[i] === "1") walls.add(pair.join());
    }
    if (digits.length > 0) refuse("the URL goes on after its borders, with something that we do not read");
    const isJoined = (a, b) => !walls.has([Math.min(a, b), Math.max(a, b)].join());
    const regions = grid.components(grid.cells, isJoined).map((cells) => cells.toSorted((a, b) => a - b));
    return { parameters: [Number(stars)], regions };
  },
  write({ regions = [], parameters: [stars = 1] = [] }, { grid, refuse }) {
    const owners = [];
    for (const [i, cells] of regions.entries()) for (const cell of cells) owners[cell] = i;
    const pieces = grid.components(grid.cells, (a, b) => owners[a] === owners[b]);
    if (pieces.length !== regions.length || regions.flat().length < grid.size)
      refuse("a puzz.link URL can hold only regions that are in one piece and cover the board");
    const codes = bordersOf(grid).flatMap((borders) => {
      const bits = borders.map(([a, b]) => Number(owners[a] !== owners[b])).join("");
      return (bits.match(/.{1,5}/g) ?? []).map((five) => Number.parseInt(five.padEnd(5, "0"), 2).toString(32));
    });
    return `${stars}/${codes.join("")}`;
  },
};
