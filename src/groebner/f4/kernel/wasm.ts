import { outOfMemory } from "../../../support/budget.js";
import { Pool } from "../../../support/pool.js";
import { MATRIX_KERNEL } from "./bytes.generated.js";
import type { Kernel, Routines } from "./kernel.js";
import { PlainKernel } from "./plain.js";

const PAGE_WORDS = 16_384;
const MAX_PAGES = 65_536;
/** WebAssembly memory never shrinks, so a kernel that has grown past this is dropped after its job. */
const MAX_IDLE_WORDS = 16 * 2 ** 20;

export const instantiate = (bytes: readonly number[], imports?: WebAssembly.Imports): WebAssembly.Exports =>
  new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes)), imports).exports;

/** What the kernel asks for while it builds a matrix. Either may throw. */
export interface Host {
  reserve(words: number): void;
  spend(steps: number): void;
}

export class WasmKernel implements Kernel {
  heap: Int32Array;
  readonly base: number;
  readonly routines: Routines;
  host?: Host;
  private readonly memory: WebAssembly.Memory;

  constructor() {
    const exports = instantiate(MATRIX_KERNEL, {
      columns: { reserve: (words: number) => this.host?.reserve(words) },
      symbolic: { spend: (steps: number) => this.host?.spend(steps) },
    });
    this.routines = exports as unknown as Routines;
    this.memory = exports.memory as WebAssembly.Memory;
    this.heap = new Int32Array(this.memory.buffer);
    // The module's own tables fill its initial pages.
    this.base = this.heap.length;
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

function newKernel(): Kernel {
  try {
    return new WasmKernel();
  } catch {
    // No WebAssembly, no SIMD, or no address space for its memory.
    return new PlainKernel();
  }
}

const kernels = new Pool(newKernel, (kernel) => kernel.heap.length <= MAX_IDLE_WORDS);

export const hasSimd = (): boolean => withKernel((kernel) => kernel instanceof WasmKernel);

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
