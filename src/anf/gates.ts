/**
 * Tseytin's transformation: a wide rule becomes small ones, with a hidden variable for each gate.
 *
 * Invariant: each hidden variable is a function of the earlier ones, so the zeros correspond one to one.
 */

import type { Budget } from "../support/budget.js";
import { picked, sortedDistinct } from "../support/lists.js";
import { expand } from "./expansion.js";
import {
  type Compound,
  complement,
  type Factored,
  isCompound,
  productOf,
  sumOf,
  variablesOfFactored,
} from "./factored.js";
import type { Form, TableForm } from "./form.js";
import type { Values } from "./literal.js";
import { Shape } from "./shape.js";
import { evaluateTerms, type Terms, termsOfLinear } from "./terms.js";
import { TruthTable } from "./truth-table.js";

/** A gate's rule has this many variables at most, its own among them. */
const MAX_GATE_VARIABLES = 6;

interface Piece {
  readonly value: Factored;
  readonly variables: readonly number[];
}

const pieceOf = (value: Factored): Piece => ({ value, variables: variablesOfFactored(value) });

function evaluateFactored(f: Factored, values: Values): number {
  if (!isCompound(f)) return evaluateTerms(f, values);
  const value = f.isSum
    ? f.parts.reduce((total: number, part) => total ^ evaluateFactored(part, values), 0)
    : Number(f.parts.every((part) => evaluateFactored(part, values)));
  return value ^ Number(f.plusOne);
}

const asCompound = (terms: Terms): Compound =>
  terms.length === 1
    ? productOf(terms[0].map((v) => [[v]]))
    : { parts: terms.map((term) => [term]), isSum: true, plusOne: false };

export class Circuit {
  readonly forms: Form[] = [];
  /** Equal gates are made once. */
  private readonly gates = new Map<string, number>();
  private readonly values: number[] = [];

  constructor(
    public variableCount: number,
    private readonly budget: Budget,
  ) {}

  /** Says that the polynomial is 0. */
  require(f: Factored): void {
    if (isCompound(f) && !f.isSum && f.plusOne) for (const factor of f.parts) this.require(complement(factor));
    else this.forms.push(this.tabulated(this.narrowed(f)));
  }

  /** The same for a closed form in more than `maxVariables`. Tables, counts and clauses are simple enough as they are. */
  requireForm(form: Form, maxVariables: number): void {
    if (form.variables.length <= Math.max(maxVariables, MAX_GATE_VARIABLES)) this.forms.push(form);
    else if (form.kind === "terms") this.require(form.terms);
    else if (form.kind === "product" && form.factors.some(({ variables }) => variables.length > 1))
      this.require(productOf(form.factors.map(termsOfLinear)));
    else this.forms.push(form);
  }

  private tabulated({ value, variables }: Piece): TableForm {
    this.budget.spend(20 << variables.length);
    const table = TruthTable.of(variables.length, (point) => {
      for (let i = 0; i < variables.length; i++) this.values[variables[i]] = (point >> i) & 1;
      return evaluateFactored(value, this.values);
    });
    const { shape, positions } = Shape.restrictionOf(table);
    return { kind: "table", variables: picked(variables, positions), shape };
  }

  private gate(piece: Piece): Piece {
    const { variables, shape } = this.tabulated(piece);
    const key = `${variables} ${shape.table.words}`;
    let gate = this.gates.get(key);
    if (gate === undefined) {
      gate = this.variableCount++;
      this.gates.set(key, gate);
      this.forms.push(this.tabulated({ value: sumOf([piece.value, [[gate]]]), variables: [...piece.variables, gate] }));
    }
    return pieceOf([[gate]]);
  }

  /** The same value in few enough variables to be a gate. */
  private narrowed(f: Factored): Piece {
    const whole = pieceOf(f);
    if (whole.variables.length < MAX_GATE_VARIABLES) return whole;
    const { parts, isSum, plusOne } = isCompound(f) ? f : asCompound(f);
    const joined = (a: Piece, b: Piece): Piece => ({
      value: { parts: [a.value, b.value], isSum, plusOne: false },
      variables: sortedDistinct([...a.variables, ...b.variables]),
    });
    let soFar = this.narrowed(parts[0]);
    for (let i = 1; i < parts.length; i++) {
      let next = this.narrowed(parts[i]);
      while (joined(soFar, next).variables.length >= MAX_GATE_VARIABLES) {
        if (soFar.variables.length >= next.variables.length) soFar = this.gate(soFar);
        else next = this.gate(next);
      }
      soFar = joined(soFar, next);
      // Writing the piece out keeps it shallow, however many parts share its variables.
      if (i % 16 === 0) soFar = { ...soFar, value: expand(this.tabulated(soFar)) };
    }
    return plusOne ? { ...soFar, value: complement(soFar.value) } : soFar;
  }
}
