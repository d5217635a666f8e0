import { outOfMemory } from "../../../support/budget.js";
import { Pool } from "../../../support/pool.js";
import { MATRIX_KERNEL, SHARED_MATRIX_KERNEL } from "./bytes.generated.js";
import type { Kernel } from "./kernel.js";
import { PlainKernel } from "./plain.js";
import { type Commission, type SharedRoutines, Team } from "./team.js";

const PAGE_WORDS = 16_384;
const MAX_PAGES = 65_536;
/** WebAssembly memory never shrinks, so a kernel that has grown past this is dropped after its job. */
const MAX_IDLE_WORDS = 16 * 2 ** 20;

export const instantiate = (bytes: readonly number[]): WebAssembly.Exports =>
  new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes))).exports;

/** What the kernel asks for while it builds a matrix. Either may throw. */
export interface Host {
  reserve(words: number): void;
  spend(steps: number): void;
}

/** How many threads a kernel is to use, and how to start one that runs `help`. */
export interface Threads {
  readonly count: number;
  start(commission: Commission): void;
}

export class WasmKernel implements Kernel {
  heap: Int32Array;
  readonly base: number;
  readonly routines: SharedRoutines;
  readonly team?: Team;
  host?: Host;
  private readonly memory: WebAssembly.Memory;

  constructor(threads?: Threads) {
    const module = new WebAssembly.Module(new Uint8Array(threads ? SHARED_MATRIX_KERNEL : MATRIX_KERNEL));
    const memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: threads !== undefined });
    const shareStrips = (first: number, end: number): boolean => {
      this.team?.clearStrips(first, end);
      return this.team !== undefined;
    };
    const { exports } = new WebAssembly.Instance(module, {
      env: { memory },
      columns: { reserve: (words: number) => this.host?.reserve(words) },
      symbolic: { spend: (steps: number) => this.host?.spend(steps) },
      echelon: { shareStrips },
    });
    this.routines = exports as unknown as SharedRoutines;
    this.memory = memory;
    this.heap = new Int32Array(memory.buffer);
    // The module's own data fills the first page, and each thread's tables come after it.
    const scratchWords = this.routines.takeScratch(PAGE_WORDS) - PAGE_WORDS;
    this.base = PAGE_WORDS + scratchWords * (threads?.count ?? 1);
    this.reserve(this.base);
    if (!threads) return;
    this.team = new Team(threads.count, this.routines, (board) => {
      for (let thread = 1; thread < threads.count; thread++)
        threads.start({ module, memory, board, thread, scratch: PAGE_WORDS + thread * scratchWords });
    });
  }

  reserve(words: number): void {
    if (words <= this.heap.length) return;
    const needed = Math.ceil(words / PAGE_WORDS);
    if (needed >= MAX_PAGES) throw outOfMemory();
    try {
      this.memory.grow(Math.min(2 * needed, MAX_PAGES - 1) - this.heap.length / PAGE_WORDS);
    } catch {
      throw outOfMemory();
    }
    this.heap = new Int32Array(this.memory.buffer);
  }
}

let threads: Threads | undefined;
let isSimdKnown: boolean | undefined;

/** The next kernel that is made shares its work among threads. It is kept for good, since its helpers never end. */
export function useThreads(wanted: Threads): void {
  threads = wanted.count > 1 ? wanted : undefined;
}

function newKernel(): Kernel {
  try {
    return new WasmKernel(threads);
  } catch {
    // No WebAssembly, no SIMD, or no address space for its memory.
    return new PlainKernel();
  } finally {
    threads = undefined;
  }
}

const kernels = new Pool(
  newKernel,
  (kernel) => kernel.heap.length <= MAX_IDLE_WORDS || (kernel instanceof WasmKernel && kernel.team !== undefined),
);

export function hasSimd(): boolean {
  isSimdKnown ??= withKernel((kernel) => kernel instanceof WasmKernel);
  return isSimdKnown;
}

/** Lends the fastest kernel that the host can run to one job. */
export const withKernel = <T>(job: (kernel: Kernel) => T): T =>
  kernels.lend((kernel) => {
    try {
      return job(kernel);
    } finally {
      // An idle kernel must not keep the job's data alive.
      if (kernel instanceof WasmKernel) kernel.host = undefined;
    }
  });
