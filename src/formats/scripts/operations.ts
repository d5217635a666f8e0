/** The operations that a script may call. `dialects.ts` has their names in each language. */

import { InputError } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import { type Expression, joinedBy, raised, variablesIn } from "../../syntax/expression.js";
import type { Operation } from "./dialects.js";
import { characteristicOf, namesFromTo, numbered } from "./rings.js";
import type { ScriptRing, ScriptState } from "./state.js";
import {
  checkLength,
  describe,
  expressionOf,
  generatorsOf,
  idealOf,
  integerOf,
  itemsOf,
  numberValue,
  polynomial,
  RESULT,
  scalarChain,
  type Value,
} from "./values.js";

export interface Call {
  /** A method's object comes first. */
  readonly values: readonly Value[];
  readonly options: ReadonlyMap<string, Value>;
  /** For a ring: the names in the angle brackets before it. Magma's `[x]` stands for x1, x2 and so on. */
  readonly generators?: { readonly names: readonly string[]; readonly isStem: boolean };
}

export interface Definition {
  /** Any other option, or any further argument, could change the answer, and is refused. */
  readonly options?: readonly string[];
  readonly maxValues?: number;
  run(call: Call, state: ScriptState): Value;
}

function textsOf(value: Value): string[] {
  if (value.type === "string") return value.text.split(/[\s,]+/).filter(Boolean);
  if ("items" in value) return value.items.flatMap(textsOf);
  throw new InputError(`expected names in quotes, but this is ${describe(value)}`);
}

/** The arguments after the field: a number of variables, their names and an order, in Sage or in Magma. */
function ringOf({ values, options, generators }: Call, state: ScriptState, characteristic?: bigint): Value {
  const { orders, defaultOrder, isPython } = state.dialect;
  const isBoolean = characteristic === undefined;
  const numbers = values.filter(({ type }) => type === "number");
  const texts = values.filter(({ type }) => type !== "number");
  // Magma takes its names from the angle brackets alone, so all its strings are about the order.
  const orderTexts = isPython ? texts.splice(generators ? 0 : 1) : texts.splice(0);
  const orderName = [options.get("order") ?? [], orderTexts].flat().flatMap(textsOf).join();
  if (numbers.length > 1 && (isPython || Object.hasOwn(orders, orderName)))
    throw new InputError("expected one number of variables");

  const size = options.get("n") ?? numbers[0];
  const count = size && integerOf(size);
  const given = options.get("names") ?? options.get("name") ?? texts[0];
  let variables = generators?.names ?? (given ? textsOf(given) : ["x"]);
  const isStem = generators ? generators.isStem : count !== variables.length;
  if (count !== undefined && variables.length === 1 && isStem) {
    const { firstIndex } = state.dialect;
    variables = numbered(variables[0], firstIndex, count - 1 + firstIndex);
  }
  if (count !== undefined && count !== variables.length)
    throw new InputError(`this ring has ${count} variables, but ${variables.length} are named`);
  const order = orderName ? state.orderNamed(orderName) : isBoolean ? "lex" : defaultOrder;
  return state.declareRing({ variables, order, characteristic: characteristic ?? 2n, isBoolean });
}

/** SymPy's `x0:3` is x0, x1 and x2, and `a:c` is a, b and c. */
function symbolNames(value: Value): string[] {
  return textsOf(value).flatMap((word) => {
    const [, stem, start, end] = /^(\w*?)(\d*):(\d+)$/.exec(word) ?? [];
    if (stem) return numbered(stem, Number(start), Number(end) - 1);
    return /^\w:\w$/.test(word) ? namesFromTo(word[0], word[2]) : word;
  });
}

function symbols({ values }: Call, state: ScriptState): Value {
  const items = symbolNames(values[0] ?? RESULT).map((name) => state.variable(name));
  return items.length === 1 ? items[0] : { type: "tuple", items };
}

/** The order in which SymPy ranks the variables that a call does not list. */
const SYMPY_LETTERS = "xyzpqrstuvwabcdefghijklmno";

