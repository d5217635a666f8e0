// Symbolic preprocessing, as in f4/preprocessing.ts. f4/kernel-preprocessing.ts states the contract of each export.
import { beginArena, intern, maskAt, maskBytes, recordAt, resize, Span, sorted, Table, take } from "./columns";
import { address, SPAN } from "./segment";

/** The host reads its clock, and may throw. */
declare function spend(steps: u32): void;

/** An element with fewer terms is not worth choosing so that it joins a run. */
const MIN_RUN_TERMS: u32 = 200;
const STEPS_PER_CALL: u32 = 50_000;
const DIRECT: u32 = 0;
const BY_ID: u32 = 0;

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

/** For rows of bits of one length and meaning, the columns of their products with one multiplier, as far as those were needed. */
@unmanaged
class Products {
  /** Where the id of each bit is, or `BY_ID`. */
  labels: u32;
  words: u32;
  map: u32;
  /** The bits whose product is in the map. */
  mapped: u32;
  next: usize;
}

const columns = changetype<Table>(memory.data(16, 16));
/** A multiplier's record has the first of its `Products` in `start`. */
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

export function listAsBits(start: u32, end: u32, target: u32): u32 {
  let any: u32 = 0;
  for (let term = address(start); term < address(end); term += 4) any |= load<u32>(term);
  const words: u32 = 2 << (32 - clz(any >> 6));
  if (words > end - start) return 0;
  memory.fill(address(target), 0, address(words));
  for (let term = address(start); term < address(end); term += 4) {
    const id = load<u32>(term);
    const byte = (target << 2) + (id >> 3);
    store<u8>(byte, u32(load<u8>(byte)) | (1 << (id & 7)));
  }
  return words;
}

function productsOf(labels: u32, words: u32): Products {
  const own = recordAt(multipliers, intern(multipliers, multiplier, multiplier));
  for (let at = usize(own.start); at !== 0; at = changetype<Products>(at).next) {
    const known = changetype<Products>(at);
    if (known.labels === labels && known.words === words) return known;
  }
  const products = changetype<Products>(address(take(5)));
  products.labels = labels;
  products.words = words;
  products.map = take(32 * words);
  products.mapped = take(words);
  products.next = own.start;
  memory.fill(address(products.mapped), 0, address(words));
  own.start = u32(changetype<usize>(products));
  return products;
}

/** The span is the bits themselves. Only products that are new to the map are formed, which on dense systems are few. */
function writeBits(start: u32, end: u32, labels: u32, lead: u32): void {
  const products = productsOf(labels, end - start);
  written.start = start;
  written.end = end;
  written.map = products.map;
  written.lead = lead + 1;
  const mapped = products.mapped;
  for (let word: u32 = 0; word < end - start; word += 2) {
    const missing = load<u64>((start + word) << 2) & ~load<u64>((mapped + word) << 2);
    if (missing !== 0) extendMap(products, word, missing);
  }
}

function extendMap(products: Products, word: u32, bits: u64): void {
  const mapped = (products.mapped + word) << 2;
  store<u64>(mapped, load<u64>(mapped) | bits);
  for (let rest = bits; rest !== 0; rest &= rest - 1) {
    const entry = 32 * word + u32(ctz(rest));
    const id = products.labels === BY_ID ? entry : load<u32>((products.labels + entry) << 2);
    store<u32>((products.map + entry) << 2, intern(columns, masks + id * maskBytes, multiplier));
  }
}

function writeList(start: u32, end: u32): void {
  const target = take(end - start);
  written.start = target;
  written.end = target + end - start;
  written.map = DIRECT;
  written.lead = 0;
  for (let i: u32 = 0; i < end - start; i++)
    store<u32>((target + i) << 2, intern(columns, masks + load<u32>((start + i) << 2) * maskBytes, multiplier));
}

function countEntries(length: u32): void {
  entries += f64(length);
  steps += length + 10;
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
