// Back-substitution: the variables get their values in turn, and each element is asked once its last one has its own.
import { Element, MAX_ELEMENTS } from "./store";
import { LIVE, liveEnd } from "./tasks";

/** By variable, a linked list of the elements that end with it: each link has the element and the next link. */
const HEADS = memory.data(64 * 4, 16);
const LINKS = memory.data(MAX_ELEMENTS * 8, 16);

let found: i32 = 0;
/** A basis of bounded degree is not triangular, so there are dead ends, and they are rationed. */
let visitsLeft: i32 = 0;

function allVanish(variable: u32, point: u64): bool {
  for (let link = load<usize>(variable << 2, HEADS); link !== 0; link = load<usize>(link, 4)) {
    const element = changetype<Element>(load<usize>(link));
    let value = 0;
    for (let term = element.terms, end = element.termsEnd; term < end; term += 8) {
      value ^= i32((load<u64>(term) & ~point) === 0);
    }
    if (value) return false;
  }
  return true;
}

function extend(variable: u32, point: u64, variables: u32, target: usize, limit: i32): bool {
  if (variable === variables) {
    store<u32>(target + (found << 2), u32(point));
    return ++found <= limit;
  }
  for (let value: u64 = 0; value < 2; value++) {
    const longer = point | (value << u64(variable));
    if (--visitsLeft < 0) return false;
    if (allVanish(variable, longer) && !extend(variable + 1, longer, variables, target, limit)) return false;
  }
  return true;
}

export function listZeros(variables: u32, target: usize, limit: i32): i32 {
  for (let v: u32 = 0; v < variables; v++) store<usize>(v << 2, 0, HEADS);
  for (let at = LIVE, link = LINKS; at < liveEnd; at += 16, link += 8) {
    const last = usize(63 - clz(changetype<Element>(load<usize>(at, 8)).support)) << 2;
    store<usize>(link, load<usize>(at, 8));
    store<usize>(link, load<usize>(last, HEADS), 4);
    store<usize>(last, link, HEADS);
  }
  found = 0;
  visitsLeft = 4 * i32(variables) * limit;
  return extend(0, 0, variables, target, limit) ? found : -1;
}
