/** Game IDs of Simon Tatham's Unruly and Pearl: WIDTHxHEIGHT, flags, a colon, the clues. */

import { kindsWith, namesOf } from "../../puzzles/kinds/index.js";
import { newGrid, type Puzzle, type PuzzleKind } from "../../puzzles/puzzle.js";
import { InputError, quote } from "../../support/errors.js";
import { convention, type Notify } from "../../support/notes.js";

const GAME_ID = /^(\d+)(?:x(\d+))?(u?)(d[a-z])?(n?)([:#])(\S*)$/;

export const isTathamId = (text: string): boolean => GAME_ID.test(text);

/** The games' pages keep the ID in the fragment. */
const WEB_LINK = /^[^\s#]*?(\w+)\.html?#(\d\S*)$/i;
export const isTathamLink = (text: string): boolean => WEB_LINK.test(text);

const GAMES = kindsWith(({ tatham }) => tatham);

export function kindOfGame(game: string): PuzzleKind {
  const kind = GAMES.find(({ traits }) => traits?.tatham?.game.toLowerCase() === game.toLowerCase());
  if (kind) return kind;
  throw new InputError(`this is Tatham's game ${quote(game)}: expected Unruly or Pearl`);
}

export function readTathamLink(link: string): Puzzle {
  const [, game, fragment] = WEB_LINK.exec(link) ?? [];
  return readTathamId(fragment.replace(/%3a/gi, ":").replace(/%23/g, "#"), kindOfGame(game));
}

export function readTathamId(id: string, kind?: PuzzleKind): Puzzle {
  if (!isTathamId(id)) throw new InputError(`expected a game ID such as 6x6:aCzh, found ${quote(id)}`);
  const [, width, height = width, unique, , , mark, description] = GAME_ID.exec(id) ?? [];
  if (mark === "#")
    throw new InputError("this ID holds a random seed, which needs the game's own generator: copy the game ID instead");
  const { rows, columns, size } = newGrid(undefined, Number(height), Number(width));
  const readings = (kind?.traits?.tatham ? [kind] : GAMES).flatMap((each) => {
    const { hasBalancedLines, tatham } = each.traits ?? {};
    const clues = (hasBalancedLines || !unique) && tatham?.read(description, size);
    return clues ? { kind: each, clues, ...(hasBalancedLines && { distinct: unique === "u" }) } : [];
  });
  if (readings.length > 1)
    throw new InputError(`this ID fits both Unruly and Pearl: choose ${namesOf(GAMES, "or")} with --kind`);
  if (readings.length === 0)
    throw new InputError(`this ID does not describe a ${width}x${height} board of Unruly or Pearl: is it cut short?`);
  const [{ kind: found, ...rest }] = readings;
  return { kind: found, grid: newGrid(found, rows, columns), ...rest };
}

export function writeTathamId({ kind, grid, clues, distinct, signs, variant }: Puzzle, notify: Notify): string {
  const { tatham, hasBalancedLines, variant: own } = kind.traits ?? {};
  if (variant) throw new InputError(`a Tatham ID cannot say that ${own?.rule}`);
  if (!tatham || signs?.length) throw new InputError("only Masyu, and binary puzzles without signs, have a Tatham ID");
  const { game, minSide, hasEvenSides } = tatham;
  if ([grid.rows, grid.columns].some((side) => side < minSide || (hasEvenSides && side % 2 === 1))) {
    const sides = `${hasEvenSides ? "even and " : ""}at least ${minSide}`;
    notify(convention(`${game} itself opens only boards whose sides are ${sides}. We can read this ID, but it cannot`));
  }
  return `${grid.columns}x${grid.rows}${hasBalancedLines && distinct !== false ? "u" : ""}:${tatham.write(clues)}`;
}
