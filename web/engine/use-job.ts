import { useLayoutEffect, useState } from "preact/hooks";
import { OWN_KIND_URL, own } from "../puzzle/kinds.js";
import type { JOBS, JobName, Reply, Slide } from "./jobs.js";
import workerUrl from "./worker.ts?worker&url";

export interface Job<Result = unknown> {
  readonly slides: readonly Slide[];
  /** Set while it runs. */
  readonly progress?: string;
  readonly result?: Result;
  readonly error?: string;
  readonly isCancelled?: boolean;
  cancel(): void;
}

type State = Omit<Job, "cancel"> & { readonly key?: string };

const NO_SLIDES: readonly Slide[] = [];
const MAX_IDLE_WORKERS = 3;
const idle: Worker[] = [];
/** Stopping a job ends its worker, so the code is fetched once and kept. */
const WORKER_CODE = await fetch(workerUrl).then(async (response) =>
  URL.createObjectURL(new Blob([await response.text()], { type: "text/javascript" })),
);

/**
 * Runs a job in a worker whenever its input changes, and not at all while that is absent. What it gives always belongs
 * to the present input. A job that is no longer wanted is stopped by ending its worker.
 */
export function useJob<Name extends JobName>(
  name: Name,
  input: (Parameters<(typeof JOBS)[Name]>[0] & { attempt?: number }) | undefined,
): Job<Awaited<ReturnType<(typeof JOBS)[Name]>>> {
  const key = input && JSON.stringify(input);
  const fresh: State = { key, slides: NO_SLIDES, progress: input && "Working…" };
  const [latest, setState] = useState(fresh);
  const state = latest.key === key ? latest : fresh;

  useLayoutEffect(() => {
    if (state.isCancelled) return;
    setState(fresh);
    if (!input) return;
    const worker = idle.pop() ?? new Worker(WORKER_CODE, { type: "module" });
    let slides = NO_SLIDES;
    let isReleased = false;
    worker.onerror = () => setState({ key, slides, error: "The engine could not run in this browser." });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.slides.length > 0) slides = slides.concat(data.slides);
      setState({ ...data, key, slides });
      isReleased = !data.progress;
      if (!isReleased) return;
      if (idle.length < MAX_IDLE_WORKERS) idle.push(worker);
      else worker.terminate();
    };
    worker.postMessage({ name, input, ownKind: own.name && OWN_KIND_URL });
    return () => {
      if (isReleased) return;
      worker.onmessage = null;
      worker.terminate();
    };
  }, [key, Boolean(state.isCancelled)]);

  return { ...state, cancel: () => setState({ key, slides: state.slides, isCancelled: true }) } as Job<never>;
}
