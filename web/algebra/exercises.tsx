/** A set of exercises: choosing it, handing it out, and handing the work in. */

import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import {
  type ExerciseSet,
  fieldsOfSet,
  MAX_EXERCISES,
  SIZES,
  sizeOfSet,
  textOfExercise,
} from "../../src/practice/set.js";
import { type Sheet, writeSheet } from "../../src/practice/sheet.js";
import type { Summary } from "../../src/practice/summary.js";
import { range } from "../../src/support/lists.js";
import { linkTo } from "../address.js";
import { useJob } from "../engine/use-job.js";
import { Button, Checkbox, download, Fault, namedAsIs, Select, TextField } from "../parts/controls.js";
import { Article } from "../parts/typeset.js";
import { store, stored } from "../stored.js";
import { workOn } from "./record.js";

const COUNTS = [1, 2, 3, 4, 5, 6, 8, 10];

const choicesOf = (numbers: readonly number[]): Record<string, string> => namedAsIs(numbers.map(String));

interface ChooserProps {
  readonly set: ExerciseSet;
  readonly at?: number;
  onChoose(set: ExerciseSet, at: number): void;
}

export function ExerciseChooser({ set, at, onChoose }: ChooserProps): VNode {
  const { own, variables, count, seed } = set;
  const size = sizeOfSet(set);
  const generate = (changes: Partial<ExerciseSet>): void => onChoose({ ...set, own: undefined, ...changes }, 0);
  function addSystem(): void {
    const kept = at === undefined ? [] : range(size).map((i) => textOfExercise(set, i));
    onChoose({ ...set, own: [...kept, ""] }, kept.length);
    document.getElementById("system-text")?.focus();
  }
  return (
    <>
      <h2>Exercises</h2>
      <p class="help">
        {own
          ? "This set holds your own systems. Choose one by its number, and type it in the box above."
          : "These are made for you. The same size and seed always give the same set."}
      </p>
      <div class="controls">
        {range(size).map((i) => (
          <Button
            class={i === at ? "primary" : undefined}
            aria-label={`Exercise ${i + 1}`}
            onClick={() => onChoose(set, i)}
          >
            {i + 1}
          </Button>
        ))}
        <Button isOff={size >= MAX_EXERCISES} onClick={addSystem}>
          Add a system
        </Button>
        {own && own.length > 1 && (
          <Button onClick={() => onChoose({ ...set, own: own.toSpliced(at ?? 0, 1) }, 0)}>Remove this one</Button>
        )}
      </div>
      <div class="controls">
        {!own && (
          <>
            <Select
              id="size"
              label="Variables"
              value={String(variables)}
              choices={choicesOf(SIZES)}
              onChange={(value) => generate({ variables: Number(value) })}
            />
            <Select
              id="set-count"
              label="How many"
              value={String(count)}
              choices={choicesOf([...COUNTS, count])}
              onChange={(value) => generate({ count: Number(value) })}
            />
            <TextField id="seed" label="Seed" size={6} value={seed} onChange={(value) => generate({ seed: value })} />
          </>
        )}
        <Button onClick={() => generate({ seed: String(Math.floor(Math.random() * 1e4)) })}>
          {own ? "Make a set for me instead" : "New set"}
        </Button>
      </div>
    </>
  );
}

/** The text is also shown, since a browser may refuse the clipboard. */
function Copied({ text }: { text: string }): VNode {
  useEffect(() => void navigator.clipboard?.writeText(text).catch(() => {}), [text]);
  return <textarea id="copied" aria-label="What was copied" rows={4} readOnly value={text} />;
}

interface Props {
  readonly set: ExerciseSet;
  /** Whether this part was the last to copy something. */
  readonly hasCopied: boolean;
  onCopy(): void;
}

export function HandIn({ set, hasCopied, onCopy }: Props): VNode {
  const [name, setName] = useState(stored<string>("name") ?? "");
  const [asked, setAsked] = useState<Summary & { attempt: number }>();
  const job = useJob("summary", asked);
  function copy(): void {
    setAsked({ name, set, work: range(sizeOfSet(set)).map((i) => workOn(set, i)), attempt: Date.now() });
    onCopy();
  }
  function changeName(value: string): void {
    setName(value);
    store("name", value);
  }
  return (
    <>
      <h2>Hand in your work</h2>
      <div class="controls">
        <TextField id="student-name" label="Your name" size={14} value={name} onChange={changeName} />
        <Button onClick={copy}>Copy my summary</Button>
      </div>
      <Fault text={job.error} />
      {hasCopied && job.result && <Copied text={job.result} />}
      <p class="help">
        The summary holds your answers, the wrong ones too. Paste it into a message to your teacher. A question counts
        as shown if you step past it, or watch the run first.
      </p>
    </>
  );
}

export function HandOut({ set, hasCopied, onCopy, onTitle }: Props & { onTitle(title?: string): void }): VNode {
  const [hasKey, setHasKey] = useState(false);
  const { result: sheet, error } = useJob("sheet", set);
  const [wanted, setWanted] = useState<(ready: Sheet) => void>();
  useEffect(() => {
    if (sheet) wanted?.(sheet);
    if (sheet) setWanted(undefined);
  }, [sheet, wanted]);
  const whenReady = (action: (ready: Sheet) => void) => (): void => setWanted(() => action);
  const saveLatex = (ready: Sheet): void => download("exercises.tex", writeSheet(ready, "latex"));
  const link = new URL(linkTo(fieldsOfSet(set)), location.href).href;
  return (
    <>
      <h2>Hand out the set</h2>
      <div class="controls">
        <TextField
          id="set-title"
          label="Title"
          size={18}
          value={set.title ?? ""}
          onChange={(value) => onTitle(value || undefined)}
        />
        <Button onClick={onCopy}>Copy the set's link</Button>
      </div>
      {hasCopied && <Copied text={link} />}
      <div class="controls">
        <Button onClick={whenReady(() => print())}>Print the set</Button>
        <Checkbox id="with-key" label="Print the answers too" value={hasKey} onChange={setHasKey} />
      </div>
      <div class="controls">
        <Button onClick={whenReady(saveLatex)}>LaTeX sheet</Button>
        <Button onClick={whenReady((ready) => saveLatex({ ...ready, answers: [] }))}>LaTeX without answers</Button>
      </div>
      <Fault text={wanted && error && `There is no sheet for this set: ${error}`} />
      {sheet && (
        <div class="sheet">
          <Article passage={sheet.heading} />
          <div class="questions">
            {sheet.questions.map((passage) => (
              <Article passage={passage} />
            ))}
          </div>
          <div class="key">{hasKey && sheet.answers.map((passage) => <Article passage={passage} />)}</div>
        </div>
      )}
    </>
  );
}
