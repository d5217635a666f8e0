/** Comments that say something about the puzzle or the system, and so must not be passed over in silence. */

import { quote } from "../support/errors.js";
import { type Notify, omission } from "../support/notes.js";
import type { Line } from "./text.js";

const MAX_CHARACTERS = 20_000;

/** The text of each comment near the start of a file. */
export function commentsOf(text: string): Line[] {
  if (!/#|\/\/|%|^c /m.test(text.slice(0, MAX_CHARACTERS))) return [];
  return text
    .slice(0, MAX_CHARACTERS)
    .split("\n")
    .flatMap((line, i) => {
      const comment = /(?:(?<!\S)(?:#+|\/\/)|^%|^c )(.*)/.exec(line)?.[1].trim();
      return comment ? { text: comment, number: i + 1 } : [];
    });
}

const SETTING =
  /^(rules?|variant|kind|signs?|constraints?|distinct|field|characteristic|modulus|ring|order|var(iable)?s)\s*[:=]/i;
const OTHER_FIELD = /\b(over (the )?(QQ?|ℚ|rationals|reals|integers)(?!\w)|(GF\(|mod(ulo)? )(?!2\b)\d)/i;

/** `isUsed` says which comments the reader has obeyed. */
export function noteMeaningfulComments(text: string, notify: Notify, isUsed = (_comment: string) => false): void {
  for (const { text: comment, number } of commentsOf(text)) {
    if ((SETTING.test(comment) || OTHER_FIELD.test(comment)) && !isUsed(comment))
      notify(omission(`${quote(comment)} is a comment, so it changes nothing here`, number));
  }
}
