import { UNKNOWN } from "../../../anf/literal.js";
import { sortedDistinct } from "../../../support/lists.js";
import { waysToFinish } from "../../parts/balanced-line.js";
import type { Mark, Wording } from "../../puzzle.js";
import { counted, listing, spanOf } from "../../wording.js";
import { BALANCE, NO_THREE, SIGN } from "./rules.js";

export const words: Wording = ({ puzzle: { grid, signs }, family, place, cells, known, gives, breaking }) => {
  if (family.role === "covering") return undefined;
  const line = place.replace("in ", "");
  const named = (marks: readonly Mark[]): string => listing(marks.map((mark) => grid.name(mark.cells[0])));
  if (family === SIGN) {
    const isEqual = signs?.some(({ from, to, equal }) => equal && cells.includes(from) && cells.includes(to));
    const sign = `the ${isEqual ? "=" : "×"} ${place}`;
    return {
      pattern: "a sign",
      breach: `${sign} would be broken`,
      because: `${sign} makes them ${isEqual ? "alike" : "differ"}`,
    };
  }
  if (family === NO_THREE) {
    const digit = breaking[0].value;
    const isSandwich = gives[0]?.cells[0] === cells[1];
    return {
      pattern: isSandwich ? "a sandwich" : "a pair",
      breach: `${line} would have three ${digit}s together, from ${spanOf(grid, cells)}`,
      because: `it is ${isSandwich ? "in a sandwich between the" : "next to the pair of"} ${digit}s at ${named(known)}`,
    };
  }
  const own = [...grid.rowLines(), ...grid.columnLines()].find(({ name }) => name === line)?.cells ?? [];
  const values = own.map((cell) => breaking.find((mark) => mark.cells[0] === cell)?.value ?? UNKNOWN);
  const [least, most] = [Math.floor(own.length / 2), Math.ceil(own.length / 2)];
  if (family === BALANCE) {
    const digit = Number(values.filter((value) => value === 1).length > most);
    const share = counted(most, String(digit));
    return {
      pattern: "a count",
      breach: `${line} would have more than ${share}`,
      because: `${line} already has its ${share}`,
    };
  }
  if (family.role === "no copy") {
    const isRow = line.startsWith("row");
    const others = sortedDistinct(
      cells.filter((cell) => !own.includes(cell)).map((cell) => (isRow ? grid.row(cell) : grid.column(cell))),
    );
    const copied = `${isRow ? "row" : "column"} ${listing(
      others.map((index) => String(index + 1)),
      "or",
    )}`;
    return { pattern: "a copy", breach: `${line} could only be finished as a copy of ${copied}` };
  }
  const fits = (min: number, max: number): boolean => waysToFinish(values, min, max).some((ways) => ways > 0);
  // The digit that runs out while it keeps the other apart.
  const scarce = [1, 0].find((digit) => fits(0, own.length) && !(digit ? fits(0, most) : fits(least, own.length)));
  const breach =
    scarce === undefined
      ? `${line} could not be finished without three alike`
      : `${line} would need more than ${counted(most, String(scarce))} to avoid three ${1 - scarce}s together`;
  const because =
    gives.length > 1 ? `no other way to finish ${line} keeps its count and avoids three alike` : undefined;
  return { pattern: "a whole line", breach, because };
};
