/** Getting a puzzle onto the board: clue by clue, as text, blank or generated. */
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { writePuzzle } from "../../src/formats/puzzles/write.js";
import { blankBoard } from "../../src/puzzles/kinds/index.js";
import { EMPTY, type PuzzleKind } from "../../src/puzzles/puzzle.js";
import { DIFFICULTIES, type Difficulty } from "../../src/support/choices.js";
import { PAGE_KINDS } from "../engine/kinds.js";
import { useJob } from "../engine/use-job.js";
import { Button, Checkbox, Fault, messageOf, NumberField, namedAsIs, Select, Status } from "../parts/controls.js";
import { Board } from "./board.js";
import { clueCycle, EXAMPLES, TITLES } from "./kinds.js";
import type { ModeProps } from "./mode.js";
import { CellAlgebra, Rules } from "./panels.js";
import type { Source } from "./source.js";

export function ClueEditor({ source, puzzle, cursor, onMove, layout }: ModeProps): VNode {
  const [count, setCount] = useState("1");
  const cycle = clueCycle(puzzle, Math.max(0, Math.min(99, Math.floor(Number(count)))));
  const setClue = (cell: number, clue: string): boolean => {
    const isClue = clue === EMPTY || puzzle.kind.clueToken.test(clue);
    if (isClue) source.change({ text: writePuzzle({ ...puzzle, clues: puzzle.clues.with(cell, clue) }) });
    return isClue;
  };
  return layout(
    <>
      <Board
        id="board"
        help="Press a cell to change its clue, or use the arrow keys and type."
        {...{ puzzle, cursor, onMove }}
        onPress={(cell) => setClue(cell, cycle[(cycle.indexOf(puzzle.clues[cell]) + 1) % cycle.length])}
        onKey={setClue}
      />
      {puzzle.kind.look === "arrows" && (
        <NumberField id="count" label="The count of a new arrow" value={count} onChange={setCount} />
      )}
    </>,
    <>
      <Rules puzzle={puzzle} isOpen />
      <CellAlgebra written={source.written} puzzle={puzzle} cell={cursor} />
    </>,
  );
}

export function PuzzleChooser({ source, onBlank }: { source: Source; onBlank(): void }): VNode {
  const { text, kind, distinct } = source.written;
  const [rows, setRows] = useState("8");
  const [columns, setColumns] = useState("8");
  const [request, setRequest] = useState<Parameters<typeof useJob<"generate">>[1]>();
  const [fault, setFault] = useState<string>();
  const [wanted, setWanted] = useState(kind);
  useEffect(() => setWanted(kind), [kind]);
  const chosen = PAGE_KINDS.get(wanted) as PuzzleKind;
  const [difficulty, setDifficulty] = useState<Difficulty>("easy");
  const generated = useJob("generate", request);
  useEffect(() => {
    if (generated.result && request) source.change({ text: generated.result, kind: request.kind });
  }, [generated.result]);
  useEffect(() => setFault(generated.error), [generated.error, text]);

  const size = { rows: Number(rows), columns: Number(columns) };
  function showBlank(): void {
    try {
      source.change({ text: writePuzzle(blankBoard(chosen, size.rows, size.columns)), kind: chosen.name });
      onBlank();
    } catch (error) {
      setFault(messageOf(error));
    }
  }
  return (
    <div class="card chooser">
      <div>
        <h2>New puzzle</h2>
        <div class="controls">
          <Select id="new-kind" label="Kind" value={wanted} choices={TITLES} onChange={setWanted} />
          <Select
            id="difficulty"
            label="Difficulty"
            value={difficulty}
            choices={namedAsIs(DIFFICULTIES)}
            onChange={(value) => setDifficulty(value as Difficulty)}
          />
          <NumberField id="rows" label="Rows" value={rows} onChange={setRows} />
          <NumberField id="columns" label="Columns" value={columns} onChange={setColumns} />
          {chosen.hasBalancedLines && (
            <Checkbox
              id="distinct"
              label="Distinct lines"
              value={distinct}
              onChange={(value) => source.change({ distinct: value })}
            />
          )}
        </div>
        <div class="controls">
          <Button onClick={() => setRequest({ kind: wanted, distinct, difficulty, ...size, seed: Date.now() })}>
            New puzzle
          </Button>
          <Button onClick={showBlank}>Blank</Button>
          <Button onClick={() => source.change({ text: EXAMPLES[wanted], kind: wanted })}>Example</Button>
        </div>
        <Status id="generator-status" jobs={[generated]} text={generated.result === text ? "Generated." : undefined} />
      </div>
      <div>
        <label class="field">
          Or paste puzzle text, a link, a game ID or a saved game
          <textarea
            id="puzzle-text"
            rows={4}
            spellcheck={false}
            wrap="off"
            aria-describedby="puzzle-error"
            value={text}
            onInput={({ currentTarget }) => source.change({ text: currentTarget.value }, true)}
          />
        </label>
        <Fault id="puzzle-error" text={source.error ?? fault} />
        {source.notes?.map((note) => (
          <p class="help">Note: {note}.</p>
        ))}
      </div>
    </div>
  );
}