function rankedAsInSympy(generators: readonly Expression[]): string[] {
  const keyOf = (name: string): string => {
    const [, stem, index] = /^(.*?)(\d*)$/.exec(name) ?? [];
    const rank = stem.length === 1 && SYMPY_LETTERS.includes(stem) ? SYMPY_LETTERS.indexOf(stem) : 99;
    return `${String(rank).padStart(2, "0")} ${stem} ${index.padStart(20, "0")}`;
  };
  const names = new Set<string>();
  for (const generator of generators) variablesIn(generator, names);
  return [...names].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

function characteristicIn(options: Call["options"]): bigint {
  const modulus = options.get("modulus") ?? options.get("Modulus");
  const domain = options.get("domain");
  if (modulus) return BigInt(integerOf(modulus));
  if (domain?.type !== "string") return domain ? characteristicOf(domain) : 0n;
  const [whole, prime] = /^(?:QQ|[GF]F\((\d+)\))$/.exec(domain.text) ?? [];
  return whole ? BigInt(prime ?? 0) : characteristicOf(domain);
}

/** In SymPy and Mathematica the request itself names the variables, the field and the order. */
function basisInVariables({ values: [polynomials, ...rest], options }: Call, state: ScriptState): Value {
  const generators = generatorsOf([polynomials ?? RESULT]);
  if (rest.length > 1 && rest.some((value) => "items" in value))
    throw new InputError("expected one list of variables. To eliminate some, pass --eliminate to boolbasis basis");
  const listed = generatorsOf(rest).map((each) => {
    if (each.type === "variable") return each.name;
    throw new InputError("expected only variables after the polynomials");
  });
  if (listed.length === 0 && !state.dialect.isPython) throw new InputError("expected the list of variables too");
  const order = options.get("order") ?? options.get("MonomialOrder");
  const ring: ScriptRing = {
    variables: listed.length > 0 ? listed : rankedAsInSympy(generators),
    characteristic: characteristicIn(options),
    order: order ? state.orderNamed(textsOf(order).join()) : state.dialect.defaultOrder,
    line: state.line,
  };
  state.requests.push({ generators, ring, line: state.line });
  return { type: "basis", generators };
}

const request = (gives: "basis" | "ideal" | "result"): Definition => ({
  options: ["algorithm", "prot", "Strategy", "Algorithm", "Al"],
  run({ values: [ideal, ...rest] }, state) {
    // Sage takes an algorithm's name here. Singular would take further generators or a Hilbert series.
    if (rest.some(({ type }) => type !== "string")) throw new InputError("expected the ideal and no other argument");
    const generators = generatorsOf([ideal ?? RESULT]);
    state.requests.push({ generators, ring: state.ring, line: state.line });
    return gives === "result" ? RESULT : { type: gives, generators };
  },
});

const joining = (type: "sum" | "product"): Definition => ({
  maxValues: 1,
  run: ({ values }) => polynomial(joinedBy(type, itemsOf(values[0]).map(expressionOf))),
});

const twoSided = (operator: string): Definition => ({
  maxValues: 2,
  run: ({ values: [left = RESULT, operand = RESULT] }, { line }) => scalarChain(left, [{ operator, operand }], line),
});

const RING_OPTIONS = ["n", "names", "name", "order"];

export const OPERATIONS: Readonly<Record<Operation, Definition>> = {
  field: {
    maxValues: 1,
    run: ({ values: [size] }) => ({ type: "field", characteristic: size ? BigInt(integerOf(size)) : 0n }),
  },
  ring: {
    options: RING_OPTIONS,
    run: (call, state) => ringOf({ ...call, values: call.values.slice(1) }, state, characteristicOf(call.values[0])),
  },
  booleanRing: { options: RING_OPTIONS, run: (call, state) => ringOf(call, state) },
  generators: {
    maxValues: 1,
    run({ values: [owner = RESULT] }, state) {
      if (owner.type === "ring") return { type: "tuple", items: state.variables.map((name) => state.variable(name)) };
      return "generators" in owner ? { type: "basis", generators: owner.generators } : RESULT;
    },
  },
  generator: {
    maxValues: 2,
    run({ values }, state) {
      const [index = numberValue(0)] = values.filter(({ type }) => type !== "ring");
      const name = state.variables[integerOf(index) - state.dialect.firstIndex];
      if (name === undefined) throw new InputError(`the ring has no variable with the number ${integerOf(index)}`);
      return state.variable(name);
    },
  },
  injectVariables: {
    options: ["verbose"],
    maxValues: 1,
    run(_, state) {
      state.injectVariables();
      return RESULT;
    },
  },
  symbols: { options: ["real", "integer"], maxValues: 1, run: symbols },
  injectSymbols: {
    maxValues: 1,
    run(call, state) {
      for (const name of symbolNames(call.values[0] ?? RESULT)) state.names.set(name, state.variable(name));
      return symbols(call, state);
    },
  },
  ideal: { run: ({ values }) => idealOf(values[0]?.type === "ring" ? values.slice(1) : values) },
  fieldIdeal: {
    maxValues: 1,
    run(_, state) {
      const equations = state.variables.map((name) => {
        const x = state.variable(name);
        const power = polynomial(raised(expressionOf(x), state.ring?.characteristic ?? 0n));
        return scalarChain(power, [{ operator: "-", operand: x }], state.line);
      });
      if (state.ring?.characteristic === 0n) throw new InputError("the rationals have no field equations");
      return idealOf(equations);
    },
  },
  basis: request("basis"),
  basisAsIdeal: request("ideal"),
  solutions: request("result"),
  basisInVariables: {
    options: ["order", "modulus", "domain", "method", "dict", "Modulus", "MonomialOrder", "Method"],
    run: basisInVariables,
  },
  equation: twoSided("-"),
  fraction: twoSided("/"),
  sum: joining("sum"),
  product: joining("product"),
  range: {
    maxValues: 2,
    run({ values }) {
      const [start, end] = values.length > 1 ? values.map(integerOf) : [0, integerOf(values[0])];
      checkLength(end - start);
      return { type: "list", items: range(end - start).map((i) => numberValue(start + i)) };
    },
  },
  same: {
    maxValues: 1,
    run: ({ values: [value = RESULT] }) => ("items" in value ? { type: "list", items: [...value.items] } : value),
  },
  output: { options: ["end", "sep", "use_unicode"], run: () => RESULT },
  quit: {
    run(_, state) {
      state.hasQuit = true;
      return RESULT;
    },
  },
};
