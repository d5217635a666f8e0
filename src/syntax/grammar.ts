/**
 * The expressions that all the dialects share, by recursive descent. From the loosest binding to the tightest:
 *
 *     tuple       item, item, …
 *     item        option = item  |  name -> item  |  sum == sum  |  sum .. sum
 *     sum         product + product - …
 *     product     signed * signed / …
 *     signed      -signed  |  name signed  |  postfix ^ postfix
 *     postfix     atom(items)  |  atom[items]  |  atom.name  |  atom!atom
 *     atom        number  |  string  |  name  |  (tuple)  |  [items]  |  {items}  |  [item for name in item]
 */

import type { Budget } from "../support/budget.js";
import { InputError, quote } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { type Spelling, type Token, tokensOf } from "./tokens.js";

export interface Syntax extends Spelling {
  /** What stands between an option's name and its value, as in `order='lex'`. */
  readonly option: string;
  /** What `a b` means, if anything. */
  readonly sideBySide?: "product" | "call";
  /** The brackets round a function's arguments. */
  readonly callsWith: "(" | "[";
  readonly powers: readonly string[];
}

export interface Link {
  readonly operator: string;
  readonly operand: Node;
}

export type Node =
  | { readonly type: "number" | "string" | "name"; readonly text: string; readonly line: number }
  | { readonly type: "tuple" | "list"; readonly items: readonly Node[] }
  /** Operators that bind equally, applied from the left. A long sum is one node, and so needs no deep recursion. */
  | { readonly type: "chain"; readonly first: Node; readonly links: readonly Link[] }
  | { readonly type: "negation"; readonly operand: Node }
  | { readonly type: "call" | "index"; readonly target: Node; readonly items: readonly Node[] }
  | { readonly type: "member"; readonly target: Node; readonly name: string }
  | { readonly type: "option" | "function"; readonly name: string; readonly value: Node }
  | { readonly type: "comprehension"; readonly element: Node; readonly name: string; readonly source: Node };

const CLOSING: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

export class ExpressionParser {
  private readonly stream: Generator<Token, never>;
  private readonly ahead: Token[] = [];
  private depth = 0;

  constructor(
    text: string,
    private readonly syntax: Syntax,
    private readonly budget: Budget,
  ) {
    this.stream = tokensOf(text, syntax);
  }

  peek(distance = 0): Token {
    while (this.ahead.length <= distance) this.ahead.push(this.stream.next().value);
    return this.ahead[distance];
  }

  next(): Token {
    this.budget.spend(100);
    return this.ahead.shift() ?? this.stream.next().value;
  }

  /** Whether this symbol or word stands so far ahead. */
  sees(text: string, distance = 0): boolean {
    const token = this.peek(distance);
    return token.text === text && (token.type === "symbol" || token.type === "name");
  }

  take(text: string): boolean {
    return this.sees(text) && this.next() !== undefined;
  }

  expect(text: string): void {
    if (!this.take(text)) throw this.unexpected(quote(text));
  }

  name(): string {
    if (this.peek().type !== "name") throw this.unexpected("a name");
    return this.next().text;
  }

  unexpected(expected: string): InputError {
    const { type, text, line } = this.peek();
    const found = type === "end" || type === "newline" ? "the end of the line" : quote(text);
    return new InputError(`expected ${expected}, but found ${found}`, { line });
  }

  startsOperand(distance = 0): boolean {
    const { type, text } = this.peek(distance);
    return type === "number" || type === "string" || type === "name" || (type === "symbol" && "({".includes(text));
  }

  tuple(): Node {
    const items = [this.item(false)];
    while (this.take(",")) items.push(this.item(false));
    return items.length > 1 ? { type: "tuple", items } : items[0];
  }

  /** What stands between the opening bracket, which comes next, and its partner. */
  bracketed(): Node[] {
    const closing = CLOSING[this.next().text];
    // Magma names the ring before a bar. There is only one ring, so the name adds nothing.
    if (this.peek().type === "name" && this.sees("|", 1) && this.syntax.option === ":=") this.ahead.splice(0, 2);
    const items: Node[] = [];
    while (!this.take(closing)) {
      items.push(this.comprehension());
      if (!this.sees(closing) && !this.take(",")) throw this.unexpected(`"," or ${quote(closing)}`);
    }
    return items;
  }

  private comprehension(): Node {
    const element = this.item(true);
    if (!this.take("for")) return element;
    const name = this.name();
    this.expect("in");
    return { type: "comprehension", element, name, source: this.item(false) };
  }

