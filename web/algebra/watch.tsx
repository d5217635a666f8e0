import type { VNode } from "preact";
import type { Sentence } from "../../src/explain/passage.js";
import type { Slide, SystemSource } from "../engine/jobs.js";
import { useJob } from "../engine/use-job.js";
import { Fault, Status } from "../parts/controls.js";
import { Stepper } from "../parts/stepper.js";
import { Article, paragraphsOf } from "../parts/typeset.js";
import type { Outcome } from "./record.js";

const MAX_SHOWN_ELEMENTS = 30;

export interface RunProps {
  readonly system: SystemSource;
  readonly step: number;
  onStep(index: number): void;
  onOutcome?(question: number, of: number, outcome: Outcome): void;
}

export interface Entry {
  readonly sentence: Sentence;
  state?: string;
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
    for (const { element, sentence, retired } of changes) {
      elements[element] = { sentence, state: i === slides.length - 1 ? "fresh" : "" };
      for (const replaced of retired) elements[replaced].state = "retired";
    }
  }
  return elements;
}

export function Watch({ system, step, onStep }: RunProps): VNode {
  const job = useJob("run", system);
  const { slides } = job;
  const index = Math.min(step, slides.length - 1);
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
          <BasisSoFar elements={elementsAfter(slides.slice(0, index + 1))} />
        </>
      )}
    </>
  );
}
