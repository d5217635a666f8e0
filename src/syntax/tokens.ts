/** A script's text as a stream of tokens. */

import { InputError, quote } from "../support/errors.js";

export interface Token {
  /** A `newline` is given only where it ends a statement. */
  readonly type: "name" | "number" | "string" | "symbol" | "newline" | "end";
  /** For a string, what stands between its quotes. */
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export interface Spelling {
  readonly comment: RegExp;
  /** Whether the end of a line ends a statement, as a semicolon always does. */
  readonly endsAtLines: boolean;
  /** Singular's ways: names are declared with one of these types, and `2xy3` is the monomial 2·x·y³. */
  readonly types?: readonly string[];
}

const SPACE = /[^\S\n]+|\\\n/y;
/** People add lines like these to a script in any language. */
const COMMENT_LINE = /(# |\/\/).*/y;
/** An f-string may hold names, but no call, which could be a request for a basis. */
const STRING = /"""[\s\S]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|f"[^"(\n]*"|f'[^'(\n]*'/y;
const NAME = /[\p{L}_][\p{L}\d_]*/uy;
/** Singular takes `2xy` and `1/2x` as one word each, so that `2xy^2` is the square of 2xy. */
const MONOMIAL = /\d+(\/\d+\w*|[a-z]\w*)/iy;
const NUMBER = /\d+/y;
const SYMBOL = /\*\*|\.\.|&&|->|=>|[-+*:=!]=|[!-/:-@[-^{-~]/y;

export function* tokensOf(text: string, { comment, endsAtLines, types }: Spelling): Generator<Token, never> {
  let [position, line, lineStart, depth] = [0, 1, 0, 0];
  let isLineEmpty = true;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    if (!found) return undefined;
    if (found.includes("\n")) line += found.split("\n").length - 1;
    position += found.length;
    return found;
  };
  const next = (): Pick<Token, "type" | "text"> => {
    const string = take(STRING);
    if (string) return { type: "string", text: string.replace(/^f?("""|["'])([\s\S]*)\1$/, "$2") };
    const name = take(NAME) ?? (types && take(MONOMIAL));
    if (name) return { type: "name", text: name };
    const number = take(NUMBER);
    if (number) return { type: "number", text: number };
    const symbol = take(SYMBOL);
    if (!symbol) throw new InputError(`${quote(text[position])} has no meaning here`, { line });
    depth += Number("([{".includes(symbol)) - Number(")]}".includes(symbol));
    return { type: "symbol", text: symbol };
  };

  while (position < text.length) {
    const column = position - lineStart;
    if (text[position] === "\n") {
      if (endsAtLines && depth <= 0) yield { type: "newline", text: "", line, column };
      lineStart = ++position;
      line++;
      isLineEmpty = true;
    } else if (!take(SPACE) && !take(comment) && !(isLineEmpty && take(COMMENT_LINE))) {
      isLineEmpty = false;
      yield { line, column, ...next() };
    }
  }
  for (;;) yield { type: "end", text: "", line: text.trimEnd().split("\n").length, column: 0 };
}
