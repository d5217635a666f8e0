import { outOfMemory } from "../../support/budget.js";
import { KERNEL_BASE64 } from "./bytes.generated.js";
import type { Kernel, Routines } from "./kernel.js";
import { PlainKernel } from "./plain.js";

const PAGE_WORDS = 16_384;
const MAX_PAGES = 65_536;
/** WebAssembly memory never shrinks, so a kernel that has grown past this is dropped after its job. */
const MAX_IDLE_WORDS = 16 * 2 ** 20;

let compiled: WebAssembly.Module | undefined;

export class WasmKernel implements Kernel {
  heap: Int32Array;
  readonly base: number;
  readonly routines: Routines;
  private readonly memory: WebAssembly.Memory;

  constructor() {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (byte) => byte.charCodeAt(0)));
    const { exports } = new WebAssembly.Instance(compiled);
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

let idle: Kernel | undefined;

/** Lends the fastest kernel that the host can run to one job. */
export function withKernel<T>(job: (kernel: Kernel) => T): T {
  const kernel = idle ?? newKernel();
  idle = undefined;
  try {
    return job(kernel);
  } finally {
    if (kernel.heap.length <= MAX_IDLE_WORDS) idle = kernel;
  }
}
