/** Polynomials separated by commas, over any number of lines: in brackets, as programs print them, or as msolve reads them. */

import type { FieldSystem } from "../../fields/basis.js";
import type { System } from "../../solve/system.js";
import { at, InputError } from "../../support/errors.js";
import { contentLines, type Line, type Reading } from "../text.js";
import { SystemBuilder } from "./builder.js";
import { separated } from "./commas.js";
import { fieldToUse, readOverField } from "./over-field.js";
import { hasKeyword } from "./spelling.js";
import { listedNames, VariableCollector } from "./variables.js";

const CLOSING: Readonly<Record<string, string>> = { "[": "]", "{": "}", "<": ">", "⟨": "⟩" };

/** An opening bracket, perhaps after `name =`. */
const OPENING = /^(?:\w+ ?:?= ?)?([[<⟨]|\{(?! ?["']))/;
const OPERATOR = /[\p{L}\d)\]]["']? ?([+*&|]|==) ?[\p{L}\d(!&|]|\p{L}(\^\d| - )/u;
const NAMES_ALONE = /^[^"']*[{<⟨] ?\p{L}[\p{L}\d_, ]*[}>⟩]/u;

/** The list must have something that no matrix of cells or record has. */
export const isPolynomialList = (lines: readonly string[]): boolean => {
  const text = lines.slice(0, 50).join(" ");
  const isMatrix = /^[^[{]*[[{] ?[[{]/.test(text) || isRowList(text);
  return OPENING.test(text) && (OPERATOR.test(text) || NAMES_ALONE.test(text)) && !isMatrix;
};

/** Strings made of a board's symbols. */
const isRowList = (text: string): boolean => /^[^[]*\[( ?["'][-+|*._ \dbwox]*["'],?)+ ?\]?;?$/i.test(text);

export function isMsolve([first = "", second = "", third, fourth]: readonly string[]): boolean {
  const names = /^(0|[2-9]|[1-9]\d+)$/.test(second) && listedNames(first);
  if (
    !names ||
    (second === "0" && (third === undefined || (fourth && !/[-+*,]$/.test(third) && !/^[-+*,]/.test(fourth))))
  )
    return false;
  // With one variable the first two lines could be a board's title and size, or two polynomials.
  const name = names[0].replace(/\W/g, "\\$&");
  return first.includes(",") || second === "2" || new RegExp(`(?<!\\w)${name}\\s*[-+*^]|\\*${name}`).test(third ?? "");
}

/** In Mathematica a space is a product. */
const withTimes = (text: string): string => (hasKeyword(text) ? text : text.replace(/(?<=[\w)\]]) +(?=[\w(])/g, "*"));

export async function readPolynomialList(text: string, reading: Reading): Promise<System | FieldSystem> {
  const lines = [...contentLines(text.replace(/^(\s*\w+ *:?=)(\s*\n\s*)([[{])/, "$1$3$2"))];
  const [start, opening] = OPENING.exec(lines[0].text.replace(/\s+/g, " ")) ?? [];
  if (!start) throw new InputError("the list does not start with [", { line: lines[0].number });
  const closing = CLOSING[opening];
  const body = lines.with(0, { ...lines[0], text: lines[0].text.slice(lines[0].text.indexOf(opening) + 1) });
  const last = body[body.length - 1];
  if (!last.text.replace(/\s*[;:]$/, "").endsWith(closing))
    throw new InputError(`the list does not end in ${closing}: is the file cut short?`, { line: last.number });
  body[body.length - 1] = { ...last, text: last.text.slice(0, last.text.lastIndexOf(closing)) };
  if (reading.field) return readOverField(separated(body), { field: reading.field }, reading);
  const items = [...separated(body)].map((item) => (closing === "}" ? { ...item, text: withTimes(item.text) } : item));
  return (await new SystemBuilder(new VariableCollector(), reading).addAll(items)).build();
}

/** A line of variables, the characteristic, then the polynomials. */
export async function readMsolve(text: string, reading: Reading): Promise<System | FieldSystem> {
  const lines = contentLines(text);
  const [header, field] = [lines.next().value, lines.next().value] as (Line | undefined)[];
  const names = header && listedNames(header.text);
  if (!names || !field)
    throw new InputError("expected a line of variables and a line with the characteristic", { line: 1 });
  const own = fieldToUse(field.text === "2" ? undefined : field.text, reading, field.number);
  if (own) return readOverField(separated(lines), { field: own, variables: names, order: "degrevlex" }, reading);
  const variables = at({ line: header.number }, () => new VariableCollector(names));
  return (await new SystemBuilder(variables, reading).addAll(separated(lines))).build();
}
