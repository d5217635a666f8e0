// Seeded polynomial systems, as .anf text over x1, x2, …. Each has a planted solution.
import { exportSystem, generate } from "../dist/lib/index.js";
import { range } from "../dist/lib/support/lists.js";
import { Random } from "../dist/lib/support/random.js";

/** Prints the monomials, with the constant that makes the polynomial vanish at the point. */
export function planted(monomials, point) {
  const value = monomials.filter((monomial) => monomial.every((v) => point[v])).length % 2;
  return (
    [...monomials.map((monomial) => monomial.map((v) => `x${v + 1}`).join("*")), ...(value ? ["1"] : [])].join(" + ") ||
    "0"
  );
}

const quadraticMonomials = (n) => range(n).flatMap((i) => [[i], ...range(i).map((j) => [j, i])]);

export function denseQuadratic(n, m, seed = 1) {
  const random = new Random(`mq ${n} ${m} ${seed}`);
  const point = range(n).map(() => random.below(2));
  return range(m)
    .map(() =>
      planted(
        quadraticMonomials(n).filter(() => random.below(2)),
        point,
      ),
    )
    .join("\n");
}

/** Short cubics, each within a window of nine neighbouring variables. */
export function sparse(n, m, seed = 1) {
  const random = new Random(`sparse ${n} ${m} ${seed}`);
  const point = range(n).map(() => random.below(2));
  return range(m)
    .map((i) => {
      const start = Math.floor((i * (n - 8)) / m);
      const variables = random
        .shuffled(range(9))
        .slice(0, 5)
        .map((v) => start + v);
      const monomials = range(3 + random.below(3)).map(() =>
        random
          .shuffled(variables)
          .slice(0, 1 + random.below(3))
          .sort((a, b) => a - b),
      );
      return planted(monomials, point);
    })
    .join("\n");
}

/** Irreducible polynomials over GF(2), less their leading term. */
const MODULI = { 20: 0b1001n, 25: 0b1001n, 30: 0b11n, 35: 0b101n, 40: 0b111001n };

/** Hidden field equations: Σ a·X^(2^i + 2^j) + Σ b·X^(2^i) of this degree over GF(2^n), in a random basis. */
export function hfe(n, degree, seed = 1) {
  const random = new Random(`hfe ${n} ${degree} ${seed}`);
  const bit = (i) => 1n << BigInt(i);
  const times = (a, b) => {
    let product = 0n;
    for (let i = 0, shifted = a; i < n; i++) {
      if (b & bit(i)) product ^= shifted;
      shifted = shifted & bit(n - 1) ? (shifted << 1n) ^ bit(n) ^ MODULI[n] : shifted << 1n;
    }
    return product;
  };
  const randomBasis = () => {
    const basis = range(n).map(bit);
    for (let step = 0; step < 10 * n * n; step++) {
      const [i, j] = [random.below(n), random.below(n)];
      if (i !== j) basis[i] ^= basis[j];
    }
    return basis;
  };
  const powers = range(Math.floor(Math.log2(degree)) + 1);
  const terms = powers
    .flatMap((i) => [[i], ...range(i).map((j) => [i, j])])
    .filter((exponents) => exponents.reduce((total, i) => total + 2 ** i, 0) <= degree)
    .map((exponents) => ({
      exponents,
      coefficient: range(n).reduce((bits, i) => (random.below(2) ? bits | bit(i) : bits), 0n),
    }));
  const [inner, outer] = [randomBasis(), randomBasis()];
  const publicMap = (variables) => {
    const frobenius = [variables.reduce((x, v) => x ^ inner[v], 0n)];
    for (const i of powers) frobenius.push(times(frobenius[i], frobenius[i]));
    const y = terms.reduce(
      (total, { exponents, coefficient }) => total ^ exponents.map((i) => frobenius[i]).reduce(times, coefficient),
      0n,
    );
    return outer.reduce((z, column, i) => (y & bit(i) ? z ^ column : z), 0n);
  };
  const coefficients = quadraticMonomials(n).map((monomial) => ({
    monomial,
    bits:
      monomial.length === 1
        ? publicMap(monomial)
        : publicMap(monomial) ^ publicMap([monomial[0]]) ^ publicMap([monomial[1]]),
  }));
  const point = range(n).map(() => random.below(2));
  return range(n)
    .map((i) =>
      planted(
        coefficients.filter(({ bits }) => bits & bit(i)).map(({ monomial }) => monomial),
        point,
      ),
    )
    .join("\n");
}

function takuzu(side) {
  const { puzzle } = generate("binary", { rows: side, columns: side, seed: 1, split: false });
  return exportSystem(puzzle, "anf")
    .replace(/^c .*\n/gm, "")
    .replace(/x(\d+)/g, (_, index) => `x${Number(index) + 1}`);
}

export const SYSTEMS = {
  "hfe-20-96": () => hfe(20, 96),
  "hfe-25-96": () => hfe(25, 96),
  "mq-16-16": () => denseQuadratic(16, 16),
  "mq-18-18": () => denseQuadratic(18, 18),
  "mq-20-20": () => denseQuadratic(20, 20),
  "mq-20-40": () => denseQuadratic(20, 40),
  "mq-24-48": () => denseQuadratic(24, 48),
  "sparse-200-600": () => sparse(200, 600),
  "sparse-40-60": () => sparse(40, 60),
  "sparse-80-160": () => sparse(80, 160),
  "takuzu-8": () => takuzu(8),
};

/** A dense system as a SAT solver is given it: an AND gate for each product, and an xor line for each polynomial. */
export function asGates({ ring, polynomials }) {
  const gates = new Map();
  const lines = [];
  const numberOf = (term) => {
    if (term.length === 1) return term[0] + 1;
    if (!gates.has(term.join())) {
      const gate = gates.set(term.join(), ring.variables.length + gates.size + 1).get(term.join());
      lines.push(...term.map((v) => `${-gate} ${v + 1} 0`), `${gate} ${term.map((v) => -v - 1).join(" ")} 0`);
    }
    return gates.get(term.join());
  };
  for (const { terms } of polynomials.filter(({ isZero }) => !isZero)) {
    const [first, ...rest] = terms.filter((term) => term.length > 0).map(numberOf);
    const hasOne = terms.at(-1).length === 0;
    lines.push(first ? `x${[hasOne ? first : -first, ...rest].join(" ")} 0` : "0");
  }
  return `p cnf ${ring.variables.length + gates.size} ${lines.length}\n${lines.join("\n")}\n`;
}
