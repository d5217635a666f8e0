/** A lesson's live example: boxes to type in, and what the library makes of them. */

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Order } from "../../src/anf/monomial.js";
import { readPuzzle } from "../../src/formats/puzzles/read.js";
import { DEFAULT_KIND } from "../../src/puzzles/kinds/index.js";
import { Watch } from "../algebra/watch.js";
import type { Topic, Typed } from "../engine/examples.js";
import { useJob } from "../engine/use-job.js";
import { Fault, Modes, namedAsIs, Status, TextArea } from "../parts/controls.js";
import { StaircaseFigure } from "../parts/staircase.js";
import { Article } from "../parts/typeset.js";
import { Deductions } from "../puzzle/deductions.js";
import type { Example } from "./lesson.js";

const CRITERIA = { product: true, chain: true };

function Worked({ topic, typed, caption }: { topic: Topic; typed: Typed; caption?: string }): VNode {
  const job = useJob("example", { topic, ...typed });
  return (
    <>
      <Status jobs={[job]} />
      <Fault text={job.error} />
      {caption && job.result && <StaircaseFigure {...job.result} caption={caption} />}
      {job.slides.map((passage) => (
        <Article passage={passage} />
      ))}
    </>
  );
}

function Run({ isF4, typed: { list = "", order = "deglex" } }: { isF4: boolean; typed: Typed }): VNode {
  const [step, onStep] = useState(isF4 ? 1 : 0);
  const system = isF4 ? { text: list, algorithm: "f4" as const } : { text: list, field: "Q" };
  return <Watch system={{ ...system, order, criteria: CRITERIA }} hasStaircase={!isF4} {...{ step, onStep }} />;
}

function SolvedPuzzle({ text }: { text: string }): VNode {
  const [step, onStep] = useState(0);
  const [cursor, onMove] = useState(0);
  const written = { text, kind: DEFAULT_KIND, distinct: true };
  const solved = useJob("solve", written);
  const puzzle = useMemo(() => solved.result && readPuzzle(text, written), [solved.result]);
  if (!puzzle) return <Fault text={solved.error} />;
  return (
    <Deductions
      {...{ written, puzzle, cursor, onMove, step, onStep }}
      id="lesson-board"
      result={solved.result}
      layout={(board, panel) => (
        <>
          {board}
          {panel}
        </>
      )}
    />
  );
}

export function LiveExample({ invitation, topic, boxes, order, caption }: Example): VNode {
  const entries = Object.entries(boxes);
  const [typed, setTyped] = useState<Typed>({
    ...Object.fromEntries(entries.map(([box, [, text]]) => [box, text])),
    order,
  });
  const key = JSON.stringify(typed);
  return (
    <div id="example" class="card run">
      <h2>Try it</h2>
      <p>{invitation}</p>
      <div class="beside">
        {entries.map(([box, [label, text]]) => (
          <TextArea
            id={`example-${box}`}
            label={label}
            rows={Math.max(text.split("\n").length, Math.ceil(text.length / 30))}
            value={typed[box as keyof Typed] ?? ""}
            onChange={(value) => setTyped({ ...typed, [box]: value })}
          />
        ))}
      </div>
      {typed.order && (
        <Modes
          label="Order"
          value={typed.order}
          choices={namedAsIs<Order>(["lex", "deglex"])}
          onChange={(value) => setTyped({ ...typed, order: value })}
        />
      )}
      {topic === "puzzle" ? (
        <SolvedPuzzle key={key} text={typed.list ?? ""} />
      ) : topic === "run" || topic === "f4" ? (
        <Run key={key} isF4={topic === "f4"} typed={typed} />
      ) : (
        <Worked {...{ topic, typed, caption }} />
      )}
    </div>
  );
}
