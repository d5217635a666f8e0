/** Where to split a long, thin part: in the middle, then at the quarters, and so on, so that its pieces fall apart. */
import { lowestBit } from "../../anf/bits.js";
import type { Branch } from "../cdcl/branch.js";
import type { EagerRule } from "../cdcl/branch-rules.js";

/** A piece between two splits has up to 4^width remainders, against 2^width when a part is eaten from one end. */
const MAX_WIDTH = 5;
const MIN_LENGTH = 32;

/** By variable, a rank: the lower, the sooner it is split on. It is 0 throughout a part that is not long and thin. */
export function dissectionRanks({ free, eagerRules, values, budget }: Branch): Int32Array {
  const ranks = new Int32Array(values.length);
  const seenIn = new Int32Array(values.length);
  let walks = 0;
  /** The variables of a part, by their distance from one of them. */
  const layersFrom = (start: number): number[][] => {
    const layers = [[start]];
    const met = new Set<EagerRule>();
    seenIn[start] = ++walks;
    for (const layer of layers) {
      const next: number[] = [];
      for (const rule of layer.flatMap((variable) => eagerRules[variable])) {
        if (met.size === met.add(rule).size) continue;
        budget.spend(20 + rule.variables.length);
        for (const other of rule.variables.filter((v) => seenIn[v] !== walks)) {
          seenIn[other] = walks;
          next.push(other);
        }
      }
      if (next.length > 0) layers.push(next);
    }
    return layers;
  };
  for (const start of free) {
    if (seenIn[start] > 0) continue;
    const outwards = layersFrom(start);
    const layers = 2 * outwards.length < MIN_LENGTH ? [] : layersFrom(outwards[outwards.length - 1][0]);
    if (layers.length < MIN_LENGTH || layers.some(({ length }) => length > MAX_WIDTH)) continue;
    for (const [distance, layer] of layers.entries())
      for (const variable of layer) ranks[variable] = -lowestBit(distance + 1);
  }
  return ranks;
}
