/** Gives each expression of a script its value. Nothing outside `OPERATIONS` can be called, so no code ever runs. */

import { indexedName } from "../../anf/parse.js";
import type { Budget } from "../../support/budget.js";
import { InputError } from "../../support/errors.js";
import {
  constant,
  type Expression,
  fieldEquationOf,
  inverted,
  joinedBy,
  negated,
  raised,
} from "../../syntax/expression.js";
import type { Node } from "../../syntax/grammar.js";
import { type Call, OPERATIONS } from "./operations.js";
import { notAllowed } from "./refusals.js";
import { bracketRing } from "./rings.js";
import type { ScriptState } from "./state.js";
import {
  appliedInTurn,
  checkLength,
  describe,
  expressionOf,
  generatorsOf,
  integerOf,
  itemsOf,
  numberValue,
  polynomial,
  RESULT,
  type Step,
  type Value,
} from "./values.js";

type Of<Type extends Node["type"]> = Node & { readonly type: Type };

/** Words that stand for themselves, as an option's value does. */
const CONSTANTS = /^(True|False|None|true|false|(no)?(redSB|redTail|prot)|timer|rtimer)$/;

export class Evaluator {
  /** The names that were taken for variables because they had no value. */
  readonly freeNames = new Set<string>();

  constructor(
    private readonly state: ScriptState,
    private readonly budget: Budget,
  ) {}

  readonly valueOf = (node: Node, generators?: Call["generators"]): Value => {
    const { state } = this;
    this.budget.spend(100);
    switch (node.type) {
      case "number":
        return numberValue(BigInt(node.text));
      case "string":
        return { type: "string", text: node.text };
      case "name":
        return this.named(node.text, node.line);
      case "tuple":
      case "list": {
        const items = node.items.map((item) => this.valueOf(item));
        return node.type === "tuple" && items.length === 1 ? items[0] : { type: node.type, items };
      }
      case "negation": {
        const value = this.valueOf(node.operand);
        return value.type === "number" ? numberValue(-value.value) : polynomial(negated(expressionOf(value)));
      }
      case "chain": {
        const first = this.valueOf(node.first);
        const steps = node.links.map(({ operator, operand }) => ({ operator, operand: this.valueOf(operand) }));
        if (first.type === "ring" && steps[0].operator === "/") return this.quotientRing(steps);
        return this.counted(appliedInTurn(first, steps, state.dialect, state.line));
      }
      case "call":
        return this.counted(this.called(node as Of<"call">, generators));
      case "index":
        return this.indexed(node as Of<"index">, generators);
      case "member":
        return this.member(node);
      case "comprehension":
        return this.comprehension(node);
      case "function":
        return this.printing(node.name, [node.value]);
      case "option":
        throw new InputError(`${node.name} is given as an option here, but there is no function to take it`);
    }
  };

  /** Copying a long list or sum is work too. */
  counted(value: Value): Value {
    const expression = value.type === "polynomial" ? value.expression : undefined;
    if (expression && "parts" in expression) this.budget.spend(expression.parts.length);
    this.budget.spend("items" in value ? value.items.length : "generators" in value ? value.generators.length : 0);
    return value;
  }

  private named(name: string, line: number): Value {
    const { state } = this;
    const { names, dialect } = state;
    const known = names.get(name);
    if (known)
      return known.type === "polynomial" && known.expression.type === "variable"
        ? state.variable(known.expression.name, line)
        : known;
    if (Object.hasOwn(dialect.fields, name)) return { type: "field", characteristic: dialect.fields[name] };
    if (name === "ZZ") return { type: "field" };
    if (/^(RR|CC|RDF|CDF|QQbar)$/.test(name))
      throw new InputError(`a ring's coefficients must be the rationals or a prime field, and not ${name}`);
    if (name === "sage" && dialect.isPython) return { type: "module" };
    if (dialect.functions.get(name) === "quit") return OPERATIONS.quit.run({ values: [], options: new Map() }, state);
    if (CONSTANTS.test(name)) return RESULT;
    // Macaulay2's `1_R` arrives as the product of 1 and `_R`.
    if (name[0] === "_" && names.get(name.slice(1))?.type === "ring") return polynomial(constant(1n));
    const monomial = dialect.types && this.shortMonomial(name, line);
    if (monomial) return polynomial(monomial);
    if (state.ring || (dialect.isPython && !dialect.hasFreeNames))
      throw new InputError(`${name} is not one of the declared variables, and has no value`, { line });
    this.freeNames.add(name);
    return state.variable(name, line);
  }

  /** Singular's `3xy2` is 3·x·y², where the variables are single letters. */
  private shortMonomial(word: string, line: number): Expression | undefined {
    const [whole, numerator, denominator, letters] = /^(\d+)?(?:\/(\d+))?((?:[a-z]\d*)*)$/i.exec(word) ?? [];
    if (!whole || !this.state.ring) return undefined;
    const factors = [constant(BigInt(numerator ?? 1))];
    if (denominator) factors.push(inverted(constant(BigInt(denominator)), line));
    for (const [, name, exponent] of letters.matchAll(/([a-z])(\d*)/gi)) {
      if (!this.state.variables.includes(name)) return undefined;
      const variable: Expression = { type: "variable", name, line };
      factors.push(exponent ? raised(variable, BigInt(exponent)) : variable);
    }
    if (numerator === undefined) factors.shift();
    return factors.length === 1 ? factors[0] : joinedBy("product", factors);
  }

