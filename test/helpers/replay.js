// Replays a reason by each kind's rules as a person states them. It imports nothing of the library.
// A state maps "3" or "3,4" to 0 or 1. A rule says whether a state breaks it, however the rest is filled in.
import { upTo } from "./algebra.js";

const keyOf = (cells) => cells.toSorted((a, b) => a - b).join();
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** A key of `undefined` is off the board, and counts as 0. */
const local = (keys, holds) => (state) => {
  const fits = (values) => {
    if (values.length === keys.length) return holds(...values);
    const key = keys[values.length];
    return (key === undefined ? [0] : state.has(key) ? [state.get(key)] : [0, 1]).some((v) => fits([...values, v]));
  };
  return !fits([]);
};

function geometry({ grid: { rows, columns } }, isPassable = () => true) {
  const at = (r, c) => (r >= 0 && r < rows && c >= 0 && c < columns ? r * columns + c : undefined);
  const moves = [-1, 0, 1, 0, 0, 1, 0, -1];
  const step = (cell, d) => at(Math.floor(cell / columns) + moves[2 * d], (cell % columns) + moves[2 * d + 1]);
  const isWay = (cell, d) => step(cell, d) !== undefined && isPassable(cell) && isPassable(step(cell, d));
  const edge = (cell, d) => (cell !== undefined && isWay(cell, d) ? keyOf([cell, step(cell, d)]) : undefined);
  const reach = (start, canGo) => {
    const seen = new Set([start]);
    for (const cell of seen) for (const d of upTo(4)) if (isWay(cell, d) && canGo(cell, d)) seen.add(step(cell, d));
    return seen;
  };
  const squares = upTo(rows * columns).filter((cell) => step(step(cell, 1), 2) !== undefined);
  const around = (cell) => upTo(4).map((d) => edge(cell, d));
  return { rows, columns, cells: upTo(rows * columns), at, step, edge, around, reach, squares };
}

function binary(puzzle) {
  const { rows, columns, at } = geometry(puzzle);
  const across = upTo(rows).map((r) => upTo(columns).map((c) => `${at(r, c)}`));
  const down = upTo(columns).map((c) => across.map((row) => row[c]));
  const isValid = (values) => Math.abs(2 * sum(values) - values.length) <= 1 && !/000|111/.test(values.join(""));
  return [across, down].flatMap((lines) =>
    lines.map((line) => (state) => {
      const others = lines.filter((other) => other !== line && puzzle.distinct !== false);
      const taken = others.map((other) => other.map((key) => state.get(key)).join());
      return local(line, (...values) => isValid(values) && !taken.includes(values.join()))(state);
    }),
  );
}

function yinyang(puzzle) {
  const { rows, columns, cells, at, step, reach, squares } = geometry(puzzle);
  const isFine = (a, b, c, d) => a !== d || b !== c;
  const border = [
    ...upTo(columns - 1).map((c) => at(0, c)),
    ...upTo(rows - 1).map((r) => at(r, columns - 1)),
    ...upTo(columns - 1).map((c) => at(rows - 1, columns - 1 - c)),
    ...upTo(rows - 1).map((r) => at(rows - 1 - r, 0)),
  ];
  const isParted = (colour) => (state) => {
    const own = cells.filter((cell) => state.get(`${cell}`) === colour);
    const seen = reach(own[0], (cell, d) => state.get(`${step(cell, d)}`) !== 1 - colour);
    return own.some((cell) => !seen.has(cell));
  };
  return [
    ...squares.map((cell) => local([cell, cell + 1, cell + columns, cell + columns + 1].map(String), isFine)),
    (state) => /0+1+0+1|1+0+1+0/.test(border.map((cell) => state.get(`${cell}`) ?? "").join("")),
    isParted(0),
    isParted(1),
  ];
}

function oneLoop({ cells, edge, around, reach }, isRequired) {
  const linesAt = (state, cell) => around(cell).filter((key) => state.get(key) === 1).length;
  const visited = (state) => cells.filter((cell) => linesAt(state, cell) > 0 || isRequired(state, cell));
  const misses = (state, seen) => visited(state).some((cell) => !seen.has(cell));
  const closesEarly = (state) =>
    cells.some((cell) => {
      const seen = [...reach(cell, (from, d) => state.get(edge(from, d)) === 1)];
      return sum(seen.map((each) => linesAt(state, each))) >= 2 * seen.length && misses(state, new Set(seen));
    });
  const isFenced = (state) =>
    misses(
      state,
      reach(visited(state)[0], (from, d) => state.get(edge(from, d)) !== 0),
    );
  const isOdd = (state) =>
    cells.some(
      (cell) => sum([...reach(cell, (from, d) => !state.has(edge(from, d)))].map((each) => linesAt(state, each))) % 2,
    );
  const isEmpty = (state) => cells.flatMap(around).every((key) => !key || state.get(key) === 0);
  return [closesEarly, isFenced, isOdd, isEmpty];
}

