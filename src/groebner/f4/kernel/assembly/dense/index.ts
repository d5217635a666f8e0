// F4 with a degree bound on a ring of at most 64 variables. groebner/truncated/dense-f4.ts states the contract of each export.

import { addLinear, clearLinear, hasEqualities, imageOf, variableCount } from "./linear";
import { degreeOf, fillBinomials, layOut } from "./monomials";
import { addRow, addTerm, beginWork, clearRows, keepWork, productRow, reduceWork, setPivot, steps } from "./rows";
import { allocate, arenaTop, clearArena, Element, elementAt, growArena, isArenaFull, MAX_ELEMENTS, Row } from "./store";
import {
  addTasksOf,
  clearTasks,
  FIELD,
  GENERATOR,
  isBypassed,
  LIVE,
  leastDegree,
  liveEnd,
  queueTask,
  Task,
  takeTask,
} from "./tasks";
import { fillProducts, listZeros } from "./zeros";

export { isWornOut } from "./rows";

const CLOSED = 0;
const EQUALITY = 1;
const ONE = 2;
const PAUSED = 3;
const FULL = 4;

/** Where the caller and the kernel pass lists. Calls cost more than loads, so a run's state is put just before it. */
const STATE = memory.data(512 + (1 << 20), 16);
const MAIL = STATE + 512;

let bound: u32 = 0;
let elementCount: u32 = 0;
let highestDegree: i32 = 0;

fillBinomials();
fillProducts();
if (!growArena()) unreachable();

export function mailbox(): usize {
  return MAIL;
}

export function begin(variables: u32, degreeBound: u32): void {
  bound = degreeBound;
  elementCount = 0;
  highestDegree = 0;
  clearArena();
  clearRows(layOut(variables, bound));
  clearTasks(bound);
  clearLinear(variables);
}

export function addGenerators(words: u32): void {
  for (let rule = MAIL, end = MAIL + (words << 2); rule < end && !isArenaFull(); ) {
    const slots = rule + 12;
    const masks = slots + (load<u32>(rule, 4) << 2);
    const next = masks + (load<u32>(rule, 8) << 2);
    queueGenerators(load<i32>(rule), slots, masks, next);
    rule = next;
  }
}

function queueGenerators(firstInput: i32, slots: usize, masks: usize, end: usize): void {
  for (let at = masks, input = firstInput; at < end; input++) {
    const termsEnd = at + 4 + (load<u32>(at) << 2);
    const degree = popcnt(load<u32>(at, 4));
    if (degree > bound) return;
    const terms = arenaTop();
    for (at += 4; at < termsEnd; at += 4) {
      let monomial: u64 = 0;
      for (let rest = load<u32>(at); rest !== 0; rest &= rest - 1) {
        monomial |= u64(1) << u64(load<u32>(slots + (ctz(rest) << 2)));
      }
      store<u64>(allocate(8), monomial);
    }
    queueTask(degree, GENERATOR, 0, terms, arenaTop()).input = input;
  }
}

/** Writes the task's polynomial to the working row. False if a criterion drops it. */
function startTask(task: Task): bool {
  beginWork();
  if (task.kind === GENERATOR) {
    for (let term = task.left; term < task.right; term += 8) addTerm(load<u64>(term));
    return true;
  }
  const left = changetype<Element>(task.left);
  const right = changetype<Element>(task.right);
  if (task.kind === FIELD) {
    if (left.retiredBy !== 0) return false;
    addRow(productRow(task.monomial, left));
    return true;
  }
  if (isBypassed(task.monomial, left, right) || isBypassed(task.monomial, right, left)) return false;
  addRow(productRow(task.monomial & ~left.lead, left));
  addRow(productRow(task.monomial & ~right.lead, right));
  return true;
}

export function advance(maxDegree: i32, stepLimit: i32): i32 {
  const outcome = reduceTasks(maxDegree, stepLimit);
  store<i32>(STATE, steps);
  store<i32>(STATE, highestDegree, 4);
  store<i32>(STATE, standardQuadratics(), 8);
  for (let v: u32 = 0; outcome !== ONE && v < variableCount; v++) {
    store<i32>(STATE + (v << 2), hasEqualities ? imageOf(v) : 2 * v, 16);
  }
  return outcome;
}

function reduceTasks(maxDegree: i32, stepLimit: i32): i32 {
  const hadEqualities = hasEqualities;
  for (
    let degree = leastDegree();
    degree >= 0 && degree <= (hasEqualities && !hadEqualities ? highestDegree : maxDegree);
    degree = leastDegree()
  ) {
    if (steps > stepLimit) return hasEqualities ? EQUALITY : PAUSED;
    const task = takeTask(degree);
    if (!startTask(task)) continue;
    highestDegree = max(highestDegree, degree);
    const remains = reduceWork();
    // An equality's derivation takes one element more.
    if (isArenaFull() || elementCount + 2 > u32(MAX_ELEMENTS)) return FULL;
    if (!remains) continue;
    const element = elementAt(elementCount++);
    keepWork(element);
    element.input = task.kind === GENERATOR ? task.input : -1;
    if (element.lead === 0) return ONE;
    setPivot(element);
    addTasksOf(element);
    if (degreeOf(element.lead) === 1) addLinear(element);
  }
  return hasEqualities ? EQUALITY : CLOSED;
}

export function trace(x: i32, y: i32, constant: i32): u32 {
  let last = elementCount - 1;
  if (x >= 0) {
    beginWork();
    addTerm(u64(1) << u64(x));
    if (y >= 0) addTerm(u64(1) << u64(y));
    if (constant) addTerm(0);
    reduceWork();
    keepWork(elementAt(++last));
    elementAt(last).input = -1;
  }
  elementAt(last).isUsed = 1;
  let length: u32 = 0;
  for (let index = i32(last); index >= 0; index--) {
    const element = elementAt(index);
    if (!element.isUsed) continue;
    element.isUsed = 0;
    store<usize>(length++ << 2, changetype<usize>(element), MAIL);
    for (let at = element.recipe; at < element.recipeEnd; at += 4) changetype<Row>(load<usize>(at)).element.isUsed = 1;
  }
  return length;
}

export function zeros(limit: i32): i32 {
  return listZeros(variableCount, MAIL, limit);
}

function standardQuadratics(): i32 {
  let free = i32(variableCount);
  let leads = 0;
  for (let at = LIVE; at < liveEnd; at += 16) {
    const degree = degreeOf(load<u64>(at));
    free -= i32(degree === 1);
    leads += i32(degree === 2);
  }
  return (free * (free + 1)) / 2 - leads;
}
