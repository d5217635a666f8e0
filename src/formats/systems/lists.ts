/** Polynomials separated by commas, over any number of lines: in brackets, as programs print them, or as msolve reads them. */

import type { System } from "../../solve/system.js";
import { at, InputError, quote } from "../../support/errors.js";
import { contentLines, type Line, type Reading } from "../text.js";
import { SystemBuilder } from "./builder.js";
import { listedNames, VariableCollector } from "./variables.js";

/** `[`, perhaps after `name =`, and then something that no matrix of cells has. */
export const isPolynomialList = (lines: readonly string[]): boolean => {
  const text = lines.slice(0, 50).join(" ");
  return (
    /^(\w+ ?:?= ?)?\[/.test(text) &&
    /[\p{L}\d)\]]["']? ?[+*] ?[\p{L}\d(]/u.test(text) &&
    !/^[^[]*\[ ?[[{]/.test(text) &&
    !isRowList(text)
  );
};

/** Strings made of a board's symbols. */
const isRowList = (text: string): boolean => /^[^[]*\[( ?["'][-+|*._ \dbwox]*["'],?)+ ?\]?;?$/i.test(text);

export function isMsolve([first = "", second = "", third]: readonly string[]): boolean {
  const names = /^(0|[1-9]\d*)$/.test(second) && listedNames(first);
  if (!names) return false;
  // With one variable the first two lines could be a board's title and size, or two polynomials.
  return (
    first.includes(",") ||
    second === "2" ||
    (second !== "1" &&
      new RegExp(`(?<!\\w)${names[0].replace(/\W/g, "\\$&")}\\s*[-+*^]|\\*${names[0].replace(/\W/g, "\\$&")}`).test(
        third ?? "",
      ))
  );
}

async function addSeparated(builder: SystemBuilder, lines: Iterable<Line>): Promise<void> {
  let pending = "";
  let start = 0;
  const finish = async (): Promise<void> => {
    const text = pending.trim().replace(/^(["'])(.*)\1$/, "$2");
    if (text && !builder.addExpanded(text, start)) await builder.addFormula(text, start);
    pending = "";
  };
  for (const { text, number } of lines) {
    // A comma before a digit and a closing bracket is inside a name, such as k[1,2].
    for (const [i, piece] of text.split(/,(?! ?\d+(?:, ?\d+){0,8}[\])])/).entries()) {
      if (i > 0) await finish();
      if (pending === "") start = number;
      if (piece.trim()) pending += ` ${piece}`;
    }
  }
  await finish();
}

export async function readPolynomialList(text: string, { budget }: Reading): Promise<System> {
  const lines = [...contentLines(text)];
  const last = lines[lines.length - 1];
  if (!/\]\s*;?$/.test(last.text))
    throw new InputError("the list does not end in ]: is the file cut short?", { line: last.number });
  lines[lines.length - 1] = { ...last, text: last.text.slice(0, last.text.lastIndexOf("]")) };
  const first = lines.findIndex((line) => line.text.includes("["));
  if (first < 0) throw new InputError("the list does not start with [", { line: lines[0].number });
  const body = lines.slice(first);
  body[0] = { ...body[0], text: body[0].text.slice(body[0].text.indexOf("[") + 1) };
  const builder = new SystemBuilder(new VariableCollector(), budget);
  await addSeparated(builder, body);
  return builder.build();
}

/** A line of variables, the characteristic, then the polynomials. */
export async function readMsolve(text: string, { budget }: Reading): Promise<System> {
  const lines = contentLines(text);
  const [header, field] = [lines.next().value, lines.next().value] as (Line | undefined)[];
  const names = header && listedNames(header.text);
  if (!names || !field)
    throw new InputError("expected a line of variables and a line with the characteristic", { line: 1 });
  if (field.text !== "2") {
    throw new InputError(`the characteristic must be 2, not ${quote(field.text)}`, { line: field.number });
  }
  const builder = new SystemBuilder(
    at({ line: header.number }, () => new VariableCollector(names)),
    budget,
  );
  await addSeparated(builder, lines);
  return builder.build();
}
