/** The page's state lives in the address's fragment, so a link can be handed on. docs/page.md lists the fields. */

import { useLayoutEffect } from "preact/hooks";
import { type Fields, queryOf } from "../src/practice/set.js";

const VERSION = "1";

export type { Fields };

export interface ViewProps {
  /** The link that the view was opened with. Fields that are missing take their defaults. */
  readonly opened: Fields;
  readonly isShown: boolean;
}

/** The first writing after an address was opened only completes it. */
let hasWritten = false;
addEventListener("hashchange", () => {
  hasWritten = false;
});

export const readAddress = ({ hash }: { hash: string } = location): Fields =>
  Object.fromEntries(new URLSearchParams(hash.slice(1)));

export const isKnownVersion = ({ v = VERSION }: Fields): boolean => v === VERSION;

export const linkTo = (fields: Fields): string => `#${queryOf({ v: VERSION, ...fields })}`;

/** Leaving a view, a kind, a lesson, or a board that has entries is a step that Back undoes. */
function writeAddress(fields: Fields): void {
  const before = readAddress();
  const differs = (name: string): boolean => before[name] !== undefined && before[name] !== fields[name];
  const isStep = ["view", "kind", "lesson"].some(differs) || (before.play !== undefined && differs("puzzle"));
  try {
    history[isStep && hasWritten ? "pushState" : "replaceState"](null, "", linkTo(fields));
    hasWritten = true;
  } catch {
    // Safari refuses more than a hundred changes in ten seconds, as when the slider is dragged. A later one will do.
  }
}

export function useAddress(isShown: boolean, fields: Fields): void {
  useLayoutEffect(() => {
    if (isShown) writeAddress(fields);
  }, [isShown, JSON.stringify(fields)]);
}

/** A step as links give it, from 1, as an index. */
export const indexOfStep = (step = "1"): number => Math.max(0, Math.floor(Number(step)) - 1) || 0;
