import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { checkFileSize } from "../../src/formats/text.js";
import { partsOf } from "../../src/puzzles/ideal.js";
import { ENCODINGS, type Encoding } from "../../src/puzzles/model.js";
import type { Puzzle } from "../../src/puzzles/puzzle.js";
import type { ExportFormat } from "../../src/support/choices.js";
import { grouped, plural } from "../../src/support/limits.js";
import { useAddress, type ViewProps } from "../address.js";
import type { PuzzleSource } from "../engine/jobs.js";
import { useJob } from "../engine/use-job.js";
import { Button, download, Fault, messageOf, namedAsIs, Select, Status } from "../parts/controls.js";
import { Terms } from "../parts/terms.js";
import { Table } from "../parts/typeset.js";
import { Board } from "./board.js";
import { TITLES } from "./kinds.js";
import { middleCell } from "./mode.js";
import { CellAlgebra } from "./panels.js";
import type { Source } from "./source.js";

const EXPORTS: Record<ExportFormat, [name: string, extension: string]> = {
  anf: ["Plain ANF", "anf"],
  sage: ["Sage", "sage"],
  singular: ["Singular", "sing"],
  macaulay2: ["Macaulay2", "m2"],
  magma: ["Magma", "mgm"],
  msolve: ["msolve", "ms"],
  latex: ["LaTeX", "tex"],
  dimacs: ["DIMACS", "cnf"],
  dlx: ["DLX", "dlx"],
};

function Exports({ written, puzzle }: { written: PuzzleSource; puzzle: Puzzle }): VNode {
  const [encoding, setEncoding] = useState<Encoding | "usual">("usual");
  const [request, setRequest] = useState<{ format: ExportFormat; encoding?: Encoding; attempt: number }>();
  const job = useJob("export", request && { ...written, ...request });
  useEffect(() => {
    if (request && job.result) download(`${written.kind}.${EXPORTS[request.format][1]}`, job.result.text);
  }, [job.result]);
  const ask = (format: ExportFormat): void =>
    setRequest({ format, encoding: encoding === "usual" ? undefined : encoding, attempt: Date.now() });
  return (
    <>
      <h2>Download the system</h2>
      <div id="exports" class="controls">
        {Object.entries(EXPORTS)
          .filter(([format]) => format !== "dlx" || puzzle.kind.exactCover)
          .map(([format, [name]]) => (
            <Button onClick={() => ask(format as ExportFormat)}>{name}</Button>
          ))}
        {partsOf(puzzle).lines && (
          <Select<typeof encoding>
            id="encoding"
            label="One loop by"
            value={encoding}
            choices={{ usual: "the format's default", ...namedAsIs(ENCODINGS) }}
            onChange={setEncoding}
          />
        )}
      </div>
      <Status jobs={[job]} />
      <Fault id="export-error" text={job.error} />
      {job.result?.notes.map((note) => (
        <p class="help">{note.replace("Use --encoding", "Choose")}</p>
      ))}
    </>
  );
}

function Proof({ written }: { written: PuzzleSource }): VNode {
  const [request, setRequest] = useState<{ proof?: string; isWanted?: boolean; attempt: number }>();
  const [fault, setFault] = useState<string>();
  const job = useJob("verify", request && { ...written, ...request });
  const { result } = job;
  useEffect(() => {
    if (request?.isWanted && result) download(`${written.kind}-proof.jsonl`, result.proof);
  }, [result]);
  function ask(wish?: Omit<NonNullable<typeof request>, "attempt">, problem?: string): void {
    setRequest(wish && { ...wish, attempt: Date.now() });
    setFault(problem);
  }
  async function checkFile(file?: File): Promise<void> {
    try {
      checkFileSize(file?.size ?? 0);
      if (file) ask({ proof: await file.text() });
    } catch (error) {
      ask(undefined, messageOf(error));
    }
  }
  const size =
    result && result.verdict !== "rejected"
      ? ` (${plural(result.steps, "step")}, highest degree ${result.degree})`
      : "";
  return (
    <>
      <h2>The proof</h2>
      <p class="help">
        It derives the answer from the rules, one lemma at a time. A small checker, which shares no code with the
        engine, replays it.
      </p>
      <div class="controls">
        <Button class="primary" onClick={() => ask({})}>
          Prove and check
        </Button>
        <Button onClick={() => ask({ isWanted: true })}>Download the proof</Button>
      </div>
      <label class="field">
        Check a proof from a file{" "}
        <input id="proof-file" type="file" onChange={({ currentTarget }) => checkFile(currentTarget.files?.[0])} />
      </label>
      <Terms of={["lemma"]} />
      <Status id="proof-status" jobs={[job]} text={result && `${result.verdict}: ${result.message}${size}`} />
      <Fault id="proof-error" text={fault ?? job.error} />
    </>
  );
}

/** A count of terms can have dozens of digits. */
const short = (count: number | bigint): string => (count < 1e9 ? grouped(count) : Number(count).toExponential(1));

export function SystemView({ opened, isShown, source }: ViewProps & { source: Source }): VNode {
  const { puzzle, written } = source;
  const [chosen, setChosen] = useState(/^\d+$/.test(opened.cell ?? "") ? Number(opened.cell) : undefined);
  const cell = puzzle && (chosen !== undefined && chosen < puzzle.grid.size ? chosen : middleCell(puzzle));
  const job = useJob("inspect", puzzle && isShown ? written : undefined);
  useAddress(isShown, { view: "system", cell: cell?.toString(), ...source.fields });
  if (!puzzle || cell === undefined) return <Fault text={`Mend the puzzle in the Puzzle view: ${source.error}`} />;
  const rows = job.result?.families.map(({ family, before, after }) => [
    family,
    ...(["polynomials", "degree", "terms"] as const).map(
      (figure) => `${short(before[figure])} → ${short(after[figure])}`,
    ),
  ]);
  return (
    <>
      <div class="card">
        <div class="controls">
          <Select label="Kind" value={written.kind} choices={TITLES} onChange={source.changeKind} />
        </div>
        <Board
          id="system-board"
          help="Press a cell for its polynomials."
          puzzle={puzzle}
          cursor={cell}
          onMove={setChosen}
          tinted={[cell]}
        />
      </div>
      <div class="card">
        <CellAlgebra {...{ written, puzzle, cell }} isWhole />
      </div>
      <div id="families" class="card">
        <h2>The families of rules{job.result && `, in ${plural(job.result.variables.length, "variable")}`}</h2>
        <p class="help">Each figure is given before → after the clues are substituted.</p>
        <Terms of={job.result?.warning ? ["degree", "cut"] : ["degree"]} />
        <Status jobs={[job]} text={job.error} />
        {rows && <Table head={["Family", "Polynomials", "Degree", "Terms"]} rows={rows} />}
        {job.result?.warning && (
          <p class="help">Connectivity is not among them: its cuts are added as they are needed.</p>
        )}
      </div>
      <div class="card">
        <Exports key={JSON.stringify(written)} written={written} puzzle={puzzle} />
        <Proof key={`proof ${JSON.stringify(written)}`} written={written} />
      </div>
    </>
  );
}
