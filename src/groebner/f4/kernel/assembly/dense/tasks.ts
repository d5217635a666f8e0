// What is left to reduce, a queue for each degree up to the bound. The criteria are those of groebner/pairs.ts.
import { degreeOf } from "./monomials";
import { allocate, Element, MAX_ELEMENTS } from "./store";

export const GENERATOR = 0;
export const FIELD = 1;
export const PAIR = 2;

@unmanaged
export class Task {
  /** For a pair the lcm, and for a field task its variable. */
  monomial: u64;
  next: usize;
  kind: i32;
  /** Elements; for a generator, the start and the end of its terms. */
  left: usize;
  right: usize;
  input: i32;
}

/** By degree, the first task and the last. */
const QUEUES = memory.data(66 * 8, 16);
/** The elements that are not retired, 16 bytes each: the lead, then the element. */
export const LIVE = memory.data(MAX_ELEMENTS * 16, 16);
const PARTNERS = memory.data(MAX_ELEMENTS * 16, 16);
const KEPT = memory.data(MAX_ELEMENTS * 8, 16);

export let liveEnd = LIVE;
let bound: u32 = 0;

export function clearTasks(degreeBound: u32): void {
  bound = degreeBound;
  liveEnd = LIVE;
  for (let degree: u32 = 0; degree <= bound; degree++) store<u64>(QUEUES + (degree << 3), 0);
}

export function queueTask(degree: u32, kind: i32, monomial: u64, left: usize, right: usize): Task {
  const address = allocate(32);
  const task = changetype<Task>(address);
  task.monomial = monomial;
  task.next = 0;
  task.kind = kind;
  task.left = left;
  task.right = right;
  const queue = QUEUES + (degree << 3);
  if (load<usize>(queue) === 0) store<usize>(queue, address);
  else changetype<Task>(load<usize>(queue, 4)).next = address;
  store<usize>(queue, address, 4);
  return task;
}

/** The least degree with a task waiting, or -1. */
export function leastDegree(): i32 {
  for (let degree: u32 = 0; degree <= bound; degree++) if (load<usize>(QUEUES + (degree << 3)) !== 0) return degree;
  return -1;
}

export function takeTask(degree: u32): Task {
  const task = changetype<Task>(load<usize>(QUEUES + (degree << 3)));
  store<usize>(QUEUES + (degree << 3), task.next);
  return task;
}

/** Chain criterion: the element that retired one side links the two by smaller lcms. */
export function isBypassed(lcm: u64, side: Element, other: Element): bool {
  if (side.retiredBy === 0 || side.lead === lcm) return false;
  return (changetype<Element>(side.retiredBy).lead | other.lead) !== lcm;
}

/** Makes a new element live, retires its multiples, and queues those of its tasks that are within the bound. */
export function addTasksOf(element: Element): void {
  const lead = element.lead;
  const degree = degreeOf(lead);
  if (degree < bound) {
    queuePairs(element, gatherPartners(element));
    for (let rest = degree > 1 ? lead : 0; rest !== 0; rest &= rest - 1) {
      queueTask(degree + 1, FIELD, rest & (0 - rest), changetype<usize>(element), 0);
    }
  }
  store<u64>(liveEnd, lead);
  store<usize>(liveEnd, changetype<usize>(element), 8);
  liveEnd += 16;
}

function gatherPartners(element: Element): usize {
  const lead = element.lead;
  let partnersEnd = PARTNERS;
  for (let at = LIVE; at < liveEnd; at += 16) {
    const other = load<u64>(at);
    if ((other & lead) === 0 || degreeOf(other | lead) > bound) continue;
    v128.store(partnersEnd, v128.load(at));
    partnersEnd += 16;
    if ((lead & ~other) !== 0) continue;
    changetype<Element>(load<usize>(at, 8)).retiredBy = changetype<usize>(element);
    liveEnd -= 16;
    v128.store(at, v128.load(liveEnd));
    at -= 16;
  }
  return partnersEnd;
}

/** By ascending lcm. A pair is dropped if the lcm of one that was kept divides its own. */
function queuePairs(element: Element, partnersEnd: usize): void {
  let keptEnd = KEPT;
  for (let degree = degreeOf(element.lead) + 1; degree <= bound; degree++) {
    for (let at = PARTNERS; at < partnersEnd; at += 16) {
      const lcm = load<u64>(at) | element.lead;
      if (degreeOf(lcm) !== degree) continue;
      let kept = KEPT;
      while (kept < keptEnd && (load<u64>(kept) & ~lcm) !== 0) kept += 8;
      if (kept < keptEnd) continue;
      store<u64>(keptEnd, lcm);
      keptEnd += 8;
      queueTask(degree, PAIR, lcm, load<usize>(at, 8), changetype<usize>(element));
    }
  }
}