function masyu(puzzle) {
  const board = geometry(puzzle);
  const { cells, step, edge, around } = board;
  const rulesAt = (cell) => {
    const next = upTo(4).map((d) => edge(step(cell, d), d));
    const own = around(cell);
    if (puzzle.clues[cell] === ".") return [local(own, (...lines) => [0, 2].includes(sum(lines)))];
    if (puzzle.clues[cell] === "b")
      return [
        local(own, (n, s, e, w) => n !== s && e !== w),
        ...upTo(4).map((d) => local([own[d], next[d]], (line, on) => line <= on)),
      ];
    return [
      local(own, (n, s, e, w) => n === s && e === w && n !== e),
      ...upTo(4).map((d) => local([own[d], next[d], next[d ^ 1]], (...lines) => sum(lines) < 3)),
    ];
  };
  return [...cells.flatMap(rulesAt), ...oneLoop(board, (_, cell) => puzzle.clues[cell] !== ".")];
}

function yajilin(puzzle, isLenient) {
  const isEmpty = (cell) => puzzle.clues[cell] === ".";
  const board = geometry(puzzle, isEmpty);
  const { cells, step, around } = board;
  const shade = (cell) => (isEmpty(cell) ? `${cell}` : undefined);
  const ray = (cell, d) => (step(cell, d) === undefined ? [] : [step(cell, d), ...ray(step(cell, d), d)]);
  const rulesAt = (cell) => {
    if (isEmpty(cell))
      return [
        local([shade(cell), ...around(cell)], (shaded, ...lines) => sum(lines) === 2 - 2 * shaded),
        local(
          [shade(cell), ...upTo(4).map((d) => shade(step(cell, d)))],
          (shaded, ...others) => !(shaded && sum(others)),
        ),
      ];
    const [, count, way] = /^(\d+)([nsew])$/.exec(puzzle.clues[cell]) ?? [];
    const holds = (...seen) => sum(seen) === Number(count) && !(isLenient && seen.join("").includes("11"));
    return way ? [local(ray(cell, "nsew".indexOf(way)).map(shade), holds)] : [];
  };
  return [...cells.flatMap(rulesAt), ...oneLoop(board, (state, cell) => state.get(`${cell}`) === 0)];
}

function tatamibari(puzzle) {
  const { columns, cells, step, edge, squares } = geometry(puzzle);
  const place = (cell) => [Math.floor(cell / columns), cell % columns];
  const rectangles = cells.flatMap((first) =>
    cells.flatMap((last) => {
      const [[top, left], [bottom, right]] = [place(first), place(last)];
      const own = cells.filter(
        (cell) =>
          place(cell)[0] >= top && place(cell)[0] <= bottom && place(cell)[1] >= left && place(cell)[1] <= right,
      );
      const clues = own.map((cell) => puzzle.clues[cell]).filter((clue) => clue !== ".");
      return clues.length === 1 && ["?", "-+|"[1 + Math.sign(bottom - top - right + left)]].includes(clues[0])
        ? [own]
        : [];
    }),
  );
  const isPossible = (state, own) =>
    own.every((cell) => upTo(4).every((d) => state.get(edge(cell, d)) !== Number(!own.includes(step(cell, d)))));
  return [
    ...cells.map((cell) => (state) => !rectangles.some((own) => own.includes(cell) && isPossible(state, own))),
    ...squares.map((cell) =>
      local([edge(cell, 1), edge(cell, 2), edge(cell + 1, 1), edge(cell + columns, 2)], (...joins) => sum(joins) > 0),
    ),
  ];
}

const entered = (state, marks) => new Map([...state, ...marks.map(({ cells, value }) => [keyOf(cells), value])]);
const opposite = ({ cells, value }) => ({ cells, value: 1 - value });

/** The function that says whether some lines show the goal. `isLenient` lets an arrow know that shaded cells do not touch. */
export function replayer(puzzle, isLenient) {
  const rules = { binary, yinyang, masyu, yajilin, tatamibari }[puzzle.kind.name](puzzle, isLenient);
  const stones = ["binary", "yinyang"].includes(puzzle.kind.name) ? puzzle.clues : [];
  const clues = stones.flatMap((clue, cell) =>
    clue === "." ? [] : { cells: [cell], value: Number(/[1b]/.test(clue)) },
  );
  return (played, lines, goal) => {
    let state = entered([], [...clues, ...played]);
    let supposition;
    for (const { role, marks } of lines) {
      if (role === "contradiction") {
        if (!supposition || !rules.some((isBroken) => isBroken(state))) return false;
        [state, supposition] = [entered(supposition.state, supposition.marks.map(opposite)), undefined];
        continue;
      }
      if (role === "suppose") supposition = { state, marks };
      else if (!rules.some((isBroken) => marks.every((mark) => isBroken(entered(state, [opposite(mark)])))))
        return false;
      state = entered(state, marks);
    }
    return !supposition && goal.every(({ cells, value }) => state.get(keyOf(cells)) === value);
  };
}
