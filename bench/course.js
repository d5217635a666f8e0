// Four classic systems over the rationals, against SymPy.
import { FieldRing } from "../dist/lib/index.js";
import {
  boolbasis,
  expectSame,
  here,
  jsonLines,
  median,
  printTable,
  ratio,
  run,
  scratchFile,
  time,
} from "./harness.js";

const upTo = (n) => [...Array(n).keys()];
const x = (i) => `x${i + 1}`;

const cyclic = (n) => [
  ...upTo(n - 1).map((k) =>
    upTo(n)
      .map((i) =>
        upTo(k + 1)
          .map((j) => x((i + j) % n))
          .join("*"),
      )
      .join(" + "),
  ),
  `${upTo(n).map(x).join("*")} - 1`,
];

function katsura(n) {
  const indices = upTo(2 * n + 1).map((i) => i - n);
  const u = (i) => x(Math.abs(i));
  const convolution = (m) =>
    indices
      .filter((i) => Math.abs(m - i) <= n)
      .map((i) => `${u(i)}*${u(m - i)}`)
      .join(" + ");
  return [`${indices.map(u).join(" + ")} - 1`, ...upTo(n).map((m) => `${convolution(m)} - ${u(m)}`)];
}

/** Each vertex is a cube root of 1, and neighbours differ. */
function petersen() {
  const edges = upTo(5).flatMap((i) => [
    [i, (i + 1) % 5],
    [i, i + 5],
    [i + 5, ((i + 2) % 5) + 5],
  ]);
  return [...upTo(10).map((i) => `${x(i)}^3 - 1`), ...edges.map(([i, j]) => `${x(i)}^2 + ${x(i)}*${x(j)} + ${x(j)}^2`)];
}

/** A 4×4 Sudoku with the first row given. Each row, column and box has the sum 10 and the product 24. */
function shidoku() {
  const units = upTo(4).flatMap((k) => [
    upTo(4).map((i) => 4 * k + i),
    upTo(4).map((i) => 4 * i + k),
    [0, 1, 4, 5].map((i) => i + [0, 2, 8, 10][k]),
  ]);
  return [
    ...upTo(4).map((i) => `${x(i)} - ${i + 1}`),
    ...upTo(16).map((i) => [1, 2, 3, 4].map((digit) => `(${x(i)} - ${digit})`).join("*")),
    ...units.flatMap((cells) => [`${cells.map(x).join(" + ")} - 10`, `${cells.map(x).join("*")} - 24`]),
  ];
}

const SYSTEMS = {
  "cyclic-5": [5, cyclic(5)],
  "katsura-5": [6, katsura(5)],
  "petersen-3-colours": [10, petersen()],
  "shidoku-first-row": [16, shidoku()],
};

export function course({ seconds }) {
  const python = ["python3", "/usr/bin/python3"].find((each) => run(each, ["-c", "import sympy"]).status === 0);
  const rows = Object.entries(SYSTEMS).map(([name, [n, polynomials]]) => {
    const path = scratchFile(`${name}.txt`, [upTo(n).map(x).join(", "), ...polynomials].join("\n"));
    const ours = median(() => {
      const [{ basis, stats }] = jsonLines(
        boolbasis(["basis", path, "--field", "Q", "--order", "degrevlex", "--json"], { seconds }).stdout,
      );
      return { basis, ms: stats.ms };
    });
    const theirs =
      python && median(() => jsonLines(run(python, [here("peers/sympy_basis.py"), path], { seconds }).stdout)[0] ?? {});
    const ring = new FieldRing("Q", upTo(n).map(x), "degrevlex");
    if (theirs?.basis) expectSame(name, ours.basis.toSorted(), theirs.basis.map((g) => String(ring.parse(g))).sort());
    return [name, time(ours.ms), time(theirs?.ms), ratio(theirs?.ms / ours.ms)];
  });
  printTable(
    "Bases over the rationals in degrevlex, without start-up and reading",
    ["System", "boolbasis", "SymPy", "speed-up"],
    rows,
  );
}
