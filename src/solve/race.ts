/**
 * Runs the likeliest way to do a job, and gives the others their turns when it stalls.
 *
 * The leader is never started again. Each time its steps have grown fourfold, it pauses while its rivals have a try with a
 * share of those steps. So a right first choice loses about a fifth at most, and a wrong one costs only a constant factor.
 * Steps are counted and not timed, so the same input always has the same winner.
 */

import { Allowance, type Budget, withinSteps } from "../support/budget.js";
import { LimitError } from "../support/errors.js";

export interface Contender<T> {
  /** Its steps, if they are known beforehand. It is not tried in part, and takes over once the leader has spent as many. */
  readonly cost?: number;
  /** Nothing if it finds that it is no way to do this job. */
  run(budget: Budget): T | undefined;
}

/** About a tenth of a second. Most inputs never get here. */
export const FIRST_PAUSE = 8_000_000;
const GROWTH = 4;
const RIVALS_SHARE = 1 / 6;

/**
 * The result of the first contender to finish. The likeliest comes first, and the others are not asked for before they are
 * needed. The winner's budget stays valid afterwards, for a result that goes on working.
 */
export function race<T>(contenders: Iterable<Contender<T>>, whole: Budget, firstPause = FIRST_PAUSE): T {
  const unasked = contenders[Symbol.iterator]();
  const rivals = new Set<Contender<T>>();
  const gather = (): void => {
    for (let next = unasked.next(); !next.done; next = unasked.next()) rivals.add(next.value);
  };
  let refusal: LimitError | undefined;
  /** Thrown to carry a rival's result out through the paused leader, which may be running a race of its own. */
  let overtaking: { readonly result: T } | undefined;

  /** A contender that is past a limit of size or memory drops out. */
  function attempt(contender: Contender<T>, allowance: Allowance): T | undefined {
    try {
      const result = contender.run(allowance);
      allowance.lift();
      rivals.delete(contender);
      return result;
    } catch (error) {
      if (!(error instanceof LimitError) || error.limit === "time") throw error;
      rivals.delete(contender);
      refusal ??= error;
      return undefined;
    }
  }

  function tryRivals(spent: number, leaderCost = Infinity): void {
    gather();
    for (const rival of rivals) {
      if (rival.cost !== undefined && (rival.cost > spent || spent + rival.cost > leaderCost)) continue;
      const steps = rival.cost === undefined ? (RIVALS_SHARE * spent) / rivals.size : Infinity;
      const result = withinSteps(whole, steps, (allowance) => attempt(rival, allowance));
      if (result === undefined) continue;
      overtaking = { result };
      throw overtaking;
    }
  }

  let leader: Contender<T> | undefined = unasked.next().value;
  while (leader) {
    const { cost } = leader;
    let pause = firstPause / GROWTH;
    const renew = (): number => {
      pause *= GROWTH;
      tryRivals(pause, cost);
      return (GROWTH - 1) * pause;
    };
    try {
      const result = attempt(leader, new Allowance(whole, firstPause, renew));
      if (result !== undefined) return result;
    } catch (thrown) {
      if (overtaking && thrown === overtaking) return overtaking.result;
      throw thrown;
    }
    gather();
    [leader] = rivals;
    if (leader) rivals.delete(leader);
  }
  throw refusal;
}
