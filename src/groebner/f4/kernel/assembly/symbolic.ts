// Symbolic preprocessing, as in f4/preprocessing.ts. f4/kernel-preprocessing.ts states the contract of each export.
import { beginArena, intern, maskAt, maskBytes, recordAt, Span, sorted, take } from "./columns";
import { BY_ID, beginMultiples, columns, DIRECT, masks, multiplier, writeBits, writeList, written } from "./multiples";
import { address, SPAN } from "./segment";

/** The host reads its clock, and may throw. */
declare function spend(steps: u32): void;

/** An element with fewer terms is not worth choosing so that it joins a run. */
const MIN_RUN_TERMS: u32 = 200;
const STEPS_PER_CALL: u32 = 50_000;

/** The host fills in the first six. */
@unmanaged
class Element {
  /** The words from `start` up to `end` list its ids, or if it `isBits` have a bit for each id. */
  start: u32;
  end: u32;
  isBits: u32;
  lead: u32;
  length: u32;
  isLive: u32;
  /** The OR of its lead's words, and the next element on its shelf. */
  signature: u32;
  next: usize;
  cost: u32;
}

let elements: usize = 0;
let shelves: usize = 0;
let shelfMask: u32 = 0;
let variables: usize = 0;
let rows: usize = 0;
let summands: u32 = 0;
let examined: u32 = 0;
let free: u32 = 0;
let entries: f64 = 0;
let steps: u32 = 0;

function elementAt(index: u32): Element {
  return changetype<Element>(elements + offsetof<Element>() * index);
}

function leadOf(element: Element): usize {
  return masks + element.lead * maskBytes;
}

/** Lists them in `variables`, and returns their number. */
function listVariables(mask: usize): u32 {
  let count: u32 = 0;
  for (let i: usize = 0; i < maskBytes; i += 4) {
    for (let word = load<u32>(mask + i); word !== 0; word &= word - 1) {
      store<u32>(variables + address(count++), 8 * u32(i) + ctz(word));
    }
  }
  return count;
}

function signatureOf(mask: usize): u32 {
  let signature: u32 = 0;
  for (let i: usize = 0; i < maskBytes; i += 4) signature |= load<u32>(mask + i);
  return signature;
}

/** Elements are shelved by the first two variables of their lead, or its only one twice. */
function shelfOf(first: u32, second: u32): usize {
  const pair = (load<u32>(variables + address(first)) << 16) | load<u32>(variables + address(second));
  return shelves + address(((pair * 0x9e3779b1) >> 12) & shelfMask);
}

export function beginMatrix(word: u32, width: u32, maskWord: u32, elementWord: u32, count: u32): void {
  beginArena(word, width);
  beginMultiples(maskWord);
  elements = address(elementWord);
  variables = address(take(32 * width));
  rows = address(take(4 * 64));
  summands = examined = steps = free = 0;
  entries = 0;
  shelfMask = u32.MAX_VALUE >> clz(2 * count + 1);
  shelves = address(take(shelfMask + 1));
  memory.fill(shelves, 0, address(shelfMask + 1));
  for (let index = i32(count) - 1; index >= 0; index--) {
    const element = elementAt(index);
    const degree = element.isLive ? listVariables(leadOf(element)) : 0;
    if (degree === 0) continue;
    const shelf = shelfOf(0, u32(degree > 1));
    element.signature = signatureOf(leadOf(element));
    element.cost = costOf(element, degree, count - index);
    element.next = load<usize>(shelf);
    store<usize>(shelf, changetype<usize>(element));
  }
}

function divides(a: usize, b: usize): bool {
  for (let i: usize = 0; i < maskBytes; i += 4) if (load<u32>(a + i) & ~load<u32>(b + i)) return false;
  return true;
}

/**
 * Short elements go by length. Long ones go by degree and then the latest first, which has the largest lead and so
 * leaves the last variables to the multiplier: neighbouring columns then share theirs, and are reduced as a run.
 */
function costOf(element: Element, degree: u32, fromLast: u32): u32 {
  return element.length < MIN_RUN_TERMS ? element.length : (min(degree, 127) << 24) + fromLast;
}

