/** Game IDs of Simon Tatham's Unruly (binary) and Pearl (Masyu): WIDTHxHEIGHT, flags, a colon, the clues. */

import { KINDS } from "../../puzzles/kinds.js";
import { EMPTY, newGrid, type Puzzle, type PuzzleKind, VARIANTS } from "../../puzzles/puzzle.js";
import { InputError, quote } from "../../support/errors.js";
import { refuseUnwritable, runLengths } from "./runs.js";

const GAME_ID = /^(\d+)(?:x(\d+))?(u?)(d[a-z])?(n?)([:#])(\S*)$/;

export const isTathamId = (text: string): boolean => GAME_ID.test(text);

/** The games' pages keep the ID in the fragment. */
const WEB_LINK = /^[^\s#]*?(\w+)\.html?#(\d\S*)$/i;
export const isTathamLink = (text: string): boolean => WEB_LINK.test(text);

export function kindOfGame(game: string): PuzzleKind {
  if (/^unruly$/i.test(game)) return KINDS.binary;
  if (/^pearl$/i.test(game)) return KINDS.masyu;
  throw new InputError(`this is Tatham's game ${quote(game)}: expected Unruly or Pearl`);
}

export function readTathamLink(link: string): Puzzle {
  const [, game, fragment] = WEB_LINK.exec(link) ?? [];
  return readTathamId(fragment.replace(/%3a/gi, ":").replace(/%23/g, "#"), kindOfGame(game));
}

const rank = (letter: string): number => Number.parseInt(letter, 36) - 10;

/** Both readers stop early on a description that is far too long for the board. */
function readUnruly(description: string, size: number): string[] | undefined {
  if (!/^[a-z]*[a-y]$/i.test(description) || description.length > size + 1) return undefined;
  const clues = [...description].flatMap((letter) => [
    ...new Array<string>(rank(letter)).fill(EMPTY),
    ...(rank(letter) === 25 ? [] : [letter < "a" ? "1" : "0"]),
  ]);
  // The last letter places a clue just past the board.
  return clues.length === size + 1 ? clues.slice(0, -1) : undefined;
}

function readPearl(description: string, size: number): string[] | undefined {
  if (!/^[a-zBW]+$/.test(description) || description.length > size) return undefined;
  const clues = [...description].flatMap((letter) =>
    letter < "a" ? letter.toLowerCase() : new Array<string>(rank(letter) + 1).fill(EMPTY),
  );
  return clues.length === size ? clues : undefined;
}

export function readTathamId(id: string, kind?: PuzzleKind): Puzzle {
  if (!isTathamId(id)) throw new InputError(`expected a game ID such as 6x6:aCzh, found ${quote(id)}`);
  const [, width, height = width, unique, , , mark, description] = GAME_ID.exec(id) ?? [];
  if (mark === "#")
    throw new InputError("this ID holds a random seed, which needs the game's own generator: copy the game ID instead");
  const grid = newGrid(undefined, Number(height), Number(width));
  const unruly = kind !== KINDS.masyu && readUnruly(description, grid.size);
  const pearl = kind !== KINDS.binary && !unique && readPearl(description, grid.size);
  if (unruly && pearl) throw new InputError("this ID fits both Unruly and Pearl: choose binary or masyu with --kind");
  if (pearl) return { kind: KINDS.masyu, grid, clues: pearl };
  if (!unruly)
    throw new InputError(`this ID does not describe a ${width}x${height} board of Unruly or Pearl: is it cut short?`);
  return {
    kind: KINDS.binary,
    grid: newGrid(KINDS.binary, grid.rows, grid.columns),
    clues: unruly,
    distinct: unique === "u",
  };
}

export function writeTathamId({ kind, grid, clues, distinct, signs, variant }: Puzzle): string {
  refuseUnwritable(kind, clues, "a Tatham ID");
  if (variant) throw new InputError(`a Tatham ID cannot say that ${VARIANTS[variant].rule}`);
  const size = `${grid.columns}x${grid.rows}`;
  if (kind === KINDS.masyu) return `${size}:${runLengths(clues, "a", (clue) => clue.toUpperCase())}`;
  if (kind !== KINDS.binary || signs?.length)
    throw new InputError("only Masyu, and binary puzzles without signs, have a Tatham ID");
  let description = "";
  let run = 0;
  for (const clue of [...clues, "0"]) {
    if (clue === EMPTY && ++run < 25) continue;
    const letter = (10 + run).toString(36);
    description += clue === "1" ? letter.toUpperCase() : letter;
    run = 0;
  }
  return `${size}${distinct === false ? "" : "u"}:${description}`;
}
