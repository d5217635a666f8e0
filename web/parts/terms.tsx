/** The words of the subject, each explained beside the text that uses it. */
import type { VNode } from "preact";

const TERMS = {
  ideal: [/\bideal/, "all sums and multiples of the given polynomials. Each of them is 0 at every solution"],
  "Gröbner basis": [
    /Gröbner basis/,
    "a list of members of an ideal, such that dividing by it leaves 0 exactly for the ideal's members",
  ],
  "leading monomial": [
    /\blead(ing|s)?\b/,
    "a polynomial's largest product of variables, in the chosen order. With its coefficient, it is the leading term",
  ],
  "S-polynomial": [
    /S-polynomial|\bS\(/,
    "the difference of two polynomials, each multiplied just enough for their leading terms to cancel",
  ],
  lemma: [/\blemma/, "a polynomial that is shown to be in the ideal, and that later steps may use"],
  cut: [
    /\bcuts?\b(?! (off|one|short|here))/,
    "one case of a rule too large to write down, such as “this loop would close too early”, added when needed",
  ],
  degree: [
    /\bdegree/,
    "the most variables multiplied together in one term. A higher degree is more work for the algebra, but need not be harder for a person",
  ],
  split: [/\bsplit/i, "a value that was assumed, because nothing more could be derived"],
} as const;

type Term = keyof typeof TERMS;

export const termsIn = (text: string): Term[] =>
  (Object.keys(TERMS) as Term[]).filter((term) => TERMS[term][0].test(text));

export const Terms = ({ of }: { of: readonly Term[] }): VNode => (
  <div class="terms">
    {of.map((term) => (
      <p class="help">
        <dfn>{term}</dfn>: {TERMS[term][1]}.
      </p>
    ))}
  </div>
);
