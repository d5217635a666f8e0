/** Regions grow from randomly placed stars. Then their borders move, until no other solution is left. */
export function draft(blank, { random, randomSolution, solutions, refuse }) {
  const { grid } = blank;
  const answer = randomSolution({ ...blank, parameters: [1], regions: [] });
  if (!answer) refuse("no board of that size has one star in each row and each column");
  const stars = grid.cells.filter((cell) => answer[cell] === "x");
  const owners = grid.cells.map((cell) => stars.indexOf(cell));
  // Regions that grow at different speeds get different sizes, and a small one is a place to start solving.
  const speeds = stars.map(() => 1 + random.below(4) ** 2);
  while (owners.includes(-1)) {
    const cell = random.pick(grid.cells.filter((each) => owners[each] < 0));
    const owner = owners[random.pick(grid.neighbours(cell))];
    if (owner >= 0 && random.below(10) < speeds[owner]) owners[cell] = owner;
  }
  const regionOf = (owner) => grid.cells.filter((cell) => owners[cell] === owner);
  const canLeave = (cell) => grid.components(regionOf(owners[cell]).filter((other) => other !== cell)).length === 1;
  const othersBeside = (cell) => grid.neighbours(cell).filter((other) => owners[other] !== owners[cell]);
  for (let round = 0; round < 2 * grid.size; round++) {
    const regions = stars.map((_, owner) => regionOf(owner)).sort((a, b) => a[0] - b[0]);
    const puzzle = { ...blank, parameters: [1], regions };
    const rival = solutions(puzzle).find((other) => other.join() !== answer.join());
    if (!rival) return puzzle;
    // Giving one of the rival's stars to another region leaves that region with two.
    const movable = grid.cells.filter(
      (cell) => rival[cell] === "x" && answer[cell] !== "x" && othersBeside(cell).length > 0 && canLeave(cell),
    );
    if (movable.length === 0) return undefined;
    const cell = random.pick(movable);
    owners[cell] = owners[random.pick(othersBeside(cell))];
  }
  return undefined;
}
