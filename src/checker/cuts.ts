/** Whether some values of variables tear the loop or a region apart, seen by a flood fill. */

/** By variable, the value that makes the cut's literal 1. */
export type Cut = ReadonlyMap<number, number>;

/** A literal is twice its variable, plus 1 for the complement. The variable -1 is 0. */
function valueIn(cut: Cut, literal: number): number | undefined {
  const value = literal < 0 ? 0 : cut.get(literal >> 1);
  return value === undefined ? value : value ^ (literal & 1);
}

function areConnected(cells: readonly number[], neighboursOf: (cell: number) => readonly number[]): boolean {
  // A set that is added to while it is gone through is a queue without repeats.
  const reached = new Set(cells.slice(0, 1));
  for (const cell of reached) for (const next of neighboursOf(cell)) reached.add(next);
  return cells.every((cell) => reached.has(cell));
}

/** `ends` has the two points of each edge's variable, and `visits` for each point a literal that puts the loop there. */
export function loopTearer(
  ends: ReadonlyMap<number, readonly number[]>,
  visits: readonly number[],
): (cut: Cut) => boolean {
  const edges = [...ends.keys()];
  const endsOf = (edge: number): readonly number[] => ends.get(edge) ?? [];
  const edgesAt: number[][] = visits.map(() => []);
  for (const edge of edges) for (const point of endsOf(edge)) edgesAt[point].push(edge);
  const witnessed = [...visits.keys()].filter((point) => visits[point] !== -2);
  return (cut) => {
    if (edges.every((edge) => cut.get(edge) === 0)) return true;
    /** The points that the loop visits, each with the number of its edges that are known to be used. */
    const visited = new Map(witnessed.filter((point) => valueIn(cut, visits[point]) === 1).map((point) => [point, 0]));
    for (const [v, value] of cut)
      if (value === 1) for (const point of endsOf(v)) visited.set(point, (visited.get(point) ?? 0) + 1);
    // Where the loop has its two edges it has no other, so a flood from a closed cycle stays on it.
    const isFull = (point: number): boolean => (visited.get(point) ?? 0) >= 2;
    const mayUse = (edge: number): boolean => (cut.has(edge) ? cut.get(edge) === 1 : !endsOf(edge).some(isFull));
    const points = [...visited.keys()].sort((a, b) => Number(isFull(b)) - Number(isFull(a)));
    return !areConnected(points, (point) =>
      edgesAt[point].filter(mayUse).map((edge) => endsOf(edge)[0] + endsOf(edge)[1] - point),
    );
  };
}

/** The cells whose literal is 1 are one region, and with `isTwoColoured` so are the others. */
export function regionTearer(
  columns: number,
  literals: readonly number[],
  isTwoColoured: boolean,
): (cut: Cut) => boolean {
  const rows = literals.length / columns;
  const around = (cell: number): number[] =>
    [
      cell - columns,
      cell + columns,
      cell % columns > 0 ? cell - 1 : -1,
      (cell + 1) % columns > 0 ? cell + 1 : -1,
    ].filter((other) => other >= 0 && other < rows * columns);
  const side = (start: number, step: number, length: number): number[] =>
    Array.from({ length }, (_, i) => start + i * step);
  const border = [
    ...side(0, 1, columns - 1),
    ...side(columns - 1, columns, rows - 1),
    ...side(rows * columns - 1, -1, columns - 1),
    ...side((rows - 1) * columns, -columns, rows - 1),
  ];
  return (cut) => {
    const colours = literals.map((literal) => valueIn(cut, literal));
    // The border lemma: paths between four stones of alternating colours round the border would have to cross.
    const rim = isTwoColoured && rows > 1 && columns > 1 ? border.flatMap((cell) => colours[cell] ?? []) : [];
    if (rim.filter((colour, i) => colour !== rim.at(i - 1)).length >= 4) return true;
    return (isTwoColoured ? [0, 1] : [1]).some((colour) => {
      const stones = [...colours.keys()].filter((cell) => colours[cell] === colour);
      return !areConnected(stones, (cell) => around(cell).filter((other) => colours[other] !== 1 - colour));
    });
  };
}
