// One echelon form that grows a row at a time. Invariant: a column has a pivot row, or can be given one, exactly when
// the lead of an element divides its monomial. A pivot is built when first needed: F4's symbolic preprocessing.
import { columnAt, columnOf, MAX_COLUMNS } from "./monomials";
import { allocate, arenaTop, Element, isArenaFull, Row } from "./store";

/** The row being reduced, and a bit for each of its words that may not be zero. All zero between reductions. */
const WORK = memory.data(MAX_COLUMNS / 8, 16);
const TOUCHED = memory.data(MAX_COLUMNS / 512, 16);
/** The rows that were added to it, and the terms that are left. */
const ADDED = memory.data(4 * (MAX_COLUMNS + 2), 16);
const REMAINDER = memory.data(8 * MAX_COLUMNS, 16);

let touchedEnd: usize = 0;
let added = ADDED;
let remainderEnd = REMAINDER;
/** Rises with each new element, and never goes back: a column found without a pivot need not be searched again until then. */
let now: u32 = 1;
let runStart: u32 = 1;
export let steps: i32 = 0;

export function clearRows(columns: u32): void {
  touchedEnd = ((columns + 4095) >> 12) << 3;
  runStart = ++now;
  steps = 0;
}

export function isWornOut(): bool {
  return now > 1 << 30;
}

function addWord(index: u32, bits: u64): void {
  const word = usize(index) << 3;
  store<u64>(word, load<u64>(word, WORK) ^ bits, WORK);
  const summary = usize(index >> 6) << 3;
  store<u64>(summary, load<u64>(summary, TOUCHED) | (u64(1) << u64(index)), TOUCHED);
}

export function addTerm(monomial: u64): void {
  const column = inline.always(columnOf(monomial));
  columnAt(column).monomial = monomial;
  inline.always(addWord(column >> 6, u64(1) << u64(column)));
}

export function addRow(row: Row): void {
  const start = changetype<usize>(row) + 16;
  const end = row.end;
  for (let at = start; at < end; at += 12) inline.always(addWord(load<u32>(at), load<u64>(at, 4)));
  store<usize>(added, changetype<usize>(row));
  added += 4;
  steps += 2 + i32((end - start) >> 4);
}

export function productRow(multiplier: u64, element: Element): Row {
  const row = changetype<Row>(allocate(16));
  row.multiplier = multiplier;
  row.element = element;
  let last = arenaTop() - 12;
  let lastIndex: u32 = u32.MAX_VALUE;
  for (let term = element.terms, end = element.termsEnd; term < end; term += 8) {
    const monomial = load<u64>(term) | multiplier;
    const column = inline.always(columnOf(monomial));
    columnAt(column).monomial = monomial;
    let bits = u64(1) << u64(column);
    if (column >> 6 === lastIndex) bits ^= load<u64>(last, 4);
    else {
      last += 12;
      lastIndex = column >> 6;
      store<u32>(last, lastIndex);
    }
    store<u64>(last, bits, 4);
  }
  row.end = last + 12;
  allocate(row.end - arenaTop());
  steps += i32((element.termsEnd - element.terms) >> 2);
  return row;
}

export function setPivot(element: Element): void {
  const column = columnAt(columnOf(element.lead));
  column.pivot = changetype<usize>(productRow(0, element));
  column.stamp = ++now;
}

/** A multiple of the shortest element whose lead divides the monomial, or 0. */
function newPivot(monomial: u64): usize {
  let best: usize = 0;
  let shortest = usize.MAX_VALUE;
  for (let divisor = (monomial - 1) & monomial; divisor !== 0; divisor = (divisor - 1) & monomial) {
    const column = columnAt(inline.always(columnOf(divisor)));
    if (column.stamp < runStart || column.pivot === 0) continue;
    const element = changetype<Row>(column.pivot).element;
    if (element.termsEnd - element.terms >= shortest) continue;
    best = changetype<usize>(element);
    shortest = element.termsEnd - element.terms;
  }
  steps += 8;
  if (best === 0) return 0;
  return changetype<usize>(productRow(monomial & ~changetype<Element>(best).lead, changetype<Element>(best)));
}

/** Reduces the working row completely, which empties it. Returns whether anything remains. */
export function reduceWork(): bool {
  let remainder = REMAINDER;
  for (let summary: usize = 0; summary < touchedEnd; summary += 8) {
    for (let words = load<u64>(summary, TOUCHED); words !== 0; words = load<u64>(summary, TOUCHED)) {
      const index = (u32(summary) << 3) + u32(ctz(words));
      const word = usize(index) << 3;
      for (let bits = load<u64>(word, WORK); bits !== 0; bits = load<u64>(word, WORK)) {
        const column = columnAt((index << 6) + u32(ctz(bits)));
        if (column.stamp < runStart || (column.pivot === 0 && column.stamp !== now)) {
          // With the arena full a term is left as it is, and the caller ends the run.
          column.pivot = isArenaFull() ? 0 : newPivot(column.monomial);
          column.stamp = now;
        }
        if (column.pivot !== 0) addRow(changetype<Row>(column.pivot));
        else {
          store<u64>(remainder, column.monomial);
          remainder += 8;
          store<u64>(word, bits & (bits - 1), WORK);
        }
      }
      store<u64>(summary, load<u64>(summary, TOUCHED) & ~(u64(1) << u64(index)), TOUCHED);
    }
  }
  remainderEnd = remainder;
  steps += 8 + i32(touchedEnd >> 4);
  return remainder > REMAINDER;
}

export function beginWork(): void {
  added = ADDED;
}

/** Stores the last remainder in the element, with the rows that were added on the way. */
export function keepWork(element: Element): void {
  let support: u64 = 0;
  element.terms = arenaTop();
  for (let term = REMAINDER; term < remainderEnd; term += 8) {
    store<u64>(allocate(8), load<u64>(term));
    support |= load<u64>(term);
  }
  element.termsEnd = arenaTop();
  element.recipe = arenaTop();
  for (let row = ADDED; row < added; row += 4) store<u32>(allocate(4), load<u32>(row));
  element.recipeEnd = arenaTop();
  element.lead = load<u64>(REMAINDER);
  element.support = support;
  element.retiredBy = 0;
  element.isUsed = 0;
}