  item(mayBeOption: boolean): Node {
    const isOption = this.sees(this.syntax.option, 1);
    if (mayBeOption && this.peek().type === "name" && (isOption || this.sees("->", 1))) {
      const name = this.next().text;
      this.next();
      return { type: isOption ? "option" : "function", name, value: this.item(false) };
    }
    return this.chain(["&&"], () => this.chain(["==", ".."], () => this.sum()));
  }

  private chain(operators: readonly string[], operand: () => Node): Node {
    const first = operand();
    const links: Link[] = [];
    while (operators.some((operator) => this.sees(operator)))
      links.push({ operator: this.next().text, operand: operand() });
    return links.length > 0 ? { type: "chain", first, links } : first;
  }

  sum(): Node {
    return this.chain(["+", "-"], () => this.product());
  }

  private product(): Node {
    const { sideBySide } = this.syntax;
    let first = this.signed();
    let links: Link[] = [];
    const whole = (): Node => (links.length > 0 ? { type: "chain", first, links } : first);
    for (;;) {
      if (this.sees("*") || this.sees("/") || this.sees("%"))
        links.push({ operator: this.next().text, operand: this.signed() });
      else if (sideBySide && this.startsOperand()) links.push({ operator: "*", operand: this.signed() });
      // The bracket of `ZZ/2[a, b]` belongs to the whole of `ZZ/2`.
      else if (this.sees("[")) [first, links] = [{ type: "index", target: whole(), items: this.bracketed() }, []];
      else return whole();
    }
  }

  private signed(): Node {
    if (++this.depth > LIMITS.formulaDepth)
      throw new InputError(`this is nested more than ${LIMITS.formulaDepth} deep`, this.peek());
    // A line that ends in an operator goes on below.
    while (this.peek().type === "newline") this.next();
    let node: Node;
    if (this.take("+")) node = this.signed();
    else if (this.take("-")) node = { type: "negation", operand: this.signed() };
    else if (this.isBareCall()) node = { type: "call", target: this.atom(), items: [this.signed()] };
    else node = this.power();
    this.depth--;
    return node;
  }

  /** Macaulay2 calls a function with no brackets, as in `gens gb I`. */
  private isBareCall(): boolean {
    return (
      this.syntax.sideBySide === "call" && this.peek().type === "name" && this.startsOperand(1) && !this.sees("(", 1)
    );
  }

  private power(): Node {
    const isPower = (): boolean => this.syntax.powers.some((symbol) => this.sees(symbol));
    const first = this.postfix();
    if (!isPower() && this.sees("^")) throw new InputError("in Python ^ is no power: write **", this.peek());
    if (!isPower()) return first;
    this.next();
    const operand: Node = this.take("-") ? { type: "negation", operand: this.postfix() } : this.postfix();
    if (isPower()) throw new InputError("a power of a power needs brackets, as in (x^2)^3", this.peek());
    return { type: "chain", first, links: [{ operator: "^", operand }] };
  }

  private postfix(): Node {
    const { callsWith, sideBySide } = this.syntax;
    let target = this.atom();
    for (let length = 0; length < LIMITS.formulaDepth; length++) {
      const isNamed = target.type !== "number" && target.type !== "tuple";
      const isAngled = this.sees("<") && this.sees("|", 2);
      if (isNamed && (this.sees(callsWith) || isAngled)) target = { type: "call", target, items: this.bracketed() };
      else if (isNamed && sideBySide !== "call" && this.sees("["))
        target = { type: "index", target, items: this.bracketed() };
      else if (this.take("!")) target = { type: "call", target, items: [this.atom()] };
      else if (this.sees(".") && target.type === "number")
        throw new InputError("a decimal number is not exact: write a fraction, such as 3/2", this.peek());
      else if (this.take(".")) target = { type: "member", target, name: this.memberName() };
      else break;
    }
    return target;
  }

  /** A method's name, or the number in `R.0`. */
  private memberName(): string {
    return this.peek().type === "number" ? this.next().text : this.name();
  }

  private atom(): Node {
    const { type, text, line } = this.peek();
    if (type === "number" || type === "string" || type === "name") return { type, text: this.next().text, line };
    if (type !== "symbol" || !"([{".includes(text)) throw this.unexpected("a name, a number or a bracket");
    const items = this.bracketed();
    if (items.length === 1 && items[0].type === "comprehension") return items[0];
    return { type: text === "(" ? "tuple" : "list", items };
  }
}
