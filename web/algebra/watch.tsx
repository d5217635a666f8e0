import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Sentence } from "../../src/explain/passage.js";
import { MAX_QUESTIONS } from "../../src/practice/questions.js";
import { range } from "../../src/support/lists.js";
import type { SystemSource } from "../engine/algebra-jobs.js";
import type { Exponents } from "../engine/examples.js";
import type { Slide } from "../engine/jobs.js";
import { useJob } from "../engine/use-job.js";
import { Fault, Status } from "../parts/controls.js";
import { StaircaseFigure } from "../parts/staircase.js";
import { Stepper } from "../parts/stepper.js";
import { Article, paragraphsOf } from "../parts/typeset.js";
import type { Recorder } from "./record.js";

const MAX_SHOWN_ELEMENTS = 30;

export interface RunProps {
  readonly system: SystemSource;
  readonly step: number;
  onStep(index: number): void;
  /** Set if the system is an exercise, whose work is kept. */
  readonly recorder?: Recorder;
}

export interface Entry {
  readonly sentence: Sentence;
  state?: string;
  readonly lead?: Exponents;
}

export const BasisSoFar = ({ elements }: { elements: readonly Entry[] }): VNode => (
  <div id="basis">
    <h2>The basis so far</h2>
    {elements.length === 0 && <p class="help">Empty. Step forward to see it grow.</p>}
    {elements.length > MAX_SHOWN_ELEMENTS && (
      <p class="help">{elements.length - MAX_SHOWN_ELEMENTS} earlier elements, then:</p>
    )}
    {paragraphsOf(elements.slice(-MAX_SHOWN_ELEMENTS))}
  </div>
);

function elementsAfter(slides: readonly Slide[]): Entry[] {
  const elements: Entry[] = [];
  for (const [i, { changes }] of slides.entries()) {
    for (const { element, sentence, retired, lead } of changes) {
      elements[element] = { sentence, lead, state: i === slides.length - 1 ? "fresh" : "" };
      for (const replaced of retired) elements[replaced].state = "retired";
    }
  }
  return elements;
}

export function Watch({ system, step, onStep, recorder, hasStaircase }: RunProps & { hasStaircase?: boolean }): VNode {
  const job = useJob("run", system);
  const { slides } = job;
  const index = Math.min(step, slides.length - 1);
  const seen = slides.slice(0, index + 1);
  const elements = elementsAfter(seen);
  const basis = seen.find((slide) => slide.basis)?.basis;
  // The run gives the answers away.
  useLayoutEffect(() => recorder?.shown(range(index > 0 ? MAX_QUESTIONS : 0)), [index > 0]);
  return (
    <>
      <Status id="algebra-status" jobs={[job]} />
      <Fault id="algebra-error" text={job.error} />
      {slides.length > 0 && (
        <>
          <div id="algebra-steps">
            <Stepper index={index} count={slides.length} onMove={onStep} />
            <div aria-live="polite">
              <Article passage={slides[index]} />
            </div>
          </div>
          {!basis && <BasisSoFar elements={elements} />}
          {basis && (!slides[index].basis || index === slides.length - 1) && (
            <div id="basis">
              <h2>The reduced Gröbner basis</h2>
              {paragraphsOf(basis.map((g) => ({ sentence: [g] })))}
            </div>
          )}
          {hasStaircase && (
            <StaircaseFigure
              leads={elements.flatMap(({ lead }) => (lead ? [lead] : []))}
              caption="The leading monomials so far, and their multiples. Each new element shades more."
            />
          )}
        </>
      )}
    </>
  );
}
