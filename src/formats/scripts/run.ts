/** Goes through a script's statements, and finds the ideal that it asks about. */

import type { Budget } from "../../support/budget.js";
import { at, InputError } from "../../support/errors.js";
import { doubt, omission } from "../../support/notes.js";
import type { Node } from "../../syntax/grammar.js";
import type { Reading } from "../text.js";
import type { Dialect } from "./dialects.js";
import { Evaluator } from "./evaluator.js";
import { notAllowed } from "./refusals.js";
import { declaredNames, singularRing } from "./rings.js";
import { type Candidate, ScriptState } from "./state.js";
import { type Statement, StatementParser } from "./statements.js";
import {
  applied,
  expressionOf,
  generatorsOf,
  idealOf,
  itemsOf,
  numberValue,
  polynomial,
  RESULT,
  type Value,
} from "./values.js";

type Of<Type extends Statement["type"]> = Statement & { readonly type: Type };

/** Any other module could give a function that we know another meaning. */
const KNOWN_MODULE = /^(sage|sympy|time|sys|os|math|itertools|__future__)\b/;

class Runner {
  private readonly evaluator: Evaluator;
  /** In Singular, the type that each name was declared with. */
  private readonly types = new Map<string, string>();
  /** The last statement's value that was an ideal, and the last that was a list of polynomials. */
  lastIdeal?: { readonly value: Value; readonly line: number };
  lastList?: { readonly value: Value; readonly line: number };

  constructor(
    private readonly state: ScriptState,
    budget: Budget,
  ) {
    this.evaluator = new Evaluator(state, budget);
  }

  run(statement: Statement): void {
    const { line } = statement;
    const value = this.valueOf(statement);
    if (value.type === "ideal") this.lastIdeal = { value, line };
    if (value.type === "list" && value.items.every(({ type }) => type === "polynomial"))
      this.lastList = { value, line };
  }

  private valueOf(statement: Statement): Value {
    const { state, evaluator } = this;
    switch (statement.type) {
      case "expression":
        return evaluator.valueOf(statement.value);
      case "assignment":
        return this.assignment(statement);
      case "declaration":
        return this.declaration(statement);
      case "ring":
        return this.ring(statement);
      case "import":
        return this.import(statement);
      case "loop":
        evaluator.valueOf(statement.source);
        evaluator.printing(statement.name, statement.body);
        // Python leaves the loop's last value in its name.
        state.names.set(statement.name, RESULT);
        return RESULT;
    }
  }

  private assignment({ names, operator, value: node }: Of<"assignment">): Value {
    const { state, evaluator } = this;
    const { dialect } = state;
    let value = evaluator.valueOf(node);
    if (names.length > 1) {
      const items = itemsOf(value);
      if (operator || dialect.types || items.length !== names.length)
        throw new InputError(`expected one value for each of the ${names.length} names`);
      for (const [i, name] of names.entries()) this.bind(name, items[i]);
      return RESULT;
    }
    const [name] = names;
    if (dialect.settings?.includes(name)) return RESULT;
    if (dialect.types && (operator || !this.types.has(name))) throw notAllowed(`setting ${name} like this`);
    if (operator) {
      const before = evaluator.valueOf({ type: "name", text: name, line: state.line });
      value = evaluator.counted(applied(before, { operator, operand: value }, dialect, state.line));
      // Python changes a list in place, so every other name for it changes too.
      if (before.type === "list" && value.type === "list") value = Object.assign(before, { items: value.items });
      else if (before.type === "list" || before.type === "basis") throw notAllowed("changing a list like this");
    }
    return this.bind(name, value);
  }

