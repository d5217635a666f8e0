export default {
  name: "nonogram",
  rules: "Shade some cells. The numbers of a row or a column are the lengths of its runs of shaded cells, in order.",
  layout: ["top", "left"],
  example: "7 7\n2\n4\n5\n5\n5\n4\n2\n2 2\n7\n7\n5\n3\n1\n0",

  encode({ grid, top, left }, model) {
    const x = model.cellVariables("is shaded");
    const lengths = [...top, ...left];
    for (const [i, { name, cells }] of [...grid.columnLines(), ...grid.rowLines()].entries()) {
      const line = cells.map((cell) => x[cell]);
      model.runs("the runs have the given lengths", `in ${name}`, line, lengths[i]);
    }
    return (value) => x.map((shaded) => (value(shaded) === 1 ? "x" : "."));
  },
};
