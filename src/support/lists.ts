export function range(length: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < length; i++) numbers.push(i);
  return numbers;
}

/** The items at some positions, in an array with no spare room: one that grows takes several times the memory. */
export function picked(items: ArrayLike<number>, positions: readonly number[]): number[] {
  if (positions.length === 1) return [items[positions[0]]];
  if (positions.length === 2) return [items[positions[0]], items[positions[1]]];
  if (positions.length === 3) return [items[positions[0]], items[positions[1]], items[positions[2]]];
  const chosen = positions.slice();
  for (let i = 0; i < chosen.length; i++) chosen[i] = items[chosen[i]];
  return chosen;
}

export const ascending = (a: number, b: number): number => a - b;

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, n) => total + n, 0);

export const mean = (numbers: readonly number[]): number => sum(numbers) / numbers.length;

/** The value that this share of the numbers lie below. */
export const quantile = (numbers: ArrayLike<number>, share: number): number =>
  new Float64Array(numbers).sort()[Math.round(share * (numbers.length - 1))];

export const median = (numbers: ArrayLike<number>): number => quantile(numbers, 0.5);

/** The first of the items with the highest score. */
export function best<T>(items: Iterable<T>, scoreOf: (item: T) => number): T {
  let [winner, highest] = [undefined as T, -Infinity];
  for (const item of items) {
    const score = scoreOf(item);
    if (winner !== undefined && !(score > highest)) continue;
    winner = item;
    highest = score;
  }
  return winner;
}

export function* windows<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let i = 0; i + size <= items.length; i++) yield items.slice(i, i + size);
}

/** Every choice of `size` items, each in the items' own order. */
export function* subsets<T>(items: readonly T[], size: number): Generator<T[]> {
  if (size > items.length) return;
  const chosen = range(size);
  for (;;) {
    yield chosen.map((i) => items[i]);
    let slot = size - 1;
    while (slot >= 0 && chosen[slot] === items.length - size + slot) slot--;
    if (slot < 0) return;
    chosen[slot]++;
    for (let next = slot + 1; next < size; next++) chosen[next] = chosen[next - 1] + 1;
  }
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The built-in sort takes longer to start than this many items take to insert. */
const MAX_INSERTION_SORT = 12;

/** Sorts `items` in place and removes equal items two at a time, as addition over GF(2) does. */
export function cancelPairs<T>(items: T[], compare: (a: T, b: T) => number): T[] {
  if (items.length > MAX_INSERTION_SORT) items.sort(compare);
  for (let i = 1; i < items.length && items.length <= MAX_INSERTION_SORT; i++) {
    const item = items[i];
    let slot = i;
    for (; slot > 0 && compare(items[slot - 1], item) > 0; slot--) items[slot] = items[slot - 1];
    items[slot] = item;
  }
  let kept = 0;
  for (let i = 0; i < items.length; i++) {
    if (kept > 0 && compare(items[kept - 1], items[i]) === 0) kept--;
    else items[kept++] = items[i];
  }
  if (kept < items.length) items.length = kept;
  return items;
}

/** The sum over GF(2) of two lists, each sorted by `compare`. */
export function symmetricDifference<T>(a: ArrayLike<T>, b: ArrayLike<T>, compare: (a: T, b: T) => number): T[] {
  const result: T[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const side = compare(a[i], b[j]);
    if (side < 0) result.push(a[i]);
    if (side > 0) result.push(b[j]);
    if (side <= 0) i++;
    if (side >= 0) j++;
  }
  while (i < a.length) result.push(a[i++]);
  while (j < b.length) result.push(b[j++]);
  return result;
}

/** A table as lines of text. Columns from `firstRightAligned` on are set to the right, as numbers are. */
export function aligned(rows: readonly (readonly string[])[], firstRightAligned = Infinity): string[] {
  const widths = rows[0]?.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0)) ?? [];
  const pad = (cell: string, column: number): string =>
    column < firstRightAligned ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}

/**
 * An insertion sort in place, which on a few variables is many times faster than the built-in one. Of two equal numbers
 * it keeps one, or if they `cancel` none. `cancelPairs` would make V8 turn these integer arrays into general ones.
 */
function sortVariables(variables: number[], cancel: boolean): number[] {
  let sorted = 1;
  while (sorted < variables.length && variables[sorted - 1] < variables[sorted]) sorted++;
  if (sorted >= variables.length) return variables;
  if (variables.length > MAX_INSERTION_SORT) variables.sort(ascending);
  let length = 0;
  for (let next = 0; next < variables.length; next++) {
    const variable = variables[next];
    let slot = length;
    while (slot > 0 && variables[slot - 1] > variable) slot--;
    if (slot === 0 || variables[slot - 1] !== variable) {
      for (let i = length++; i > slot; i--) variables[i] = variables[i - 1];
      variables[slot] = variable;
    } else if (cancel) variables.copyWithin(slot - 1, slot, length--);
  }
  if (length < variables.length) variables.length = length;
  return variables;
}

/** The product of variables, since x·x = x, and their sum, since x + x = 0. Both take over the array. */
export const sortedDistinct = (variables: number[]): number[] => sortVariables(variables, false);
export const sumOfVariables = (variables: number[]): number[] => sortVariables(variables, true);
