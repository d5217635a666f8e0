/** Reads the puzzle in a picture, and says what a person should check. */

import { isReadFromPictures, type Picture } from "../formats/picture.js";
import { kindsWith } from "../puzzles/kinds/index.js";
import { type PuzzleKind, tokensOf } from "../puzzles/puzzle.js";
import type { Budget } from "../support/budget.js";
import { InputError } from "../support/errors.js";
import { convention, doubt, type Note, type Notify } from "../support/notes.js";
import { type Board, boardsOf } from "./boards.js";
import { decodePicture } from "./decode.js";
import { areDigits, nameOf } from "./looks.js";
import { overlayOf } from "./overlay.js";
import { type Choice, chooseReading, type Reading, type Wishes } from "./puzzles.js";
import { DOUBTFUL } from "./symbols.js";

const NAMED_CELLS = 4;
/** A grid that covers less of the picture is taken for an icon, unless it has exactly one solution. */
const ICON_SHARE = 0.04;

const titleOf = ({ title, name }: PuzzleKind): string => title ?? name;

/** For each cell. A sign that was hard to tell casts doubt on the two cells beside it. */
function doubtsOf({ doubts, signs }: Board): number[] {
  const beside = signs.flatMap(({ from, to, isDoubtful }) => (isDoubtful ? [from, to] : []));
  return doubts.map((own, cell) => (beside.includes(cell) ? 1 : own));
}

function noteOnSymbols({ board, puzzle, tokens }: Reading): Note[] {
  if (areDigits(board.looks.filter((look) => look !== undefined))) return [];
  const names: Record<string, string> = { w: "white", b: "black" };
  const parts = board.looks.flatMap((look, symbol) => {
    const example = puzzle.grid.name(board.symbols.indexOf(symbol));
    return look ? `${nameOf(look)}, as at ${example}, became ${names[tokens[symbol]] ?? tokens[symbol]}` : [];
  });
  return [convention(parts.join(", and "))];
}

function noteOnOutcome({ board, puzzle, outcome }: Choice): Note[] {
  if (outcome !== "none" && outcome !== "multiple") return [];
  const doubts = doubtsOf(board);
  const cells = puzzle.grid.cells.sort((a, b) => doubts[b] - doubts[a]).slice(0, NAMED_CELLS);
  const count = outcome === "none" ? "no solution" : "several solutions";
  const names = cells.map((cell) => puzzle.grid.name(cell)).join(", ");
  return [
    doubt(
      `the board as it was read has ${count}, so the picture may have been misread. The cells most in doubt are ${names}`,
    ),
  ];
}

function noteOnRules({ puzzle: { kind, distinct }, outcome, rivals }: Choice, wishes: Wishes): Note[] {
  const notes = [];
  const taken = `the picture was taken for the kind ${kind.name}`;
  const others = rivals.map(({ name }) => name).join(" or ");
  if (others) notes.push(doubt(`${taken}. The kind ${others} fits as well, so name the kind if that one is meant`));
  else if (!wishes.kind)
    notes.push(convention(outcome === "unique" ? `${taken}, since it then has one solution` : taken));
  if (distinct === false && wishes.distinct !== false)
    notes.push(convention("its rows and columns are allowed to repeat, as in Tango"));
  return notes;
}

export async function pictureOf(bytes: Uint8Array, wishes: Wishes, notify: Notify, budget: Budget): Promise<Picture> {
  const kinds = kindsWith(isReadFromPictures).map(titleOf).join(", ");
  if (wishes.kind && !isReadFromPictures(wishes.kind))
    throw new InputError(
      `${titleOf(wishes.kind)} cannot be read from a picture, so please type it. These kinds can: ${kinds}`,
    );
  const found = boardsOf(await decodePicture(bytes), budget);
  const reading = found && chooseReading(found.boards, wishes, budget);
  if (!found || (reading?.outcome !== "unique" && found.frame.shareOfPicture < ICON_SHARE)) {
    throw new InputError(
      "no board was found in this picture. It must show a whole grid of at least 4×4 cells, with one or two sorts of symbol in it. If it does, crop it to the board and try again",
    );
  }
  if (!reading) {
    const { rows, columns } = found.frame.grid;
    throw new InputError(
      `a board of ${rows}×${columns} cells was found, but its symbols need an even number of rows and of columns. Is a part of it cut off?`,
    );
  }
  const { board, puzzle, tokens } = reading;
  if (found.hasOthers) notify(doubt("the picture has more than one board. To read another, crop it to that one"));
  [...noteOnRules(reading, wishes), ...noteOnSymbols(reading), ...noteOnOutcome(reading)].forEach(notify);
  const doubts = doubtsOf(board);
  return {
    puzzle,
    doubtful: puzzle.grid.cells.filter((cell) => doubts[cell] > DOUBTFUL),
    async overlay(solution) {
      if (tokensOf(solution).length !== puzzle.grid.size)
        throw new InputError("this solution is for a board of another size");
      return overlayOf(board, tokens, tokensOf(solution));
    },
  };
}
