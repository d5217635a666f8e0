import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type AnyRing, BOOLEAN, isBoolean } from "../../src/anf/element.js";
import { Ring } from "../../src/anf/polynomial.js";
import { math } from "../../src/explain/passage.js";
import { plainText } from "../../src/explain/render.js";
import { elementName, mathOf, settingOf } from "../../src/explain/run.js";
import { FieldRing } from "../../src/fields/polynomial.js";
import { mark } from "../../src/practice/marking.js";
import type { Question } from "../../src/practice/questions.js";
import { range } from "../../src/support/lists.js";
import { useJob } from "../engine/use-job.js";
import { Answering } from "../parts/answering.js";
import { Fault, Status } from "../parts/controls.js";
import { Stepper } from "../parts/stepper.js";
import { Terms, termsIn } from "../parts/terms.js";
import { inline, paragraphsOf } from "../parts/typeset.js";
import { BasisSoFar, type RunProps } from "./watch.js";

const EARLIER_ANSWERS = 3;
const SKIPS = { product: "Product criterion", chain: "Chain criterion", neither: "Neither" };

export function Practice({ system, step, onStep, recorder }: RunProps): VNode {
  const job = useJob("questions", system);
  const { field = BOOLEAN, variables = [], questions = [], basis } = job.result ?? {};
  const ring = useMemo(
    (): AnyRing =>
      field === BOOLEAN ? new Ring(variables, system.order) : new FieldRing(field, variables, system.order),
    [job.result],
  );
  const index = Math.min(step, questions.length);
  const question = questions[index] as Question | undefined;
  // A question shows the answers before it, so stepping past one is like being shown it.
  useLayoutEffect(() => recorder?.shown(range(index)), [index, job.result]);
  // The button that led here is gone, so the focus goes to the new question.
  const host = useRef<HTMLDivElement>(null);
  const [advances, setAdvances] = useState(0);
  useLayoutEffect(() => {
    if (advances > 0) host.current?.querySelector<HTMLElement>("form > *")?.focus();
  }, [advances]);

  const elements = question?.elements.map(({ polynomial, isRetired }, i) => ({
    sentence: [elementName(i), " = ", mathOf(ring.parse(polynomial))],
    state: isRetired ? "retired" : "",
  }));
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
            We work {isBoolean(ring) && <>with {inline(math("x^2 = x"))} and 1 + 1 = 0, </>}
            {settingOf(ring).map(inline)}.
            {question.elements.some(({ isRetired }) => isRetired) &&
              " An element that is struck out has been replaced, so do not divide by it."}
          </p>
          <BasisSoFar elements={elements ?? []} />
          <Answering
            key={index}
            prompt={question.prompt}
            solution={question.solution}
            choices={question.kind === "criterion" ? SKIPS : undefined}
            placeholder={isBoolean(ring) ? "as in a*b + c + 1" : "as in x^2*y - 3/2*x + 1"}
            judge={(answer) => mark(ring, question, answer)}
            onTry={(answer, isRight) => recorder?.tried(index, answer, isRight)}
            onShow={() => recorder?.shown([index])}
            onNext={onNext}
          />
          <Terms
            of={["leading monomial", ...termsIn(plainText(question.prompt)).filter((term) => term === "S-polynomial")]}
          />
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
