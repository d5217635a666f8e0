import { LimitError } from "./errors.js";
import { LIMITS } from "./limits.js";

export interface BudgetOptions {
  /** Seconds until the work stops with a `LimitError`. No limit by default. */
  readonly timeout?: number;
  /** When the clock started, as `Date.now()` gave it; now by default. For one `timeout` over several calls. */
  readonly since?: number;
  /** Megabytes that the engine's tables and matrices may take. */
  readonly memoryMb?: number;
  /** Called every few milliseconds during long work. It gets the share done, if that is known. Throw to cancel. */
  readonly onPulse?: (done?: number) => void;
}

const WORK_BETWEEN_CHECKS = 50_000;
const MS_BETWEEN_PULSES = 10;

/** Time and memory for one job. */
export class Budget {
  /** Set by work that can tell which share of it is done. */
  gauge?: () => number;
  private readonly deadline: number;
  private readonly bytes: number;
  private credit = WORK_BETWEEN_CHECKS;
  private lastPulse = Date.now();

  constructor(private readonly options: BudgetOptions = {}) {
    this.deadline = (options.since ?? Date.now()) + (options.timeout ?? Infinity) * 1000;
    this.bytes = (options.memoryMb ?? LIMITS.memoryMb) * 2 ** 20;
  }

  get secondsLeft(): number {
    return (this.deadline - Date.now()) / 1000;
  }

  /** Accounts for about `steps` inner-loop steps. Cheap enough for hot code: the clock is read rarely. */
  spend(steps: number): void {
    this.credit -= steps;
    if (this.credit < 0) this.check();
  }

  check(): void {
    this.credit = WORK_BETWEEN_CHECKS;
    const now = Date.now();
    if (now >= this.deadline) throw this.outOfTime();
    if (now - this.lastPulse < MS_BETWEEN_PULSES) return;
    this.lastPulse = now;
    this.options.onPulse?.(this.gauge?.());
  }

  outOfTime(): LimitError {
    return new LimitError("time", `stopped at the time limit of ${this.options.timeout} s`);
  }

  /** Call before the job's data grows to `bytes` in all. */
  allow(bytes: number): void {
    if (bytes > this.bytes) {
      throw new LimitError("memory", `stopped at the memory limit of ${Math.round(this.bytes / 2 ** 20)} MB`);
    }
  }
}

/** Thrown when an `Allowance` is used up. Whoever made the allowance catches it. */
class AllowanceSpent extends Error {}

/** A number of steps out of a larger budget. Unlike a clock, it is repeatable. */
export class Allowance extends Budget {
  /** `renew` is called when the steps are used up. It gives more, or throws. */
  constructor(
    private readonly whole: Budget,
    private stepsLeft: number,
    private readonly renew: () => number,
  ) {
    super();
  }

  /** From now on there is no limit but the whole budget's. */
  lift(): void {
    this.stepsLeft = Infinity;
  }

  override spend(steps: number): void {
    if (this.gauge) this.whole.gauge = this.gauge;
    this.whole.spend(steps);
    this.stepsLeft -= steps;
    while (this.stepsLeft < 0) this.stepsLeft += this.renew();
  }

  override check(): void {
    this.whole.check();
  }

  override allow(bytes: number): void {
    this.whole.allow(bytes);
  }
}

/** Nothing if the attempt needs more than its steps. */
export function withinSteps<T>(whole: Budget, steps: number, attempt: (budget: Allowance) => T): T | undefined {
  let spent: AllowanceSpent | undefined;
  const giveUp = (): never => {
    spent = new AllowanceSpent();
    throw spent;
  };
  const { gauge } = whole;
  try {
    return attempt(new Allowance(whole, steps, giveUp));
  } catch (error) {
    whole.gauge = gauge;
    if (error === spent) return undefined;
    throw error;
  }
}

export const outOfMemory = (): LimitError =>
  new LimitError("memory", "stopped: the machine has no more memory to give");

/** A zeroed array. The host refuses one with a RangeError, which becomes a limit like any other. */
export function allocate(length: number): Int32Array {
  try {
    return new Int32Array(length);
  } catch (error) {
    throw error instanceof RangeError ? outOfMemory() : error;
  }
}

export function grown(array: Int32Array, length: number): Int32Array {
  const larger = allocate(length);
  larger.set(array);
  return larger;
}
