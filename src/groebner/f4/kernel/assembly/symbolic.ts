// Symbolic preprocessing, as in f4/preprocessing.ts. f4/kernel-preprocessing.ts states the contract of each export.
import { beginArena, intern, maskAt, maskBytes, recordAt, resize, Span, sorted, Table, take } from "./columns";
import { address, SPAN } from "./segment";

/** The host reads its clock, and may throw. */
declare function spend(steps: u32): void;

/** A polynomial is dense if it has this many terms, and at least one for so many of the ids up to its greatest. */
const MIN_DENSE_TERMS: u32 = 32;
const MAX_IDS_PER_TERM: u32 = 16;
/** An element with fewer terms is not worth choosing so that it joins a run. */
const MIN_RUN_TERMS: u32 = 200;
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
  /** The set of its ids, once a multiple has needed that. */
  set: u32;
}

const columns = changetype<Table>(memory.data(16, 16));
/** A multiplier's record has its map from ids to columns in `map`, the map's length in `end`, and the ids that it maps in `set`. */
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
  rows = address(take(4 * 64));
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

/** Room for a set of the ids below a multiple of 64. */
function emptySet(ids: u32): u32 {
  const set = take(1 + (ids >> 5));
  memory.fill(address(set + 1), 0, ids >> 3);
  store<u32>(address(set), ids);
  return set;
}

/** The set of a polynomial's ids, or 0 if it is not dense. */
function setOf(start: u32, end: u32, ids: u32): u32 {
  if (end - start < MIN_DENSE_TERMS || ids > MAX_IDS_PER_TERM * (end - start)) return 0;
  const set = emptySet((ids + 63) & ~63);
  for (let term = address(start); term < address(end); term += 4) {
    const id = load<u32>(term);
    const word = address(set + 1 + (id >> 5));
    store<u32>(word, load<u32>(word) | (1 << id));
  }
  return set;
}

/** A map that has become too short stays where it is, for the spans that have it. */
function lengthen(own: Span, ids: u32): void {
  const length = max(ids + ((ids >> 9) << 6), 2 * own.end);
  const map = take(length);
  const set = emptySet(length);
  memory.copy(address(map), address(own.map), address(own.end));
  memory.copy(address(set + 1), address(own.set + 1), own.end >> 3);
  own.map = map;
  own.set = set;
  own.end = length;
}

/** The map of `multiplier`, with all the set's ids. Only new products are formed, which on dense systems are few. */
function mapFor(set: u32): u32 {
  const ids = load<u32>(address(set));
  const own = recordAt(multipliers, intern(multipliers, multiplier, multiplier));
  if (own.end < ids) lengthen(own, ids);
  const wanted = address(set + 1);
  const mapped = address(own.set + 1);
  for (let first: u32 = 0; first < ids; first += 64) {
    const known = load<u64>(mapped + (first >> 3));
    let missing = load<u64>(wanted + (first >> 3)) & ~known;
    store<u64>(mapped + (first >> 3), known | missing);
    for (; missing !== 0; missing &= missing - 1) {
      const id = first + u32(ctz(missing));
      store<u32>((own.map + id) << 2, intern(columns, masks + id * maskBytes, multiplier));
    }
  }
  return own.map;
}

/** Leaves in `written` the span of the polynomial times `multiplier`. Products that coincide cancel when it is added. */
function write(start: u32, end: u32, set: u32): void {
  const length = end - start;
  written.set = set;
  written.map = set ? mapFor(set) : DIRECT;
  written.start = set ? start : take(length);
  written.end = written.start + length;
  for (let i: u32 = 0, target = written.start; !set && i < length; i++)
    store<u32>((target + i) << 2, intern(columns, masks + load<u32>((start + i) << 2) * maskBytes, multiplier));
  entries += f64(length);
  steps += length + 10;
  if (steps < STEPS_PER_CALL) return;
  spend(steps);
  steps = 0;
}

function writeElement(element: Element): void {
  if (!element.set) element.set = setOf(element.start, element.end, element.ids);
  write(element.start, element.end, element.set);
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

export function addPolynomial(start: u32, end: u32, ids: u32): void {
  memory.fill(multiplier, 0, maskBytes);
  write(start, end, setOf(start, end, ids));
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
