/**
 * Conflict analysis: the product that a broken rule proves. Each derived value stands on a product too, and p·x and
 * q·(x + 1) give p·q, their S-polynomial's remainder. So the product is rewritten until just one of its literals comes
 * from the latest assumption, the first unique implication point. It gives a value once that assumption is taken back.
 */

import type { Literal } from "../../anf/literal.js";
import type { Branch } from "./branch.js";
import type { BranchRule } from "./branch-rules.js";

const [UNSEEN, INVOLVED, IMPLIED, NOT_IMPLIED] = [0, 1, 2, 3];
const MAX_CAUSE_DEPTH = 30;

export class ConflictAnalysis {
  /** The variables that the last product was rewritten through. */
  involved: number[] = [];
  private readonly marks: Uint8Array;
  private examined: number[] = [];
  /** The causes being gone through, as a stack. */
  private readonly causes: number[] = [];
  /** By depth: the number of the last product that had a literal there. */
  private readonly usedIn: Float64Array;
  private products = 0;

  constructor(private readonly branch: Branch) {
    this.marks = new Uint8Array(branch.values.length);
    this.usedIn = new Float64Array(branch.values.length + 1);
  }

  /** Its literals, with the one from the current depth first, and the latest of the others second. */
  productFrom(broken: readonly number[]): Literal[] {
    const { branch, marks, causes, usedIn } = this;
    const { trail, depthOf, reasonOf, depth } = branch;
    const involved: number[] = [];
    const product = ++this.products;
    for (let i = 0; i < broken.length; i++) causes.push(broken[i]);
    let position = trail.length;
    for (let current = 0; ; ) {
      while (causes.length > 0) {
        const variable = causes.pop() as number;
        if (marks[variable] !== UNSEEN || depthOf[variable] === 0) continue;
        marks[variable] = INVOLVED;
        involved.push(variable);
        usedIn[depthOf[variable]] = product;
        if (depthOf[variable] === depth) current++;
      }
      while (marks[trail[--position]] === UNSEEN);
      if (--current === 0) break;
      (reasonOf[trail[position]] as BranchRule).addCauses(branch, trail[position], causes);
    }

    const literals = [branch.trueLiteral(trail[position])];
    for (let i = 0; i < involved.length; i++) {
      const variable = involved[i];
      if (depthOf[variable] === depth || this.followsFromOthers(variable, 0)) continue;
      literals.push(branch.trueLiteral(variable));
      if (depthOf[variable] <= depthOf[literals[1] >> 1]) continue;
      literals[literals.length - 1] = literals[1];
      literals[1] = branch.trueLiteral(variable);
    }
    for (let i = 0; i < involved.length; i++) marks[involved[i]] = UNSEEN;
    for (let i = 0; i < this.examined.length; i++) marks[this.examined[i]] = UNSEEN;
    this.examined = [];
    this.involved = involved;
    branch.budget.spend(20 * involved.length);
    return literals;
  }

  private followsFromOthers(variable: number, level: number): boolean {
    const { branch, marks, causes } = this;
    const reason = branch.reasonOf[variable];
    if (!reason || level > MAX_CAUSE_DEPTH) return false;
    const floor = causes.length;
    reason.addCauses(branch, variable, causes);
    let follows = true;
    while (follows && causes.length > floor) {
      const cause = causes.pop() as number;
      if (branch.depthOf[cause] === 0) continue;
      if (marks[cause] === UNSEEN) {
        const isImplied =
          this.usedIn[branch.depthOf[cause]] === this.products && this.followsFromOthers(cause, level + 1);
        marks[cause] = isImplied ? IMPLIED : NOT_IMPLIED;
        this.examined.push(cause);
      }
      follows = marks[cause] !== NOT_IMPLIED;
    }
    while (causes.length > floor) causes.pop();
    return follows;
  }

  /** How many different depths the literals come from: the fewer, the sooner the product will be of use again. */
  depthsIn(literals: readonly Literal[]): number {
    const product = ++this.products;
    let depths = 0;
    for (let i = 0; i < literals.length; i++) {
      const depth = this.branch.depthOf[literals[i] >> 1];
      if (this.usedIn[depth] !== product) depths++;
      this.usedIn[depth] = product;
    }
    return depths;
  }
}
