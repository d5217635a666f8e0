/** Runs the engine off the page's thread. The page cancels it by ending the worker. */
import { elementName, MAX_SHOWN_TERMS } from "../src/explain/run.js";
import { Notation } from "../src/formats/notation.js";
import {
  type ExplainOptions,
  explain,
  generate,
  type Passage,
  type Progress,
  readPuzzle,
  readSystem,
  solve,
  writePuzzle,
} from "../src/index.js";
import type { Reply, Request, Slide } from "./messages.js";

/** The page keeps the slides, so a longer trace is cut with a notice. */
const MAX_SLIDES = 5000;
const MS_BETWEEN_REPORTS = 150;
const MEMORY_MB = 1024;

const reply = (message: Reply): void => postMessage(message);

function slideOf({ events = [], ...passage }: Passage): Slide {
  const changes = events.flatMap((event) => {
    if (event.type !== "add" && event.type !== "interreduce") return [];
    const { ring, terms } = event.type === "add" ? event.polynomial : event.after;
    const sentence = [elementName(event.element), " = ", new Notation(ring.variables, MAX_SHOWN_TERMS).terms(terms)];
    return [{ element: event.element, sentence, retired: event.type === "add" ? event.retired : [] }];
  });
  return { ...passage, changes };
}

async function handle(request: Request): Promise<void> {
  const start = Date.now();
  let lastReport = start;
  let slides: Slide[] = [];
  let latest: Progress | undefined;
  const flush = (): void => {
    reply({ type: "slides", slides });
    slides = [];
  };
  const emit = (passage: Passage): void => void slides.push(slideOf(passage));
  const watch: ExplainOptions = {
    maxPassages: MAX_SLIDES,
    memoryMb: MEMORY_MB,
    onProgress: (progress) => {
      latest = progress;
    },
    onPulse: () => {
      if (Date.now() - lastReport < MS_BETWEEN_REPORTS) return;
      lastReport = Date.now();
      flush();
      const work = latest ? `degree ${latest.degree}, ${latest.waiting} pairs waiting, ` : "";
      reply({ type: "progress", text: `Working: ${work}${((lastReport - start) / 1000).toFixed(1)} s` });
    },
  };

  try {
    if (request.type === "generate") {
      const { puzzle, difficulty } = generate(request.kind, { ...request, onPulse: watch.onPulse });
      reply({ type: "generated", text: writePuzzle(puzzle), difficulty });
    } else if (request.type === "system")
      explain(await readSystem(request.text), emit, { ...watch, ...request.options });
    else {
      const puzzle = readPuzzle(request.source.text, request.source);
      if (request.step === undefined) reply({ type: "solved", result: solve(puzzle, watch) });
      explain(puzzle, emit, { ...watch, step: request.step });
    }
  } finally {
    flush();
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  handle(data).then(
    () => reply({ type: "done" }),
    (error: Error) => reply({ type: "done", error: error.message }),
  );
});
