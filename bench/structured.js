// Seeded systems of the kinds that people bring: ciphers, circuits, clauses and colourings. Each has a planted solution.

import { anfOfTable } from "../dist/lib/index.js";
import { range } from "../dist/lib/support/lists.js";
import { Random } from "../dist/lib/support/random.js";
import { planted } from "./systems.js";

/** Wires with known values. A polynomial is a list of monomials, and gets the constant that makes it hold. */
class Circuit {
  values = [];
  lines = [];

  constructor(seed) {
    this.random = new Random(seed);
  }

  inputs(count) {
    return range(count).map(() => this.values.push(this.random.below(2)) - 1);
  }

  require(monomials) {
    this.lines.push(planted(monomials, this.values));
  }

  /** A new wire that is this sum of products. */
  gate(...monomials) {
    const wire = this.values.push(monomials.filter((term) => term.every((v) => this.values[v])).length % 2) - 1;
    this.require([...monomials.filter((term) => term.length > 0), [wire]]);
    return wire;
  }

  reveal(wires) {
    for (const wire of wires) this.require([[wire]]);
    return wires;
  }

  toString() {
    return this.lines.join("\n");
  }
}

/** The S-box of PRESENT (Bogdanov and others, 2007), as one polynomial for each output bit. */
const S_BOX = range(4).map(
  (bit) => anfOfTable([..."c56b90ad3ef84712"].map((digit) => (Number.parseInt(digit, 16) >> bit) & 1).join("")).terms,
);

/** The key of a substitution-permutation network, from one block and its cipher text. */
export function spn(boxes, rounds, seed = 1) {
  const circuit = new Circuit(`spn ${boxes} ${rounds} ${seed}`);
  const width = 4 * boxes;
  const key = circuit.inputs(width);
  const mixed = (state, round) => state.map((wire, i) => circuit.gate([wire], [key[(i + 3 * round) % width]]));
  let state = circuit.reveal(circuit.inputs(width));
  for (const round of range(rounds)) {
    const keyed = mixed(state, round);
    const boxed = range(width).map((i) =>
      circuit.gate(...S_BOX[i % 4].map((term) => term.map((v) => keyed[i - (i % 4) + v]))),
    );
    state = range(width).map((i) => boxed[i === width - 1 ? i : (4 * i) % (width - 1)]);
  }
  circuit.reveal(mixed(state, rounds));
  return String(circuit);
}

/** The key of a Feistel cipher with the round function of Simon, from one block and its cipher text. */
export function feistel(bits, rounds, seed = 1) {
  const circuit = new Circuit(`feistel ${bits} ${rounds} ${seed}`);
  const key = circuit.inputs(2 * bits);
  let [left, right] = [0, 1].map(() => circuit.reveal(circuit.inputs(bits)));
  for (const round of range(rounds)) {
    const at = (i) => left[(i + bits) % bits];
    const keyBit = (i) => key[bits * (round % 2) + ((i + round) % bits)];
    [left, right] = [
      range(bits).map((i) => circuit.gate([at(i - 1), at(i - 5)], [at(i - 2)], [right[i]], [keyBit(i)])),
      left,
    ];
  }
  circuit.reveal([...left, ...right]);
  return String(circuit);
}

/** Two factors of a product, through a multiplier of full adders. */
export function factor(bits, seed = 1) {
  const circuit = new Circuit(`factor ${bits} ${seed}`);
  const [a, b] = [0, 1].map(() => circuit.inputs(bits));
  for (const wire of [a[0], b[0], a.at(-1), b.at(-1)]) circuit.values[wire] = 1;
  const columns = range(2 * bits + 1).map(() => []);
  for (const i of range(bits)) for (const j of range(bits)) columns[i + j].push(circuit.gate([a[i], b[j]]));
  for (const [place, column] of columns.slice(0, -1).entries()) {
    while (column.length > 1) {
      const added = column.splice(0, 3);
      column.push(circuit.gate(...added.map((wire) => [wire])));
      columns[place + 1].push(circuit.gate(...added.flatMap((x, i) => added.slice(0, i).map((y) => [y, x]))));
    }
  }
  circuit.reveal(columns.flat());
  return String(circuit);
}

/** Random clauses of three literals. */
export function clauses(n, m, seed = 1) {
  const circuit = new Circuit(`sat ${n} ${m} ${seed}`);
  const variables = circuit.inputs(n);
  while (circuit.lines.length < m) {
    const chosen = circuit.random.shuffled(variables).slice(0, 3);
    const forbidden = chosen.map(() => circuit.random.below(2));
    if (chosen.every((v, i) => circuit.values[v] === forbidden[i])) continue;
    const terms = chosen.reduce(
      (soFar, v, i) => [...soFar.map((term) => [...term, v]), ...(forbidden[i] ? [] : soFar)],
      [[]],
    );
    circuit.require(terms.filter((term) => term.length > 0));
  }
  return String(circuit);
}

