/** The one finder of connected components. */

import { ascending } from "./lists.js";

/** The components of a graph, each in the order of a flood from its first node. Links to other nodes are ignored. */
export function* components(
  nodes: Iterable<number>,
  followLinks: (node: number, reach: (neighbour: number) => void) => void,
): Generator<number[]> {
  const waiting = new Set(nodes);
  for (const start of waiting) {
    const component: number[] = [];
    const reach = (node: number): unknown => waiting.delete(node) && component.push(node);
    reach(start);
    for (let i = 0; i < component.length; i++) followLinks(component[i], reach);
    yield component;
  }
}

/** The items in groups that share no variable, each in the items' own order. */
export function independentParts<T>(items: readonly T[], variablesOf: (item: T) => readonly number[]): T[][] {
  // Linking each item to the last that had the variable connects as much as linking it to all of them.
  const links: number[][] = items.map(() => []);
  const latest = new Map<number, number>();
  for (let i = 0; i < items.length; i++) {
    for (const variable of variablesOf(items[i])) {
      const other = latest.get(variable) ?? i;
      latest.set(variable, i);
      if (other === i || links[i].at(-1) === other) continue;
      links[i].push(other);
      links[other].push(i);
    }
  }
  const parts = components(items.keys(), (i, reach) => links[i].forEach(reach));
  return Array.from(parts, (part) => part.sort(ascending).map((i) => items[i]));
}
