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

  /** Takes in x + c, x + y + c or a constant. Returns the free variable that it is solved for, or else `ZERO` or `ONE`. */
  solve({ variables, constant }: Linear): number {
    const a = variables.length > 0 ? this.images[variables[0]] : ZERO;
    const b = (variables.length > 1 ? this.images[variables[1]] : ZERO) ^ constant;
    const x = Math.min(a, b) >> 1;
    const y = Math.max(a, b) >> 1;
    const parity = (a ^ b) & 1;
    if (x === y) return ZERO ^ parity;
    // Relabelling the smaller class keeps the total work at n log n.
    if (x >= 0 && this.classSize[x] <= this.classSize[y]) return this.replace(x, literalOf(y) ^ parity);
    return this.replace(y, literalOf(x) ^ parity);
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

  /** Writes the value of a free variable, or `UNKNOWN`, to its whole class in `values`, and lists the class if asked. */
  spread(variable: number, value: number, values: Uint8Array, members?: number[]): void {
    const { images, nextInClass } = this;
    let member = variable;
    do {
      values[member] = value === UNKNOWN ? UNKNOWN : value ^ (images[member] & 1);
      members?.push(member);
      member = nextInClass[member];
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