/** Three colours for a random graph, with a tenth of the vertices given. */
export function colouring(vertices, edges, seed = 1) {
  const circuit = new Circuit(`colour ${vertices} ${edges} ${seed}`);
  const colours = range(vertices).map(() => circuit.random.below(3));
  circuit.values = colours.flatMap((colour) => range(3).map((c) => Number(c === colour)));
  for (const v of range(vertices)) {
    circuit.require(range(3).map((c) => [3 * v + c]));
    circuit.require([[3 * v, 3 * v + 1]]);
    if (v % 10 === 0) circuit.reveal([3 * v + colours[v]]);
  }
  for (let added = 0; added < edges; ) {
    const [u, v] = [0, 1].map(() => circuit.random.below(vertices));
    if (colours[u] === colours[v]) continue;
    for (const c of range(3)) circuit.require([[3 * u + c, 3 * v + c]]);
    added++;
  }
  return String(circuit);
}

/** Independent systems of four variables. */
export function parts(count, seed = 1) {
  const circuit = new Circuit(`parts ${count} ${seed}`);
  for (const _ of range(count)) {
    const [a, b, c, d] = circuit.inputs(4);
    circuit.require([[a, b], [c], [d]]);
    circuit.require([[a, d], [b, c], [a]]);
  }
  return String(circuit);
}

/** A band of equations in three variables. */
export function linear(n, seed = 1) {
  const circuit = new Circuit(`linear ${n} ${seed}`);
  for (const v of circuit.inputs(n))
    circuit.require([0, 1 + circuit.random.below(4), 5 + circuit.random.below(5)].map((step) => [(v + step) % n]));
  return String(circuit);
}

/** No two neighbours are both 1. */
export const chain = (n) =>
  range(n - 1)
    .map((i) => `x${i + 1}*x${i + 2}`)
    .join("\n");

const FAMILIES = { spn, feistel, factor, sat: clauses, colour: colouring, parts, linear };
const NAMES =
  "spn-2-4 spn-3-3 spn-4-3 spn-4-4 spn-5-3 feistel-16-6 feistel-12-7 feistel-16-7 factor-8 factor-10 sat-40-180 sat-60-270 colour-50-130 colour-80-210 parts-300 parts-3000 linear-300 linear-3000";

export const STRUCTURED = Object.fromEntries(
  NAMES.split(" ").map((name) => {
    const [family, ...sizes] = name.split("-");
    return [name, () => FAMILIES[family](...sizes.map(Number))];
  }),
);

const dimacs = (variables, lines) =>
  `p cnf ${variables} ${lines.length}\n${lines.map((line) => `${line.join(" ")} 0`).join("\n")}\n`;

/** Random clauses of three literals, three for each variable. Nearly always they have very many solutions. */
export function easyClauses(n, seed = 1) {
  const random = new Random(`easy ${n} ${seed}`);
  const clause = () => {
    const variables = new Set();
    while (variables.size < 3) variables.add(1 + random.below(n));
    return [...variables].map((v) => (random.below(2) ? v : -v));
  };
  return dimacs(n, range(3 * n).map(clause));
}

/** The clauses which say that these variables, counted from 1, add up to the parity. */
const clausesOfSum = (variables, parity) =>
  range(2 ** variables.length)
    .map((point) => variables.map((v, i) => ((point >> i) & 1 ? -v : v)))
    .filter((clause) => clause.filter((literal) => literal < 0).length % 2 !== parity);

/** Tseitin's formula on a random graph with four edges at each vertex. If the charges add up to 1, it has no solution. */
export function tseitin(vertices, seed = 1) {
  const random = new Random(`tseitin ${vertices} ${seed}`);
  const edgesAt = range(vertices).map(() => []);
  for (const round of range(2)) {
    const cycle = random.shuffled(range(vertices));
    for (const [i, vertex] of cycle.entries())
      for (const end of [vertex, cycle[(i + 1) % vertices]]) edgesAt[end].push(round * vertices + i + 1);
  }
  return dimacs(
    2 * vertices,
    edgesAt.flatMap((edges, vertex) => clausesOfSum(edges, Number(vertex === 0))),
  );
}

/** Random sums of five variables, too few to fix them all. Splitting stalls on these, and one basis does not. */
export function looseSums(n, seed = 1) {
  const circuit = new Circuit(`loose ${n} ${seed}`);
  const variables = circuit.inputs(n);
  for (const _ of range(Math.floor(0.88 * n)))
    circuit.require(
      circuit.random
        .shuffled(variables)
        .slice(0, 5)
        .map((v) => [v]),
    );
  return String(circuit);
}
