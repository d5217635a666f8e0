/**
 * The one record of a derivation: a graph in which each line points to the earlier lines that it came from. The engine's
 * elements, the local method's facts and a proof's lemmas are all such lines.
 */

export interface Derived<Line> {
  /** The place in the order of arrival, from 0. */
  readonly index: number;
  readonly premises: readonly Line[];
}

/** The goals and all that they go back to, in order. */
export function linesLeadingTo<Line extends Derived<Line>>(goals: Iterable<Line>): Line[] {
  const needed = new Set(goals);
  for (const line of needed) for (const premise of line.premises) needed.add(premise);
  return [...needed].sort((a, b) => a.index - b.index);
}
