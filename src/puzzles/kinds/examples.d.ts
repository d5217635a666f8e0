/** The kinds in examples/kinds are plain JavaScript, so that anyone can copy one and change it. */
declare module "#kinds/*" {
  const kind: import("../puzzle.js").KindDefinition;
  export default kind;
}