  private declaration({ declared, name, value }: Of<"declaration">): Value {
    const { state, evaluator } = this;
    if (state.ring?.variables.includes(name)) throw new InputError(`${name} is a variable of the ring already`);
    this.types.set(name, declared);
    if (declared === "ring" && !value) throw new InputError("expected the ring's characteristic, variables and order");
    if (declared === "ring" && value?.type === "tuple")
      return this.bind(name, singularRing(state, value.items, evaluator.valueOf));
    // Singular makes the name anew, with the value 0, before it looks at the right side.
    const zero = declared === "def" || declared === "ring" ? RESULT : numberValue(0);
    this.bind(name, zero);
    const given = value ? evaluator.valueOf(value) : zero;
    if (declared === "def") this.types.set(name, { ideal: "ideal", polynomial: "poly" }[given.type as string] ?? "def");
    return this.bind(name, given);
  }

  private ring({ name, generators, value }: Of<"ring">): Value {
    const { state, evaluator } = this;
    const names = generators.flatMap((node: Node) => declaredNames(node, evaluator.valueOf));
    const before = state.ring;
    const ring = evaluator.valueOf(value, { names, isStem: generators[0]?.type === "list" });
    if (ring.type !== "ring" || before) throw notAllowed("naming the generators of anything but a polynomial ring");
    state.injectVariables();
    return this.bind(name, ring);
  }

  private import({ from, aliases }: Of<"import">): Value {
    const { state } = this;
    for (const module of from ? [from] : aliases.map(([name]) => name))
      if (!KNOWN_MODULE.test(module)) throw notAllowed(`importing ${module}`);
    for (const [name, alias] of aliases) {
      if (from === "sympy.abc") state.names.set(alias, state.variable(name));
      else if (!from) state.names.set(alias.split(".")[0], { type: "module" });
      else if (alias !== name) throw notAllowed(`importing ${name} under another name`);
    }
    if (from === "sympy.abc" && aliases.length === 0)
      for (const letter of "abcdefghijklmnopqrstuvwxyz") state.names.set(letter, state.variable(letter));
    return RESULT;
  }

  private bind(name: string, given: Value): Value {
    // Mathematica would put the value into the polynomials above as well.
    if (this.evaluator.freeNames.has(name))
      throw new InputError(`${name} is used as a variable above, so it cannot be given a value here`);
    const type = given.type === "result" ? undefined : this.types.get(name);
    let value = given;
    if (type === "ideal") value = idealOf([given]);
    if (type === "poly" || type === "number") value = polynomial(expressionOf(given));
    if (type === "int" && given.type !== "number") throw new InputError(`${name} is declared as a whole number`);
    this.state.names.set(name, value);
    return value;
  }
}

const isSameIdeal = (a: Candidate, b: Candidate): boolean =>
  a.generators.length === b.generators.length && a.generators.every((each, i) => each === b.generators[i]);

/** The argument of the last request for a basis or for solutions; with no request, the last ideal, or the last list. */
export function idealOfScript(text: string, dialect: Dialect, { notify, budget }: Reading): Candidate {
  const parser = new StatementParser(text, dialect, budget);
  const state = new ScriptState(dialect, notify);
  const runner = new Runner(state, budget);
  for (let line = parser.lineAhead(); line !== undefined; line = parser.lineAhead()) {
    if (state.hasQuit) {
      notify(omission("the script has quit before this line, so the rest is left out", line));
      break;
    }
    state.line = line;
    at({ line }, () => runner.run(parser.statement(line)));
  }

  const request = state.requests.at(-1);
  if (request) {
    if (!state.requests.every((other) => isSameIdeal(other, request)))
      notify(doubt("the script asks about several ideals, and this last one is taken", request.line));
    return request;
  }
  const last = runner.lastIdeal ?? runner.lastList;
  if (!last) throw new InputError("this script has no ideal: expected one such as ideal(a*b + c, a + b)", { line: 1 });
  if (!state.ring && dialect.isPython)
    throw new InputError("the script names no field and no order: end it with a call of groebner", last);
  if ([...state.names.values()].some((value) => value.type === last.value.type && value !== last.value))
    notify(doubt(`the script asks for no basis, so this last ${last.value.type} is taken`, last.line));
  return { generators: generatorsOf([last.value]), ring: state.ring, line: last.line };
}
