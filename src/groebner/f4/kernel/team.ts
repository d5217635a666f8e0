/**
 * Threads that share one kernel's heap. A job is a range of tickets, each a batch of rows or a strip of a matrix, and any
 * thread takes the next. Each ticket writes its own part of the heap, so the result is the same for any number of threads.
 */

import { batchStarts, type Reduction, reduceBatch } from "./batch.js";
import type { Routines } from "./kernel.js";

export interface SharedRoutines extends Routines {
  clearStrip(strip: number): void;
  takeScratch(word: number): number;
}

/** All that a helper thread is given. Helpers count from 1. */
export interface Commission {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly board: Int32Array;
  readonly thread: number;
  readonly scratch: number;
}

/** The words of the board. The first three only ever rise: tickets that were issued, taken and done, in all jobs so far. */
const [ISSUED, TAKEN, DONE, OFFSET, IS_BATCH, IS_CANCELLED, REDUCTION, BOARD_WORDS] = [0, 1, 2, 3, 4, 5, 6, 13];
/** The next job often comes within microseconds, so a thread looks this many times before it sleeps. */
const SPINS = 20_000;

/** Does tickets until none is left. */
function work(board: Int32Array, routines: SharedRoutines, thread: number, pulse: () => void): void {
  for (
    let ticket = Atomics.load(board, TAKEN);
    ticket < Atomics.load(board, ISSUED);
    ticket = Atomics.load(board, TAKEN)
  ) {
    if (Atomics.compareExchange(board, TAKEN, ticket, ticket + 1) !== ticket) continue;
    try {
      const index = ticket + board[OFFSET];
      const reduction = (): Reduction => [...board.subarray(REDUCTION)] as unknown as Reduction;
      if (board[IS_CANCELLED]) continue;
      if (board[IS_BATCH]) reduceBatch(routines, reduction(), batchStarts(reduction()[1])[index], thread, pulse);
      else routines.clearStrip(index);
    } finally {
      Atomics.add(board, DONE, 1);
      Atomics.notify(board, DONE);
    }
  }
}

function awaitChange(board: Int32Array, word: number, old: number): void {
  for (let spins = 0; spins < SPINS; spins++) if (Atomics.load(board, word) !== old) return;
  Atomics.wait(board, word, old);
}

/** The whole life of a helper thread. */
export function help({ module, memory, board, thread, scratch }: Commission): never {
  const unused = (): void => {};
  const imports = {
    env: { memory },
    columns: { reserve: unused },
    symbolic: { spend: unused },
    echelon: { shareStrips: unused },
  };
  const routines = new WebAssembly.Instance(module, imports).exports as unknown as SharedRoutines;
  routines.takeScratch(scratch);
  for (;;) {
    const issued = Atomics.load(board, ISSUED);
    work(board, routines, thread, unused);
    awaitChange(board, ISSUED, issued);
  }
}

export class Team {
  readonly board = new Int32Array(new SharedArrayBuffer(4 * BOARD_WORDS));
  private hasStarted = false;

  /** `start` is called at the first job. Nobody waits for the helpers: each joins in when it is ready. */
  constructor(
    readonly size: number,
    private readonly routines: SharedRoutines,
    private readonly start: (board: Int32Array) => void,
  ) {}

  clearStrips(first: number, end: number): void {
    this.board[IS_BATCH] = 0;
    this.run(first, end, () => {});
  }

  reduceBatches(reduction: Reduction, batches: number, pulse: () => void): void {
    this.board[IS_BATCH] = 1;
    this.board.set(reduction, REDUCTION);
    this.run(0, batches, pulse);
  }

  private run(first: number, end: number, pulse: () => void): void {
    const { board } = this;
    if (!this.hasStarted) this.start(board);
    this.hasStarted = true;
    board[OFFSET] = first - board[ISSUED];
    board[IS_CANCELLED] = 0;
    const issued = Atomics.add(board, ISSUED, end - first) + end - first;
    Atomics.notify(board, ISSUED);
    try {
      work(board, this.routines, 0, pulse);
    } catch (error) {
      Atomics.store(board, IS_CANCELLED, 1);
      work(board, this.routines, 0, pulse);
      throw error;
    } finally {
      // Even after a limit, the heap must not be used again while a helper writes to it.
      for (let done = Atomics.load(board, DONE); done < issued; done = Atomics.load(board, DONE))
        awaitChange(board, DONE, done);
    }
  }
}
