// Random closed forms, each with a plain predicate that says what it means.
import fc from "fast-check";
import { between, product, satisfying, termsForm } from "#lib/anf/form.js";
import { collect } from "#lib/anf/terms.js";
import { arbitraryTerms, valueAt } from "./algebra.js";

export const arbitraryLiteral = (n) => fc.noBias(fc.integer({ min: -2, max: 2 * n - 1 }));
export const literalAt = (literal, point) => (literal < 0 ? 0 : point[literal >> 1]) ^ (literal & 1);

export function arbitraryRule(n) {
  const literals = (minLength, maxLength) => fc.array(arbitraryLiteral(n), { minLength, maxLength });
  const ones = (list, point) => list.filter((literal) => literalAt(literal, point)).length;
  return fc.oneof(
    fc.tuple(literals(2, 5), fc.array(fc.nat(31), { maxLength: 8 })).map(([list, forbidden]) => {
      const holds = (...values) => !forbidden.includes(Number.parseInt(values.join(""), 2));
      return {
        form: satisfying(list, holds),
        holds: (point) => holds(...list.map((literal) => literalAt(literal, point))),
      };
    }),
    fc.tuple(literals(3, 9), fc.nat(4), fc.nat(2)).map(([list, min, room]) => ({
      form: between(list, min, min + room),
      holds: (point) => ones(list, point) >= min && ones(list, point) <= min + room,
    })),
    fc.array(literals(1, 4), { minLength: 1, maxLength: 5 }).map((sums) => ({
      form: product(sums),
      holds: (point) => sums.some((sum) => ones(sum, point) % 2 === 0),
    })),
    arbitraryTerms(n).map((terms) => ({
      form: termsForm(collect([...terms])),
      holds: (point) => valueAt(terms, point) === 0,
    })),
  );
}
