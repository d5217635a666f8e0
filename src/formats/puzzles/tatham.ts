/** Game IDs of Simon Tatham's puzzle collection: WIDTHxHEIGHT, flags, a colon, the clues. */

import { kindsWith, namesOf } from "../../puzzles/kinds/index.js";
import { newGrid, type Puzzle, type PuzzleKind } from "../../puzzles/puzzle.js";
import { listing } from "../../puzzles/wording.js";
import { InputError, quote } from "../../support/errors.js";
import { convention, doubt, type Notify } from "../../support/notes.js";
import { puzzleOfData, reporterOf } from "./own-codes.js";

const GAME_ID = /^(\d+)(?:x(\d+))?((?:[a-z]\d?){0,6})([:#])(\S*)$/;

export const isTathamId = (text: string): boolean => GAME_ID.test(text);

/** The games' pages keep the ID in the fragment. */
const WEB_LINK = /^[^\s#]*?(\w+)\.html?#(\d\S*)$/i;
export const isTathamLink = (text: string): boolean => WEB_LINK.test(text);

const GAMES = kindsWith(({ tatham }) => tatham);

const titlesOf = (kinds: readonly PuzzleKind[], conjunction: string): string =>
  listing(
    kinds.map(({ tatham }) => tatham?.game ?? ""),
    conjunction,
  );

export function kindOfGame(game: string, asked?: PuzzleKind): PuzzleKind {
  const plain = (name = ""): string => name.toLowerCase().replaceAll(" ", "");
  const kind = [asked, ...GAMES].find((each) => plain(each?.tatham?.game) === plain(game));
  if (kind) return kind;
  throw new InputError(`this is Tatham's game ${quote(game)}: expected ${titlesOf(GAMES, "or")}`);
}

export function readTathamLink(link: string, notify: Notify, asked?: PuzzleKind): Puzzle {
  const [, game, fragment] = WEB_LINK.exec(link) ?? [];
  const id = fragment.replace(/%3a/gi, ":").replace(/%23/g, "#").replace(/%2f/gi, "/");
  return readTathamId(id, notify, kindOfGame(game, asked));
}

export function readTathamId(text: string, notify: Notify, kind?: PuzzleKind): Puzzle {
  if (!isTathamId(text)) throw new InputError(`expected a game ID such as 6x6:aCzh, found ${quote(text)}`);
  const [, width, height = width, flags, mark, description] = GAME_ID.exec(text) ?? [];
  if (mark === "#")
    throw new InputError("this ID holds a random seed, which needs the game's own generator: copy the game ID instead");
  const grid = newGrid(undefined, Number(height), Number(width));
  const id = { width: grid.columns, height: grid.rows, flags, description };
  const games = kind?.tatham ? [kind] : GAMES;
  const readings = games.flatMap((each) => {
    const data = each.tatham?.read(id, reporterOf(notify));
    return data ? puzzleOfData(each, data, grid) : [];
  });
  if (readings.length === 0)
    throw new InputError(
      `this ID does not describe a ${width}x${height} board of ${titlesOf(games, "or")}: is it cut short?`,
    );
  // A kind that is recognised by its symbols is likelier than one that has to be asked for.
  const likely = readings.filter((puzzle) => puzzle.kind.symbols);
  const kinds = readings.map((puzzle) => puzzle.kind);
  const choice = `${titlesOf(kinds, "and")}: choose ${namesOf(kinds, "or")} with --kind`;
  if (readings.length > 1 && likely.length !== 1) throw new InputError(`this ID fits both ${choice}`);
  if (readings.length > 1) notify(doubt(`read as ${likely[0].kind.name}, but this ID fits both ${choice}`));
  return likely[0] ?? readings[0];
}

export function writeTathamId({ kind, grid, clues, distinct, signs, variant }: Puzzle, notify: Notify): string {
  const { tatham, hasBalancedLines, variant: own } = kind;
  if (variant) throw new InputError(`a Tatham ID cannot say that ${own?.rule}`);
  if (!tatham?.write || signs?.length)
    throw new InputError("we write a Tatham ID only for Masyu, and for binary puzzles without signs");
  const { game, minSide = 1, hasEvenSides } = tatham;
  if ([grid.rows, grid.columns].some((side) => side < minSide || (hasEvenSides && side % 2 === 1))) {
    const sides = `${hasEvenSides ? "even and " : ""}at least ${minSide}`;
    notify(convention(`${game} itself opens only boards whose sides are ${sides}. We can read this ID, but it cannot`));
  }
  return `${grid.columns}x${grid.rows}${hasBalancedLines && distinct !== false ? "u" : ""}:${tatham.write(clues)}`;
}
