/** The statements of a script. Each is parsed only when the one before has run, so the first fault is the one reported. */

import type { Budget } from "../../support/budget.js";
import { ExpressionParser, type Node } from "../../syntax/grammar.js";
import type { Dialect } from "./dialects.js";
import { notAllowed } from "./refusals.js";

export type Statement = { readonly line: number } & (
  | { readonly type: "expression"; readonly value: Node }
  /** `a, b = value`, or with an operator `a += value`. */
  | { readonly type: "assignment"; readonly names: readonly string[]; readonly operator?: string; readonly value: Node }
  /** Singular's `ideal I = value`. */
  | { readonly type: "declaration"; readonly declared: string; readonly name: string; readonly value?: Node }
  /** `R.<a, b> = value`, or Magma's `R<a, b> := value`. */
  | { readonly type: "ring"; readonly name: string; readonly generators: readonly Node[]; readonly value: Node }
  /** `aliases` has each imported name with what the script calls it. */
  | { readonly type: "import"; readonly from?: string; readonly aliases: readonly (readonly [string, string])[] }
  | { readonly type: "loop"; readonly name: string; readonly source: Node; readonly body: readonly Node[] }
);

const ASSIGNMENTS = ["+=", "-=", "*="];
const CONTROL_WORDS = ["for", "while", "if", "def", "proc", "function", "procedure", "class", "try", "with"];

export class StatementParser extends ExpressionParser {
  constructor(
    text: string,
    private readonly dialect: Dialect,
    budget: Budget,
  ) {
    super(text, dialect, budget);
  }

  /** The line of the next statement, if there is one. */
  lineAhead(): number | undefined {
    while (this.peek().type === "newline" || this.sees(";")) this.next();
    return this.peek().type === "end" ? undefined : this.peek().line;
  }

  statement(line: number): Statement {
    if (this.dialect.isPython && this.sees("for")) return this.loop(line);
    const statement = this.simpleStatement(line);
    this.end();
    return statement;
  }

  private end(): void {
    if (!this.sees(";") && !["newline", "end"].includes(this.peek().type))
      throw this.unexpected(`an operator or ${this.dialect.endsAtLines ? "the end of the statement" : '";"'}`);
  }

  private simpleStatement(line: number): Statement {
    const { assignment, isPython, types, sideBySide, functions } = this.dialect;
    const { type, text: word } = this.peek();
    if (type !== "name") return { type: "expression", line, value: this.tuple() };
    if (types?.includes(word) && this.peek(1).type === "name") {
      const [declared, name] = [this.name(), this.name()];
      return { type: "declaration", line, declared, name, value: this.take("=") ? this.tuple() : undefined };
    }
    if (CONTROL_WORDS.includes(word)) throw notAllowed(word);
    if (isPython && (word === "import" || word === "from")) return this.import(line);
    if (this.sees("<", this.sees(".", 1) ? 2 : 1) && !this.sees("|", 3)) return this.ring(line);

    let distance = 1;
    while (this.sees(",", distance) && this.peek(distance + 1).type === "name") distance += 2;
    if ([assignment, ...ASSIGNMENTS].some((symbol) => this.sees(symbol, distance))) {
      const names = [this.name()];
      while (this.take(",")) names.push(this.name());
      const symbol = this.next().text;
      const operator = symbol === assignment ? undefined : symbol[0];
      return { type: "assignment", line, names, operator, value: this.tuple() };
    }
    // A command takes no brackets, as in `print I;`.
    if (!sideBySide && this.startsOperand(1) && !this.sees("(", 1)) {
      if (!functions.has(word)) throw notAllowed(word);
      const target: Node = { type: "name", text: this.name(), line };
      return { type: "expression", line, value: { type: "call", target, items: [this.tuple()] } };
    }
    const value = this.tuple();
    if (this.sees(assignment)) throw notAllowed("assigning to anything but a name");
    return { type: "expression", line, value };
  }

  private ring(line: number): Statement {
    const name = this.name();
    this.take(".");
    const generators = this.bracketed();
    this.expect(this.dialect.assignment);
    return { type: "ring", line, name, generators, value: this.tuple() };
  }

  private import(line: number): Statement {
    const dotted = (): string => {
      let name = this.name();
      while (this.take(".")) name += `.${this.name()}`;
      return name;
    };
    const from = this.take("from") ? dotted() : undefined;
    this.expect("import");
    const aliases: [string, string][] = [];
    if (this.take("*")) return { type: "import", line, from, aliases };
    do {
      const name = dotted();
      aliases.push([name, this.take("as") ? this.name() : name]);
    } while (this.take(","));
    return { type: "import", line, from, aliases };
  }

  /** The body is the rest of the line, and the lines below that are indented further. */
  private loop(line: number): Statement {
    const { column } = this.next();
    const name = this.name();
    this.expect("in");
    const source = this.item(false);
    this.expect(":");
    const body: Node[] = [];
    for (let at = this.lineAhead(); at && (at === line || this.peek().column > column); at = this.lineAhead()) {
      const statement = this.simpleStatement(at);
      if (statement.type !== "expression") throw notAllowed("a loop that does more than print");
      body.push(statement.value);
      this.end();
    }
    return { type: "loop", line, name, source, body };
  }
}
