// Symbolic preprocessing, as in f4/preprocessing.ts. f4/kernel-preprocessing.ts states the contract of each export.
import { beginArena, intern, maskAt, maskBytes, recordAt, resize, Span, sorted, Table, take } from "./columns";
import { MIN_RUN_TERMS } from "./reduce";
import { address } from "./segment";

/** The host reads its clock, and may throw. */
declare function spend(steps: u32): void;

/** A polynomial is dense if it has this many terms, and at least one for so many of the ids up to its greatest. */
const MIN_DENSE_TERMS: u32 = 32;
const MAX_IDS_PER_TERM: u32 = 16;
const STEPS_PER_CALL: u32 = 50_000;
const DIRECT: u32 = 0;

/** The host fills in the first four. */
@unmanaged
class Element {
  start: u32;
  end: u32;
  ids: u32;
  isLive: u32;
  /** The OR of its lead's words, and the next element on its shelf. */
  signature: u32;
  next: usize;
  cost: u32;
}

const columns = changetype<Table>(memory.data(16, 16));
/** A multiplier's record has its map from ids to columns in `map`, and that map's length in `end`. */
const multipliers = changetype<Table>(memory.data(16, 16));
const written = changetype<Span>(memory.data(16, 16));

let masks: usize = 0;
let elements: usize = 0;
let shelves: usize = 0;
let shelfMask: u32 = 0;
let multiplier: usize = 0;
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
  return masks + load<u32>(address(element.start)) * maskBytes;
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
  masks = address(maskWord);
  elements = address(elementWord);
  multiplier = address(take(width));
  variables = address(take(32 * width));
  rows = address(take(3 * 64));
  summands = examined = steps = free = columns.size = multipliers.size = 0;
  entries = 0;
  resize(columns, 256);
  resize(multipliers, 64);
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

export function moveMasks(word: u32): void {
  masks = address(word);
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
  const length = element.end - element.start;
  return length < MIN_RUN_TERMS ? length : (min(degree, 127) << 24) + fromLast;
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

export function greatest(start: u32, end: u32): u32 {
  let most: u32 = 0;
  for (let entry = address(start); entry < address(end); entry += 4) most = max(most, load<u32>(entry));
  return most;
}

/** A map that has become too short stays where it is, for the spans that have it. */
function mapOf(ids: u32): u32 {
  const own = recordAt(multipliers, intern(multipliers, multiplier, multiplier));
  if (own.end >= ids) return own.map;
  const length = max(ids + (ids >> 3), 2 * own.end);
  const map = take(length);
  memory.fill(address(map), 0xff, address(length));
  memory.copy(address(map), address(own.map), address(own.end));
  own.map = map;
  own.end = length;
  return map;
}

/** Only the products that are new to the multiplier's map are formed, which on dense systems are few. */
function fillMap(start: usize, end: usize, map: usize): void {
  for (let term = start; term < end; term += 4) {
    const id = load<u32>(term);
    if (load<i32>(map + (id << 2)) < 0)
      store<u32>(map + (id << 2), intern(columns, masks + id * maskBytes, multiplier));
  }
}

/** Leaves in `written` the span of the polynomial times `multiplier`. Products that coincide cancel when it is added. */
function write(start: u32, end: u32, ids: u32): void {
  const length = end - start;
  const isDense = length >= MIN_DENSE_TERMS && ids <= MAX_IDS_PER_TERM * length;
  written.map = isDense ? mapOf(ids) : DIRECT;
  written.start = isDense ? start : take(length);
  written.end = written.start + length;
  if (isDense) fillMap(address(start), address(end), address(written.map));
  else {
    for (let i: u32 = 0, target = written.start; i < length; i++)
      store<u32>((target + i) << 2, intern(columns, masks + load<u32>((start + i) << 2) * maskBytes, multiplier));
  }
  entries += f64(length);
  steps += length + 10;
  if (steps < STEPS_PER_CALL) return;
  spend(steps);
  steps = 0;
}

/** Writes the multiple of the element whose lead is the product of that lead and the monomial. */
function writeMultiple(element: Element, mask: usize): void {
  const lead = leadOf(element);
  for (let i: usize = 0; i < maskBytes; i += 4) store<u32>(multiplier + i, load<u32>(mask + i) & ~load<u32>(lead + i));
  write(element.start, element.end, element.ids);
}

function keepSummand(): void {
  if (summands >= 64 && popcnt(summands) === 1) {
    const larger = address(take(6 * summands));
    memory.copy(larger, rows, 12 * summands);
    rows = larger;
  }
  copySpan(rows + 12 * summands++, written);
}

function copySpan(target: usize, span: Span): void {
  store<u64>(target, load<u64>(changetype<usize>(span)));
  store<u32>(target, span.map, 8);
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

export function addPair(left: u32, right: u32): void {
  writeMultiple(elementAt(left), leadOf(elementAt(right)));
  keepSummand();
  writeMultiple(elementAt(right), leadOf(elementAt(left)));
  finishRow(true);
}

export function addProduct(start: u32, end: u32, ids: u32, variable: i32): void {
  memory.fill(multiplier, 0, maskBytes);
  if (variable >= 0) store<u32>(multiplier + address(variable >> 5), 1 << variable);
  write(start, end, ids);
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
  const first = take(3 * (summands + columns.size - free) + free);
  const freeColumns = address(first + 3 * (summands + columns.size - free));
  memory.copy(address(first), rows, 12 * summands);
  for (let i: u32 = 0, reducers: u32 = 0; i < columns.size; i++) {
    const column = load<u32>(descending + address(i));
    store<u32>(address(identity + i), i);
    if (recordAt(columns, column).end === 0) store<u32>(freeColumns + address(i - reducers), column);
    else copySpan(address(first + 3 * (summands + reducers++)), recordAt(columns, column));
  }
  for (let span = address(first); span < freeColumns; span += 12) {
    if (load<u32>(span, 8) === DIRECT) store<u32>(span, identity, 8);
  }
  return first;
}
