/** The ways to finish one row or column that has no three alike, by dynamic programming along it. */

/** Counts are only compared with the number of lines on a board. */
const MANY = 1000;

/** A state is the number of ones so far, the last value, and whether that is the second of a pair. */
const stateOf = (ones: number, value: number, isPair: number): number => 4 * ones + 2 * value + isPair;

/** At 2·position + value: how many ways with from `min` to `max` ones have that value there, or at least `MANY`. */
export function waysToFinish(line: ArrayLike<number>, min: number, max: number): number[] {
  const { length } = line;
  const width = 4 * (max + 1);
  const after = (state: number, value: number): number => {
    const isRepeat = ((state >> 1) & 1) === value;
    const next = stateOf((state >> 2) + value, value, Number(isRepeat));
    return (isRepeat && state & 1) || next >= width ? -1 : next;
  };
  const leading = new Uint16Array(length * width);
  for (const value of [0, 1]) if (line[0] !== 1 - value && value <= max) leading[stateOf(value, value, 0)] = 1;
  for (let at = 0; at < (length - 1) * width; at++) {
    const position = Math.floor(at / width) + 1;
    for (let value = 0; value < 2 && leading[at] > 0; value++) {
      const next = line[position] === 1 - value ? -1 : after(at % width, value);
      if (next >= 0) leading[position * width + next] = Math.min(MANY, leading[position * width + next] + leading[at]);
    }
  }
  const ways = new Array<number>(2 * length).fill(0);
  const trailing = new Uint16Array(length * width);
  for (let at = leading.length - 1; at >= 0; at--) {
    if (leading[at] === 0) continue;
    const [position, state] = [Math.floor(at / width), at % width];
    let count = position === length - 1 ? Number(state >> 2 >= min) : 0;
    for (let value = 0; value < 2 && position < length - 1; value++) {
      const next = after(state, value);
      if (next >= 0) count += trailing[(position + 1) * width + next];
    }
    trailing[at] = Math.min(MANY, count);
    ways[2 * position + ((state >> 1) & 1)] += leading[at] * trailing[at];
  }
  return ways;
}
