import type { Arithmetic, Sum } from "./arithmetic.js";

/** Values and equalities that a step is given, solved for one variable each. */
export class Given {
  /** Whether they contradict each other, in which case everything follows. */
  isAbsurd = false;
  /** By variable: it equals another variable, or none (-1), plus a constant. */
  private readonly images = new Map<number, readonly [number, number]>();

  constructor(private readonly arithmetic: Arithmetic) {}

  imageOf(variable: number): readonly [number, number] {
    let [root, constant] = [variable, 0];
    for (let image = this.images.get(root); image; image = this.images.get(root)) {
      this.arithmetic.budget.spend(1);
      root = image[0];
      constant ^= image[1];
    }
    return [root, constant];
  }

  /** Takes in f = value. False, with nothing done, unless f is linear in at most two variables. */
  assume(f: Sum, value: number): boolean {
    const { monomials } = this.arithmetic;
    const hasOne = Number(f[0] === 0);
    if (f.length > 2 + hasOne || f.some((monomial) => monomials[monomial].length > 1)) return false;
    const [x, a] = this.imageOf((f[hasOne] ?? 0) - 1);
    const [y, b] = this.imageOf((f[hasOne + 1] ?? 0) - 1);
    const constant = a ^ b ^ hasOne ^ value;
    if (x !== y) this.images.set(Math.max(x, y), [Math.min(x, y), constant]);
    else this.isAbsurd ||= constant === 1;
    return true;
  }

  substitute(f: Sum): Sum {
    const { arithmetic } = this;
    const sumFor = (variable: number): Sum => {
      const [root, constant] = this.imageOf(variable);
      return [...(constant ? [0] : []), ...(root < 0 ? [] : [root + 1])];
    };
    return arithmetic.add(f.map((monomial) => arithmetic.product(arithmetic.monomials[monomial].map(sumFor))));
  }
}
