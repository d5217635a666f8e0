/** Getting a puzzle onto the board: generated, blank, from a picture or as text. */

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { writePuzzle } from "../../src/formats/puzzles/write.js";
import { blankBoard } from "../../src/puzzles/kinds/index.js";
import type { PuzzleKind } from "../../src/puzzles/puzzle.js";
import { DIFFICULTIES, type Difficulty } from "../../src/support/choices.js";
import type { NewPuzzle } from "../engine/jobs.js";
import { PAGE_KINDS } from "../engine/kinds.js";
import { type Job, useJob } from "../engine/use-job.js";
import {
  Button,
  Checkbox,
  Fault,
  messageOf,
  NumberField,
  namedAsIs,
  Select,
  Status,
  TextArea,
} from "../parts/controls.js";
import { PictureChooser } from "../picture/picture-panel.js";
import type { Shot } from "../picture/use-picture.js";
import { EXAMPLES, TITLES } from "./kinds.js";
import type { Source } from "./source.js";

export interface Generator {
  readonly job: Job<{ text: string; isAsWanted: boolean }>;
  make(request: Omit<NewPuzzle, "seed" | "distinct">): void;
}

export function useGenerator(source: Source): Generator {
  const [request, setRequest] = useState<NewPuzzle>();
  const job = useJob("generate", request);
  useEffect(() => {
    if (job.result && request) source.change({ text: job.result.text, kind: request.kind });
  }, [job.result]);
  return { job, make: (wanted) => setRequest({ ...wanted, distinct: source.written.distinct, seed: Date.now() }) };
}

const ANY = "any";

interface Props {
  readonly source: Source;
  readonly generator: Generator;
  readonly shot: Shot;
  onBlank(): void;
}

export function PuzzleChooser({ source, generator: { job, make }, shot, onBlank }: Props): VNode {
  const { text, kind, distinct } = source.written;
  const [wanted, setWanted] = useState(kind);
  useEffect(() => setWanted(kind), [kind]);
  const chosen = PAGE_KINDS.get(wanted) as PuzzleKind;
  const [typedSize, setSize] = useState<{ rows?: string; columns?: string }>({});
  useEffect(() => setSize({}), [chosen.usualSide]);
  const { rows = String(chosen.usualSide ?? 8), columns = String(chosen.usualSide ?? 8) } = typedSize;
  const size = { rows: Number(rows), columns: Number(columns) };
  const [difficulty, setDifficulty] = useState<Difficulty | typeof ANY>("easy");
  const [fault, setFault] = useState<string>();
  useEffect(() => setFault(job.error), [job.error, text]);

  function showBlank(): void {
    try {
      source.change({ text: writePuzzle(blankBoard(chosen, size.rows, size.columns)), kind: chosen.name });
      onBlank();
    } catch (error) {
      setFault(messageOf(error));
    }
  }
  const made = job.result?.isAsWanted ? "Generated." : "Generated, though none of that difficulty was found.";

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
            choices={namedAsIs([...DIFFICULTIES, ANY] as const)}
            onChange={(value) => setDifficulty(value as Difficulty)}
          />
          <NumberField id="rows" label="Rows" value={rows} onChange={(value) => setSize({ columns, rows: value })} />
          <NumberField
            id="columns"
            label="Columns"
            value={columns}
            onChange={(value) => setSize({ rows, columns: value })}
          />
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
          <Button
            onClick={() => make({ kind: wanted, difficulty: difficulty === ANY ? undefined : difficulty, ...size })}
          >
            New puzzle
          </Button>
          <Button onClick={showBlank}>Blank</Button>
          <Button onClick={() => source.change({ text: EXAMPLES[wanted], kind: wanted })}>Example</Button>
        </div>
        <Status id="generator-status" jobs={[job]} text={job.result?.text === text ? made : undefined} />
      </div>
      <div>
        <PictureChooser shot={shot} />
        <TextArea
          id="puzzle-text"
          label="Or paste puzzle text, a link, a game ID or a saved game"
          rows={4}
          wrap="off"
          aria-describedby="puzzle-error"
          value={text}
          onChange={(value) => source.change({ text: value }, true)}
        />
        <Fault id="puzzle-error" text={source.error ?? fault} />
        {source.notes?.map((note) => (
          <p class="help">Note: {note}.</p>
        ))}
      </div>
    </div>
  );
}
