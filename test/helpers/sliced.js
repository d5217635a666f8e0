// Brute force on up to 22 variables. A set of points is one big integer, with bit p for the point p, whose bit v is
// the value of variable v. It shares no code with the library.
import { upTo } from "./algebra.js";

export class Cube {
  constructor(n) {
    this.n = n;
    this.all = (1n << BigInt(2 ** n)) - 1n;
    this.columns = upTo(n).map((v) => {
      let column = ((1n << BigInt(2 ** v)) - 1n) << BigInt(2 ** v);
      for (let width = 2 ** (v + 1); width < 2 ** n; width *= 2) column |= column << BigInt(width);
      return column;
    });
  }

  /** A literal is twice its variable, plus 1 for the complement. */
  literal(literal) {
    return this.columns[literal >> 1] ^ (literal & 1 ? this.all : 0n);
  }

  product(literals) {
    return literals.reduce((points, literal) => points & this.literal(literal), this.all);
  }

  /** Where the polynomial, a list of lists of variables, is 0. */
  zeros(terms) {
    return terms.reduce((points, term) => points ^ this.product(term.map((v) => 2 * v)), this.all);
  }

  between(literals, min, max) {
    let exactly = [this.all];
    for (const ones of literals.map((literal) => this.literal(literal))) {
      exactly = [...exactly, 0n].map((points, k, before) => (points & ~ones) | ((before[k - 1] ?? 0n) & ones));
    }
    return exactly.slice(min, max + 1).reduce((a, b) => a | b, 0n);
  }

  /** The points with 0 in every variable that is not shown, in place of those that agree with them on the rest. */
  project(points, shown) {
    return upTo(this.n)
      .filter((v) => !shown.includes(v))
      .reduce((rest, v) => (rest | ((rest & this.columns[v]) >> BigInt(2 ** v))) & ~this.columns[v], points);
  }

  /** The points as numbers, ascending. */
  list(points) {
    const digits = points.toString(2);
    const found = [];
    for (let at = digits.indexOf("1"); at >= 0; at = digits.indexOf("1", at + 1)) found.push(digits.length - 1 - at);
    return found.reverse();
  }
}
