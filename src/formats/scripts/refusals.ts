/** What to tell someone whose script does more than we read. */

import { InputError } from "../../support/errors.js";

const ADVICE: readonly (readonly [names: RegExp, advice: string])[] = [
  [/^elim/i, "To eliminate variables, leave this out and pass --eliminate to boolbasis basis"],
  [/^(reduce|reduced|NF|NormalForm|PolynomialReduce)$/, "For a remainder, leave this out and use boolbasis reduce"],
  [/^(subs|subst|sub|substitute)$/, "To give a variable a value, add a polynomial such as a - 1 to the ideal"],
  [/^(quotient|quo|qring|quotient_ring)$/, "For a quotient ring, add the polynomials that define it to the ideal"],
  [/^(append|extend|Append)$/, "Write the whole list out, or join two lists with +"],
];

const GENERAL_ADVICE = "Run the script in its own program, print the ideal, and give us that";

/** `what` is a function's name, or a few words. */
export function notAllowed(what: string): InputError {
  const advice = ADVICE.find(([names]) => names.test(what))?.[1] ?? GENERAL_ADVICE;
  const subject = what.includes(" ") ? what : `"${what}"`;
  return new InputError(`scripts are read and not run, and ${subject} is not among the things that we read. ${advice}`);
}
