/** The puzzle that the Puzzle and System views share, and what has been entered on it. */
import { useEffect, useState } from "preact/hooks";
import { isPuzzleLink, readPuzzle } from "../../src/formats/puzzles/read.js";
import { DEFAULT_KIND } from "../../src/puzzles/kinds/index.js";
import type { Puzzle } from "../../src/puzzles/puzzle.js";
import type { Fields } from "../address.js";
import type { PuzzleSource } from "../engine/jobs.js";
import { PAGE_KINDS } from "../engine/kinds.js";
import { messageOf } from "../parts/controls.js";
import { store, stored } from "../stored.js";
import { choicesOf, hasTokens } from "./choices.js";
import { EXAMPLES, own } from "./kinds.js";
import { type Entries, readEntries, writeEntries } from "./marks.js";

interface Reading {
  readonly written: PuzzleSource;
  /** Absent while the text has an error. */
  readonly puzzle?: Puzzle;
  readonly error?: string;
  readonly notes?: readonly string[];
  /** The marks after each move. */
  readonly history: readonly Entries[];
  readonly undone?: readonly Entries[];
}

export interface Source extends Reading {
  readonly marks: Entries;
  readonly fields: Fields;
  /** With `mayDetect`, text that the chosen kind cannot read, and any link, chooses the kind itself. */
  change(changes: Partial<PuzzleSource>, mayDetect?: boolean): void;
  changeKind(kind: string): void;
  play(marks: Entries): void;
  undo(): void;
  redo(): void;
}

function readAs(written: PuzzleSource, options?: PuzzleSource): Reading {
  const notes: string[] = [];
  try {
    const puzzle = readPuzzle(written.text, {
      ...options,
      kind: options && PAGE_KINDS.get(options.kind),
      onNote: (note) => notes.push(note),
    });
    // A mistake in a kind shows here, and not while its board is drawn.
    if (hasTokens(puzzle)) choicesOf(puzzle);
    const distinct = options?.distinct !== false && puzzle.distinct !== false;
    return {
      written: { text: written.text, kind: puzzle.kind.name, distinct },
      puzzle,
      notes,
      history: [puzzle.played ?? []],
    };
  } catch (error) {
    return { written, error: messageOf(error), history: [[]] };
  }
}

function reading(written: PuzzleSource, mayDetect: boolean): Reading {
  const asChosen = readAs(written, written);
  if (!mayDetect || (asChosen.puzzle && !isPuzzleLink(written.text.trim()))) return asChosen;
  const detected = readAs(written);
  return detected.puzzle ? detected : asChosen;
}

function readingOfLink(link: Fields): Reading {
  const kind = link.kind && PAGE_KINDS.has(link.kind) ? link.kind : DEFAULT_KIND;
  const read = reading({ kind, text: link.puzzle ?? EXAMPLES[kind], distinct: link.distinct !== "0" }, !link.kind);
  if (!read.puzzle || link.play === undefined) return read;
  const { entries: marks, strays } = readEntries(read.puzzle, link.play);
  const error =
    strays.length > 0 ? `The link has entries that do not fit this board: ${strays.slice(0, 5).join(", ")}` : undefined;
  return { ...read, error, history: [marks] };
}

/** A link with no puzzle goes on with the board that was last played, of its kind if it names one. */
function resumed(link: Fields): Fields {
  const kind = link.kind ?? own.name ?? stored<string>("kind");
  const isBare = link.puzzle === undefined && link.step === undefined && link.play === undefined;
  return isBare && kind ? { kind, ...stored<Fields>(`board ${kind}`) } : link;
}

const NO_MARKS: Entries = [];

export function useSource(link: Fields): Source {
  const [state, setState] = useState(() => readingOfLink(resumed(link)));
  const { written, history, puzzle, undone = [] } = state;
  const marks = history.at(-1) ?? NO_MARKS;
  const fields = {
    kind: written.kind,
    distinct: written.distinct ? undefined : "0",
    play: marks.length > 0 || puzzle?.played ? writeEntries(marks) : undefined,
    puzzle: written.text,
  };
  const keep = (): void => {
    // Looking at someone's link must not replace one's own board.
    if (!puzzle || (marks.length === 0 && history.length < 2 && stored<Fields>(`board ${written.kind}`)?.play)) return;
    store(`board ${written.kind}`, fields);
    store("kind", written.kind);
  };
  useEffect(keep, [state]);
  return {
    ...state,
    marks,
    fields,
    change(changes, mayDetect = false) {
      const next = reading({ ...written, ...changes }, mayDetect);
      setState(changes.text === undefined ? { ...next, history } : next);
    },
    changeKind(kind) {
      // Circles fit two kinds, so text that is the user's own is kept if the new kind can read it.
      const kept = reading({ ...written, kind }, false);
      const isOwn = kept.puzzle && kept.written.kind === kind && !Object.values(EXAMPLES).includes(written.text);
      const earlier = stored<Fields>(`board ${kind}`);
      keep();
      setState(
        isOwn && puzzle?.kind.symbols && kept.puzzle?.kind.symbols && marks.length === 0 && !earlier?.play
          ? kept
          : readingOfLink({ ...earlier, kind }),
      );
    },
    play: (next) => next !== marks && setState({ ...state, history: [...history, next], undone: [] }),
    undo: () => history.length > 1 && setState({ ...state, history: history.slice(0, -1), undone: [...undone, marks] }),
    redo: () =>
      undone.length > 0 &&
      setState({ ...state, history: [...history, undone[undone.length - 1]], undone: undone.slice(0, -1) }),
  };
}
