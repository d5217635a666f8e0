import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Ring } from "../../src/anf/polynomial.js";
import { joined, math } from "../../src/explain/passage.js";
import { plainText } from "../../src/explain/render.js";
import { elementName, MAX_SHOWN_TERMS, mathOf } from "../../src/explain/run.js";
import { Notation } from "../../src/formats/notation.js";
import { mark, type Verdict } from "../../src/practice/marking.js";
import type { Question } from "../../src/practice/questions.js";
import { useJob } from "../engine/use-job.js";
import { Button, Fault, Status } from "../parts/controls.js";
import { Stepper } from "../parts/stepper.js";
import { Terms, termsIn } from "../parts/terms.js";
import { inline, paragraphsOf } from "../parts/typeset.js";
import type { Outcome } from "./record.js";
import { BasisSoFar, type RunProps } from "./watch.js";

const EARLIER_ANSWERS = 3;
const SKIPS = { product: "Product criterion", chain: "Chain criterion", neither: "Neither" };

function Answering({
  ring,
  question,
  onNext,
  onOutcome,
}: {
  ring: Ring;
  question: Question;
  onNext(): void;
  onOutcome(outcome: Outcome): void;
}): VNode {
  const [answer, setAnswer] = useState("");
  const [verdict, setVerdict] = useState<Verdict | "shown">();
  const isDone = verdict === "shown" || verdict?.isRight;
  const hasSlipped = useRef(false);
  useLayoutEffect(() => {
    if (isDone) onOutcome(verdict === "shown" ? "shown" : hasSlipped.current ? "right after a slip" : "right at once");
    else if (verdict) hasSlipped.current = true;
  }, [verdict]);
  const hasOwnReason = verdict !== "shown" && verdict?.reason.length;
  return (
    <>
      <p id="question" class="lead">
        {question.prompt.map(inline)}
      </p>
      <form
        class="controls"
        onSubmit={(event) => {
          event.preventDefault();
          if (isDone) onNext();
          else if (question.kind !== "criterion") setVerdict(mark(ring, question, answer));
        }}
      >
        {question.kind === "criterion" ? (
          Object.entries(SKIPS).map(([skip, name]) => (
            <Button onClick={() => setVerdict(mark(ring, question, skip))}>{name}</Button>
          ))
        ) : (
          <input
            id="answer"
            aria-label="Your answer"
            aria-describedby="question"
            placeholder="as in a*b + c + 1"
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
        {(isDone || question.kind !== "criterion") && (
          <button type="submit" class="primary">
            {isDone ? "Next question" : "Check answer"}
          </button>
        )}
        <Button isOff={isDone} onClick={() => setVerdict("shown")}>
          Show me
        </Button>
      </form>
      <p id="verdict" role="status" class={isDone ? "right" : "wrong"}>
        {verdict && verdict !== "shown" && <b>{verdict.isRight ? "Right. " : "Not yet. "}</b>}
        {verdict && (hasOwnReason ? verdict.reason : question.solution).map(inline)}
      </p>
    </>
  );
}

export function Practice({ system, step, onStep, onOutcome }: RunProps): VNode {
  const job = useJob("questions", system);
  const { variables = [], questions = [], basis } = job.result ?? {};
  const ring = useMemo(() => new Ring(variables, system.options.order), [job.result]);
  const index = Math.min(step, questions.length);
  const question = questions[index] as Question | undefined;
  // The button that led here is gone, so the focus goes to the new question.
  const host = useRef<HTMLDivElement>(null);
  const [advances, setAdvances] = useState(0);
  useLayoutEffect(() => {
    if (advances > 0) host.current?.querySelector<HTMLElement>("form > *")?.focus();
  }, [advances]);

  const notation = new Notation(variables, MAX_SHOWN_TERMS);
  const elements = question?.elements.map(({ polynomial, isRetired }, i) => ({
    sentence: [elementName(i), " = ", mathOf(ring.parse(polynomial))],
    state: isRetired ? "retired" : "",
  }));
  const ranking = joined(
    ring
      .gens()
      .slice(0, 12)
      .map(({ terms }) => notation.terms(terms)),
    " > ",
  );
  const onNext = (): void => {
    onStep(index + 1);
    setAdvances(advances + 1);
  };
  return (
    <div id="practice" ref={host}>
      <Status id="algebra-status" jobs={[job]} />
      <Fault id="algebra-error" text={job.error} />
      {job.result && <Stepper index={index} count={questions.length + 1} onMove={onStep} />}
      {question && (
        <>
          <p class="help">
            The order is {ring.order} with {ranking.map(inline)}, and {inline(math("x^2 = x"))}. Struck elements have
            been replaced, and divide no more.
          </p>
          <Answering
            key={index}
            {...{ ring, question, onNext }}
            onOutcome={(outcome) => onOutcome?.(index, questions.length, outcome)}
          />
          <Terms
            of={["leading monomial", ...termsIn(plainText(question.prompt)).filter((term) => term === "S-polynomial")]}
          />
          <BasisSoFar elements={elements ?? []} />
          {index > 0 && <h2>Just before</h2>}
          {paragraphsOf(
            questions
              .slice(Math.max(0, index - EARLIER_ANSWERS), index)
              .map(({ solution }) => ({ sentence: solution, state: "help" })),
          )}
        </>
      )}
      {job.result && !question && (
        <h2>
          {basis
            ? "Nothing is left to reduce. The reduced basis:"
            : "The questions end here. Watch shows the rest of the run."}
        </h2>
      )}
      {!question && paragraphsOf(basis?.map((g) => ({ sentence: [g] })) ?? [])}
    </div>
  );
}