  /** The field equations are all that a ring may be divided by, since that is the Boolean ring. */
  private quotientRing([{ operand }, ...others]: readonly Step[]): Value {
    const { state } = this;
    const isBoolean = state.ring?.characteristic === 2n && generatorsOf([operand]).every(fieldEquationOf);
    if (!state.ring || !isBoolean || others.length > 0) throw notAllowed("quotient");
    state.ring = { ...state.ring, isBoolean: generatorsOf([operand]).length >= state.variables.length };
    return { type: "ring" };
  }

  /** `x(3)` and `x[3]` are the variable x3, unless x has a value of its own. */
  private indexedVariable({ target, items }: Of<"call" | "index">): Value | undefined {
    const { state } = this;
    if (target.type !== "name" || state.names.has(target.text) || items.length === 0) return undefined;
    const isPossible = state.ring
      ? state.variables.some((name) => name.startsWith(target.text))
      : /^[a-z]_?$/.test(target.text);
    if (!isPossible || state.dialect.functions.has(target.text)) return undefined;
    const indices = items.map((item) => this.valueOf(item));
    if (indices.some(({ type }) => type !== "number")) return undefined;
    return this.named(indexedName(target.text, indices.map(integerOf).join()), target.line);
  }

  private called(node: Of<"call">, generators?: Call["generators"]): Value {
    const { state } = this;
    const { target, items } = node;
    const variable = this.indexedVariable(node);
    if (variable) return variable;
    if (target.type !== "member" && (target.type !== "name" || state.names.has(target.text))) {
      const callee = this.valueOf(target);
      // `R(f)` makes f a member of the ring.
      if (callee.type === "ring" && items.length === 1) return polynomial(expressionOf(this.valueOf(items[0])));
      throw new InputError(`this calls ${describe(callee)} as if it were a function. For a product, write *`);
    }
    const name = target.type === "member" ? target.name : target.text;
    const owner = target.type === "member" ? this.valueOf(target.target) : undefined;
    const operation = state.dialect.functions.get(name);
    if (!operation) throw notAllowed(name);
    const { options: allowed = [], maxValues = Infinity, run } = OPERATIONS[operation];
    const values = owner && owner.type !== "module" ? [owner] : [];
    const options = new Map<string, Value>();
    for (const item of items) {
      if (item.type !== "option") values.push(this.valueOf(item));
      else if (allowed.includes(item.name)) options.set(item.name, this.optionValue(item.value));
      else throw notAllowed(`the option ${item.name} of ${name}`);
    }
    if (values.length > maxValues) throw notAllowed(`${name} with so many arguments`);
    return run({ values, options, generators }, state);
  }

  private optionValue(node: Node): Value {
    const { names, dialect } = this.state;
    const isWord = node.type === "name" && !names.has(node.text) && !Object.hasOwn(dialect.fields, node.text);
    return isWord ? { type: "string", text: node.text } : this.valueOf(node);
  }

  private indexed(node: Of<"index">, generators?: Call["generators"]): Value {
    const { state } = this;
    const variable = this.indexedVariable(node);
    if (variable) return variable;
    const target = this.valueOf(node.target);
    if (target.type === "field") {
      const named = generators?.names.map((text): Node => ({ type: "name", text, line: state.line }));
      return bracketRing(state, target, named ?? node.items, this.valueOf);
    }
    const indices = node.items.map((item) => this.valueOf(item));
    // An ideal's generators are dropped and sorted in each program's own way, so we cannot tell which one this is.
    if ("generators" in target || target.type === "result") return RESULT;
    if (indices.length !== 1) throw new InputError("expected one index");
    const index = integerOf(indices[0]);
    const item = itemsOf(target).at(index - state.dialect.firstIndex);
    if (!item || (index < state.dialect.firstIndex && !state.dialect.isPython))
      throw new InputError(`this list has no item with the number ${index}`);
    return item;
  }

  private member({ target, name }: Of<"member">): Value {
    const owner = this.valueOf(target);
    if (owner.type === "module") return Object.hasOwn(this.state.dialect.fields, name) ? this.named(name, 0) : owner;
    if (owner.type === "basis" && (name === "exprs" || name === "polys")) return owner;
    if (owner.type !== "ring" || !/^\d+$/.test(name)) throw notAllowed(name);
    return OPERATIONS.generator.run({ values: [numberValue(Number(name))], options: new Map() }, this.state);
  }

  private withName<T>(name: string, value: Value, work: () => T): T {
    const { names } = this.state;
    const before = names.get(name);
    names.set(name, value);
    const result = work();
    if (before) names.set(name, before);
    else names.delete(name);
    return result;
  }

  private comprehension({ element, name, source }: Of<"comprehension">): Value {
    const values = this.valueOf(source);
    if (!("items" in values)) return this.printing(name, [element]);
    checkLength(values.items.length);
    return { type: "list", items: values.items.map((item) => this.withName(name, item, () => this.valueOf(element))) };
  }

  /** The body of a loop or a function, which may print the name's value but not ask for a basis. */
  printing(name: string, body: readonly Node[]): Value {
    const { requests } = this.state;
    const before = requests.length;
    for (const node of body) this.withName(name, RESULT, () => this.valueOf(node));
    if (requests.length > before || this.state.hasQuit) throw notAllowed("a loop that does more than print");
    return RESULT;
  }
}
