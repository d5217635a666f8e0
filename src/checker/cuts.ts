/** Whether some values of variables tear the loop or a region apart, seen by a flood fill. */

/** By variable, the value that makes the cut's literal 1. */
export type Cut = ReadonlyMap<number, number>;

export interface Board {
  readonly rows: number;
  readonly columns: number;
  /** What each variable is about: `h` and `v` are edges, `s` is a shading, and `x` a stone. */
  readonly variables: readonly { readonly letter: string; readonly cells: readonly number[] }[];
}

function areConnected(cells: readonly number[], neighboursOf: (cell: number) => readonly number[]): boolean {
  // A set that is added to while it is gone through is a queue without repeats.
  const reached = new Set(cells.slice(0, 1));
  for (const cell of reached) for (const next of neighboursOf(cell)) reached.add(next);
  return cells.every((cell) => reached.has(cell));
}

/** `required` are the cells that the loop must visit in any case. */
export function loopTearer({ rows, columns, variables }: Board, required: readonly number[]): (cut: Cut) => boolean {
  const edges = [...variables.keys()].filter((v) => "hv".includes(variables[v].letter));
  const edgesAt: number[][] = Array.from({ length: rows * columns }, () => []);
  for (const edge of edges) for (const cell of variables[edge].cells) edgesAt[cell].push(edge);
  return (cut) => {
    if (edges.every((edge) => cut.get(edge) === 0)) return true;
    /** The cells that the loop visits, each with the number of its edges that are known to be used. */
    const visited = new Map<number, number>();
    for (const [v, value] of cut) {
      const { letter, cells } = variables[v];
      if (letter === "s" && value === 0 && !visited.has(cells[0])) visited.set(cells[0], 0);
      if ("hv".includes(letter) && value === 1)
        for (const cell of cells) visited.set(cell, (visited.get(cell) ?? 0) + 1);
    }
    // Where the loop has its two edges it has no other, so a flood from a closed cycle stays on it.
    const isFull = (cell: number): boolean => (visited.get(cell) ?? 0) >= 2;
    const mayUse = (edge: number): boolean =>
      cut.has(edge) ? cut.get(edge) === 1 : !variables[edge].cells.some(isFull);
    const across = (cell: number, edge: number): number => variables[edge].cells[0] + variables[edge].cells[1] - cell;
    const cells = [...visited.keys()].sort((a, b) => Number(isFull(b)) - Number(isFull(a)));
    return !areConnected(cells.concat(required), (cell) =>
      edgesAt[cell].filter(mayUse).map((edge) => across(cell, edge)),
    );
  };
}

/** A cell's variable has the cell's number. */
export function regionTearer({ rows, columns }: Board): (cut: Cut) => boolean {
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
    // The border lemma: paths between four stones of alternating colours round the border would have to cross.
    const colours = rows > 1 && columns > 1 ? border.filter((cell) => cut.has(cell)).map((cell) => cut.get(cell)) : [];
    if (colours.filter((colour, i) => colour !== colours.at(i - 1)).length >= 4) return true;
    return [0, 1].some((colour) => {
      const stones = [...cut.keys()].filter((cell) => cut.get(cell) === colour);
      return !areConnected(stones, (cell) => around(cell).filter((other) => cut.get(other) !== 1 - colour));
    });
  };
}
