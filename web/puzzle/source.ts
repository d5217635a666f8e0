/** The puzzle that the Puzzle and System views share, and what has been entered on it. */
import { useState } from "preact/hooks";
import { isPuzzleLink, readPuzzle } from "../../src/formats/puzzles/read.js";
import { DEFAULT_KIND, KIND_NAMES, type KindName } from "../../src/puzzles/kinds/index.js";
import type { Mark, Puzzle } from "../../src/puzzles/puzzle.js";
import type { Fields } from "../address.js";
import type { PuzzleSource } from "../engine/jobs.js";
import { messageOf } from "../parts/controls.js";
import { EXAMPLES } from "./kinds.js";
import { readMarks, writeMarks } from "./marks.js";

interface Reading {
  readonly written: PuzzleSource;
  /** Absent while the text has an error. */
  readonly puzzle?: Puzzle;
  readonly error?: string;
  readonly notes?: readonly string[];
  /** The marks after each move. */
  readonly history: readonly (readonly Mark[])[];
}

export interface Source extends Reading {
  readonly marks: readonly Mark[];
  readonly fields: Fields;
  /** With `mayDetect`, text that the chosen kind cannot read, and any link, chooses the kind itself. */
  change(changes: Partial<PuzzleSource>, mayDetect?: boolean): void;
  changeKind(kind: KindName): void;
  play(marks: readonly Mark[]): void;
  undo(): void;
}

function readAs(written: PuzzleSource, options?: PuzzleSource): Reading {
  const notes: string[] = [];
  try {
    const puzzle = readPuzzle(written.text, { ...options, onNote: (note) => notes.push(note) });
    const distinct = options?.distinct !== false && puzzle.distinct !== false;
    return {
      written: { text: written.text, kind: puzzle.kind.name as KindName, distinct },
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
  const kind = KIND_NAMES.find((name) => name === link.kind) ?? DEFAULT_KIND;
  const read = reading({ kind, text: link.puzzle ?? EXAMPLES[kind], distinct: link.distinct !== "0" }, !link.kind);
  if (!read.puzzle || link.play === undefined) return read;
  const { marks, strays } = readMarks(read.puzzle, link.play);
  const error =
    strays.length > 0 ? `The link has entries that do not fit this board: ${strays.slice(0, 5).join(", ")}` : undefined;
  return { ...read, error, history: [marks] };
}

export function useSource(link: Fields): Source {
  const [state, setState] = useState(() => readingOfLink(link));
  const { written, history, puzzle } = state;
  const marks = history.at(-1) ?? [];
  return {
    ...state,
    marks,
    fields: {
      kind: written.kind,
      distinct: written.distinct ? undefined : "0",
      play: marks.length > 0 || puzzle?.played ? writeMarks(marks) : undefined,
      puzzle: written.text,
    },
    change(changes, mayDetect = false) {
      const next = reading({ ...written, ...changes }, mayDetect);
      setState(changes.text === undefined ? { ...next, history } : next);
    },
    changeKind(kind) {
      // Circles fit two kinds, so text that is the user's own is kept if the new kind can read it.
      const kept = reading({ ...written, kind }, false);
      const isOwn = kept.puzzle && kept.written.kind === kind && !Object.values(EXAMPLES).includes(written.text);
      setState(isOwn ? kept : reading({ ...written, kind, text: EXAMPLES[kind] }, false));
    },
    play: (next) => setState({ ...state, history: [...history, next] }),
    undo: () => setState({ ...state, history: history.slice(0, Math.max(1, history.length - 1)) }),
  };
}