/** The cheapest live element whose lead divides the monomial, or 0. */
function reducerOf(mask: usize): usize {
  const degree = listVariables(mask);
  const outside = ~signatureOf(mask);
  let best: usize = 0;
  let least = u32.MAX_VALUE;
  for (let first: u32 = 0; first < degree; first++) {
    for (let second = first; second < degree; second++) {
      for (let at = load<usize>(shelfOf(first, second)); at !== 0; at = changetype<Element>(at).next) {
        const element = changetype<Element>(at);
        if (element.signature & outside || element.cost >= least) continue;
        if (!divides(leadOf(element), mask)) continue;
        best = at;
        least = element.cost;
      }
    }
  }
  return best;
}

function countEntries(length: u32): void {
  entries += f64(length);
  // Bits are dealt with many at a time.
  steps += (written.lead ? length >> 3 : length) + 10;
  if (steps < STEPS_PER_CALL) return;
  spend(steps);
  steps = 0;
}

/** Leaves in `written` the span of the element times `multiplier`. Products that coincide cancel when it is added. */
function writeElement(element: Element): void {
  if (element.isBits) writeBits(element.start, element.end, BY_ID, element.lead);
  else writeList(element.start, element.end);
  countEntries(element.length);
}

/** Writes the multiple of the element whose lead is the product of that lead and the monomial. */
function writeMultiple(element: Element, mask: usize): void {
  const lead = leadOf(element);
  for (let i: usize = 0; i < maskBytes; i += 4) store<u32>(multiplier + i, load<u32>(mask + i) & ~load<u32>(lead + i));
  writeElement(element);
}

function keepSummand(): void {
  if (summands >= 64 && popcnt(summands) === 1) {
    const larger = address(take(8 * summands));
    memory.copy(larger, rows, SPAN * summands);
    rows = larger;
  }
  copySpan(rows + SPAN * summands++, written);
}

function copySpan(target: usize, span: Span): void {
  v128.store(target, v128.load(changetype<usize>(span)));
}

/** The row's first summand is in `written`, or with `isPair` its second. */
function finishRow(isPair: bool): void {
  keepSummand();
  written.end = written.start;
  if (!isPair) keepSummand();
  for (; examined < columns.size; examined++) {
    const element = reducerOf(maskAt(columns, examined));
    if (element === 0) free++;
    else {
      writeMultiple(changetype<Element>(element), maskAt(columns, examined));
      copySpan(changetype<usize>(recordAt(columns, examined)), written);
    }
  }
}

/** If one side is the reducer of the lcm, the row is just the other: reducing it adds that side. */
export function addPair(leftIndex: u32, rightIndex: u32): void {
  const left = elementAt(leftIndex);
  const right = elementAt(rightIndex);
  const reducer = changetype<Element>(reducerOf(maskAt(columns, intern(columns, leadOf(left), leadOf(right)))));
  const hasBoth = reducer !== left && reducer !== right;
  if (reducer !== left) writeMultiple(left, leadOf(right));
  if (hasBoth) keepSummand();
  if (reducer !== right) writeMultiple(right, leadOf(left));
  finishRow(hasBoth);
}

export function addProduct(index: u32, variable: u32): void {
  memory.fill(multiplier, 0, maskBytes);
  store<u32>(multiplier + address(variable >> 5), 1 << variable);
  writeElement(elementAt(index));
  finishRow(false);
}

export function addPolynomial(start: u32, end: u32, labels: u32, length: u32): void {
  memory.fill(multiplier, 0, maskBytes);
  if (labels) writeBits(start, end, labels, 0);
  else writeList(start, end);
  countEntries(length);
  finishRow(false);
}

export function columnCount(): u32 {
  return columns.size;
}

export function freeCount(): u32 {
  return free;
}

export function entryCount(): f64 {
  return entries;
}

export function maskOfColumn(column: u32): u32 {
  return u32(maskAt(columns, column) >> 2);
}

export function layOut(order: i32): u32 {
  spend(steps);
  const descending = sorted(columns, order);
  const identity = take(columns.size);
  const first = take(4 * (summands + columns.size - free) + free);
  const freeColumns = address(first + 4 * (summands + columns.size - free));
  memory.copy(address(first), rows, SPAN * summands);
  for (let i: u32 = 0, reducers: u32 = 0; i < columns.size; i++) {
    const column = load<u32>(descending + address(i));
    store<u32>(address(identity + i), i);
    if (recordAt(columns, column).end === 0) store<u32>(freeColumns + address(i - reducers), column);
    else copySpan(address(first + 4 * (summands + reducers++)), recordAt(columns, column));
  }
  for (let span = address(first); span < freeColumns; span += SPAN) {
    if (load<u32>(span, 8) === DIRECT) store<u32>(span, identity, 8);
  }
  return first;
}
