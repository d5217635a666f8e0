/** Runs the engine off the page's thread. The page cancels it by ending the worker. */

import { elementName, mathOf } from "../../src/explain/run.js";
import type { Passage, Progress } from "../../src/index.js";
import type { Context } from "./context.js";
import { exponentsOf } from "./examples.js";
import { JOBS, type Reply, type Request, type Slide } from "./jobs.js";
import { addOwnKind } from "./kinds.js";

/** The page keeps the slides, so a longer trace is cut with a notice. */
const MAX_SLIDES = 5000;
const MS_BETWEEN_REPORTS = 150;
const MEMORY_MB = 1024;

const reply = (message: Reply): void => postMessage(message);

function slideOf({ events = [], ...passage }: Passage): Slide {
  const changes = events.flatMap((event) => {
    if (event.type !== "add" && event.type !== "interreduce") return [];
    const polynomial = event.type === "add" ? event.polynomial : event.after;
    const sentence = [elementName(event.element), " = ", mathOf(polynomial)];
    const retired = event.type === "add" ? event.retired : [];
    return polynomial.isZero ? [] : [{ element: event.element, sentence, retired, lead: exponentsOf(polynomial) }];
  });
  return { ...passage, changes, basis: events.find((event) => event.type === "finish")?.basis.map(mathOf) };
}

addEventListener("message", async ({ data: { name, input, ownKind } }: MessageEvent<Request>) => {
  const start = Date.now();
  let lastReport = start;
  const slides: Slide[] = [];
  let latest: Progress | undefined;
  const context: Context = {
    emit: (passage) => void slides.push(slideOf(passage)),
    watch: {
      maxPassages: MAX_SLIDES,
      memoryMb: MEMORY_MB,
      onProgress: (progress) => {
        latest = progress;
      },
      onPulse: () => {
        if (Date.now() - lastReport < MS_BETWEEN_REPORTS) return;
        lastReport = Date.now();
        const work = latest ? `degree ${latest.degree}, ${latest.waiting} pairs waiting, ` : "";
        reply({ slides: slides.splice(0), progress: `Working: ${work}${((lastReport - start) / 1000).toFixed(1)} s` });
      },
    },
  };
  try {
    if (ownKind) await addOwnKind(ownKind);
    reply({ result: await JOBS[name](input as never, context), slides });
  } catch (error) {
    reply({ error: (error as Error).message, slides });
  }
});
