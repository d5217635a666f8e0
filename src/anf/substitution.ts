import { isConstant, type Linear, type Literal, literalOf, UNKNOWN, variableOf, ZERO } from "./literal.js";

/**
 * The values and equalities known so far, solved: each variable's image is a constant or a literal of a free
 * variable. The variables with the same free variable form a class, kept as a ring through `nextInClass`.
 */
export class Substitution {
  readonly images: Int32Array;
  /** The constants among the images, as a partial assignment. */
  readonly values: Uint8Array;
  readonly nextInClass: Int32Array;
  private readonly classSize: Int32Array;
  freeCount: number;

  constructor(readonly size: number) {
    this.images = new Int32Array(size);
    this.nextInClass = new Int32Array(size);
    for (let v = 0; v < size; v++) {
      this.images[v] = literalOf(v);
      this.nextInClass[v] = v;
    }
    this.values = new Uint8Array(size).fill(UNKNOWN);
    this.classSize = new Int32Array(size).fill(1);
    this.freeCount = size;
  }

  isFree(variable: number): boolean {
    return this.images[variable] === literalOf(variable);
  }

  freeVariables(): number[] {
    const free: number[] = [];
    for (let v = 0; v < this.size; v++) if (this.isFree(v)) free.push(v);
    return free;
  }

  /** Solves x + c or x + y + c, in free variables, for one of them, and returns that one. */
  solve({ variables, constant }: Linear): number {
    const [x, y] = variables;
    if (variables.length === 1) return this.replace(x, ZERO ^ constant);
    // Relabelling the smaller class keeps the total work at n log n.
    if (this.classSize[x] <= this.classSize[y]) return this.replace(x, literalOf(y) ^ constant);
    return this.replace(y, literalOf(x) ^ constant);
  }

  private replace(variable: number, image: Literal): number {
    const { images, nextInClass } = this;
    let member = variable;
    do {
      images[member] = image ^ (images[member] & 1);
      if (isConstant(image)) this.values[member] = images[member] & 1;
      member = nextInClass[member];
    } while (member !== variable);
    if (!isConstant(image)) {
      const root = variableOf(image);
      const afterRoot = nextInClass[root];
      nextInClass[root] = nextInClass[variable];
      nextInClass[variable] = afterRoot;
      this.classSize[root] += this.classSize[variable];
    }
    this.freeCount--;
    return variable;
  }

  /** Writes the value of a free variable, or `UNKNOWN`, to its whole class in `values`. */
  spread(variable: number, value: number, values: Uint8Array): void {
    let member = variable;
    do {
      values[member] = value === UNKNOWN ? UNKNOWN : value ^ (this.images[member] & 1);
      member = this.nextInClass[member];
    } while (member !== variable);
  }

  /** Appends the variables of a free variable's class to `members`. */
  listClass(variable: number, members: number[]): void {
    let member = variable;
    do {
      members.push(member);
      member = this.nextInClass[member];
    } while (member !== variable);
  }
}
