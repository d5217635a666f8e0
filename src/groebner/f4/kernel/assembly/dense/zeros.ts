// Back-substitution: the variables get their values in turn, and each element is asked once its last one has its own.
// The last six get all their values at once, one choice in each bit of a word.
import { Element, MAX_ELEMENTS } from "./store";
import { LIVE, liveEnd } from "./tasks";

/** By variable, a linked list of the elements that end with it: each link has the element and the next link. */
const HEADS = memory.data(64 * 4, 16);
const LINKS = memory.data(MAX_ELEMENTS * 8, 16);

/** For each product of the last six variables, the choices at which it is 1. */
const PRODUCTS = memory.data(64 * 8, 16);

let found: i32 = 0;
/** A basis of bounded degree is not triangular, so there are dead ends, and they are rationed. */
let visitsLeft: i32 = 0;

export function fillProducts(): void {
  for (let product: u32 = 0; product < 64; product++) {
    let choices: u64 = 0;
    for (let choice: u32 = 0; choice < 64; choice++) choices |= u64((product & ~choice) === 0) << u64(choice);
    store<u64>(product << 3, choices, PRODUCTS);
  }
}

/** The choices for the variables from `first` on at which the variable's elements vanish, of those that are `left`. */
function vanishing(variable: u32, point: u64, first: u64, left: u64): u64 {
  const zeroed = ~point & ((u64(1) << first) - 1);
  for (let link = load<usize>(variable << 2, HEADS); link !== 0 && left !== 0; link = load<usize>(link, 4)) {
    const element = changetype<Element>(load<usize>(link));
    let values: u64 = 0;
    for (let at = element.terms, end = element.termsEnd; at < end; at += 8) {
      const term = load<u64>(at);
      values ^= select<u64>(load<u64>(usize(term >> first) << 3, PRODUCTS), 0, (term & zeroed) === 0);
    }
    left &= ~values;
  }
  return left;
}

function extend(variable: u32, point: u64, variables: u32, target: usize, limit: i32): bool {
  const first = u64(variable);
  if (variable + 6 < variables) {
    visitsLeft -= 2;
    const left = vanishing(variable, point, first, 3);
    if (left & 1 && !extend(variable + 1, point, variables, target, limit)) return false;
    if (left & 2 && !extend(variable + 1, point | (u64(1) << first), variables, target, limit)) return false;
    return visitsLeft >= 0;
  }
  visitsLeft -= 12;
  let left = u64.MAX_VALUE >> (64 - (u64(1) << u64(variables - variable)));
  for (let v = variable; v < variables; v++) left = vanishing(v, point, first, left);
  if (found + i32(popcnt(left)) > limit) return false;
  // Counting with the bits reversed lets the last variable change fastest, as it does above.
  for (let choice: u64 = 0; left !== 0; choice ^= 64 - (u64(1) << (63 - clz(~choice & 63)))) {
    if (((left >> choice) & 1) === 0) continue;
    left ^= u64(1) << choice;
    store<u32>(target + (found++ << 2), u32(point | (choice << first)));
  }
  return visitsLeft >= 0;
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
