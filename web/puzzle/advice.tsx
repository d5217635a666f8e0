/** A hint in stages: where to look, then its reason line by line, then the move. */
import type { VNode } from "preact";
import type { Hint } from "../../src/api/hint.js";
import { capitalised } from "../../src/reasons/sentences.js";
import { sortedDistinct } from "../../src/support/lists.js";
import type { Scene } from "./drawing.js";

/** Stage 0 says where. Stage i shows line i, and the one after the last line the move. */
export const lastStage = ({ reason }: Hint): number => (reason.length > 0 ? reason.length + 1 : 0);

export function sceneOfHint(hint: Hint, stage: number): Partial<Scene> {
  const { reason, cells, conflict, mistakes } = hint;
  const faulty = conflict ?? mistakes;
  if (stage === lastStage(hint))
    return { faulty, tinted: cells, ghosts: hint.marks.map((mark) => ({ ...mark, line: reason.length })) };
  if (stage === 0)
    return { faulty, tinted: hint.isSolvable ? sortedDistinct(reason.flatMap((line) => line.cells)) : [] };
  // What an earlier supposition drew is gone with it.
  const start = reason.findLastIndex(({ role }, i) => role === "contradiction" && i < stage - 1) + 1;
  const ghosts = reason
    .slice(start, stage)
    .flatMap(({ marks }, i) => marks.map((mark) => ({ ...mark, line: start + i + 1 })));
  return { faulty, ghosts, outlined: reason[stage - 1].cells };
}

export const asSentence = (text: string): string => `${capitalised(text)}.`;

export function HintText({ hint, stage }: { hint: Hint; stage: number }): VNode {
  const { reason, text, isSolvable } = hint;
  if (stage === lastStage(hint) || (stage === 0 && !isSolvable)) return <p class="lead">{asSentence(text)}</p>;
  if (stage === 0)
    return (
      <p class="lead">
        Look at the tinted cells. {reason.length > 1 ? `It takes ${reason.length} lines.` : "One rule is enough."}
      </p>
    );
  return (
    <ol class="reason">
      {reason.slice(0, stage).map((line, i) => (
        <li class={i === stage - 1 ? "lead" : "earlier"}>{line.text}</li>
      ))}
    </ol>
  );
}
