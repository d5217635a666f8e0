// Puzzles for peers/cadical.cpp. Writing the clauses is not charged to the peer.
import { between } from "../dist/lib/anf/form.js";
import { cnfOf } from "../dist/lib/formats/export/dimacs.js";
import { readPuzzle } from "../dist/lib/index.js";
import { idealOf } from "../dist/lib/puzzles/ideal.js";
import { rowsOf } from "../dist/lib/puzzles/puzzle.js";
import { jsonLines, run } from "./harness.js";

const dimacs = (literal) => (literal === -1 ? 0 : (literal & 1 ? -1 : 1) * ((literal >> 1) + 1));
const graph = (nodes, links) => [
  nodes.length,
  ...nodes.map(dimacs),
  links.length,
  ...links.flatMap(([a, b, literal]) => [a, b, dimacs(literal)]),
];

function regionGraphs({ grid }, cnf) {
  if (grid.rows > 1 && grid.columns > 1) {
    const border = grid.border().map((cell) => 2 * cell);
    const changes = border.map((x, i) =>
      cnf.or([cnf.and([x, border.at(i - 1) ^ 1]), cnf.and([x ^ 1, border.at(i - 1)])]),
    );
    cnf.require(between(changes, 0, 2));
  }
  const links = grid.cells.flatMap((cell) =>
    grid
      .neighbours(cell)
      .filter((other) => other > cell)
      .map((other) => [cell, other, -1]),
  );
  return [0, 1].map((colour) =>
    graph(
      grid.cells.map((cell) => 2 * cell + colour),
      links,
    ),
  );
}

function loopGraphs({ grid }, { variables }, cnf) {
  const links = variables.flatMap(({ cells }, v) => (cells.length === 2 ? [[...cells, 2 * v]] : []));
  const edgesAt = grid.cells.map(() => []);
  for (const [a, b, edge] of links) for (const cell of [a, b]) edgesAt[cell].push(edge);
  const never = cnf.fresh();
  cnf.clause([never ^ 1]);
  cnf.clause(links.map(([, , edge]) => edge));
  return [
    graph(
      edgesAt.map((edges) => (edges.length > 0 ? cnf.or(edges) : never)),
      links,
    ),
  ];
}

function encode({ problem, board }) {
  const cnf = cnfOf({ problem }, "general");
  let graphs = [];
  if (problem.findCut)
    graphs =
      board.puzzle.kind.name === "yinyang"
        ? regionGraphs(board.puzzle, cnf)
        : loopGraphs(board.puzzle, board.model, cnf);
  const clauses = cnf.toLines().slice(1).join(" ");
  return [
    problem.variableCount,
    clauses ? clauses.split(" ").length : 0,
    clauses,
    graphs.length,
    graphs.flat().join(" "),
  ].join("\n");
}

export function solveWithCadical(program, records) {
  const ideals = records.map((record) => idealOf(readPuzzle(JSON.stringify(record))));
  const input = `${ideals.map(encode).join("\n")}\n`;
  return () => {
    const { stdout, megabytes } = run(program, [], { input });
    const results = jsonLines(stdout).map(({ ms, solutions, values }, i) => ({
      ms,
      status: ["none", "unique", "multiple"][solutions],
      solution: rowsOf(ideals[i].board.puzzle.grid, ideals[i].board.decode([...values].map(Number))),
    }));
    return { results, megabytes };
  };
}
