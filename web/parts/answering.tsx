/** One question, with a box or buttons for the answer, and the verdict on it. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Sentence } from "../../src/explain/passage.js";
import type { Verdict } from "../../src/practice/marking.js";
import { Button } from "./controls.js";
import { inline } from "./typeset.js";

interface Props {
  /** Tells the questions on one page apart. */
  readonly suffix?: string;
  readonly prompt: Sentence;
  readonly solution: Sentence;
  /** The answers to choose from, each with its name. Without them the answer is typed. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly placeholder?: string;
  judge(answer: string): Verdict;
  onTry?(answer: string, isRight: boolean): void;
  onShow?(): void;
  onNext?(): void;
}

export function Answering({ suffix = "", prompt, solution, choices, placeholder, ...handlers }: Props): VNode {
  const { judge, onTry, onShow, onNext } = handlers;
  const [answer, setAnswer] = useState("");
  const [verdict, setVerdict] = useState<Verdict | "shown">();
  const isDone = verdict === "shown" || verdict?.isRight === true;
  function give(given: string): void {
    if (given.trim() === "") return;
    const own = judge(given);
    setVerdict(own);
    onTry?.(given, own.isRight);
  }
  function show(): void {
    setVerdict("shown");
    onShow?.();
  }
  const hasOwnReason = verdict !== "shown" && verdict?.reason.length;
  return (
    <div class="question">
      <p id={`question${suffix}`} class="lead">
        {prompt.map(inline)}
      </p>
      <form
        class="controls"
        onSubmit={(event) => {
          event.preventDefault();
          if (isDone) onNext?.();
          else give(answer);
        }}
      >
        {choices ? (
          Object.entries(choices).map(([choice, name]) => <Button onClick={() => give(choice)}>{name}</Button>)
        ) : (
          <input
            id={`answer${suffix}`}
            class="answer"
            aria-label="Your answer"
            aria-describedby={`question${suffix}`}
            placeholder={placeholder}
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            value={answer}
            onInput={({ currentTarget }) => {
              setAnswer(currentTarget.value);
              setVerdict(undefined);
            }}
          />
        )}
        {(isDone ? onNext : !choices) && (
          <button type="submit" class="primary">
            {isDone ? "Next question" : "Check answer"}
          </button>
        )}
        <Button isOff={isDone} onClick={show}>
          Show me
        </Button>
      </form>
      <p id={`verdict${suffix}`} role="status" class={`verdict ${isDone ? "right" : "wrong"}`}>
        {verdict && verdict !== "shown" && <b>{verdict.isRight ? "Right. " : "Not yet. "}</b>}
        {verdict && (hasOwnReason ? verdict.reason : solution).map(inline)}
      </p>
    </div>
  );
}
