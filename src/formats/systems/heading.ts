/**
 * Our own plain format for a system. Its heading leaves nothing to guess:
 *
 *     field: Boolean
 *     variables: a, b, c
 *     order: lex
 *     a*b + c
 */

import { BOOLEAN } from "../../anf/element.js";
import { ORDERS } from "../../anf/monomial.js";
import type { FieldSystem } from "../../fields/basis.js";
import { type System, systemOfForms } from "../../solve/system.js";
import { at, InputError, oneOf, quote } from "../../support/errors.js";
import { omission } from "../../support/notes.js";
import { parseJson } from "../puzzles/json.js";
import { contentLines, type Line, type Reading } from "../text.js";
import { SystemBuilder } from "./builder.js";
import { separated } from "./commas.js";
import { fieldToUse, readOverField } from "./over-field.js";
import { listedNames, VariableCollector } from "./variables.js";

const HEADING_LINE = /^(field|variables|order|projection)\s*:(?!=)\s*(.*)$/i;

export const hasHeading = (lines: readonly string[]): boolean => HEADING_LINE.test(lines[0] ?? "");

function namesOn({ text, number }: Line): string[] {
  const names = text === "" ? [] : listedNames(text);
  if (!names) throw new InputError(`expected names with commas between them, found ${quote(text)}`, { line: number });
  return names;
}

export async function readWithHeading(text: string, reading: Reading): Promise<System | FieldSystem> {
  const lines = [...contentLines(text)];
  const heading = new Map<string, Line>();
  for (const { text: content, number } of lines) {
    const [, key, value] = HEADING_LINE.exec(content) ?? [];
    if (!key) break;
    if (heading.has(key.toLowerCase())) throw new InputError(`the heading gives "${key}" twice`, { line: number });
    heading.set(key.toLowerCase(), { text: value, number });
  }
  const entry = <T>(key: string, read: (line: Line) => T): T | undefined => {
    const line = heading.get(key);
    return line && at({ line: line.number }, () => read(line));
  };
  const variables = entry("variables", (line) => new VariableCollector(namesOn(line))) ?? new VariableCollector();
  const order = entry("order", (line) => oneOf("order", line.text, ORDERS));
  const declared = heading.get("field");
  const field = fieldToUse(declared?.text === BOOLEAN ? undefined : declared?.text, reading, declared?.number);
  if (field && heading.has("projection"))
    throw new InputError("a projection is only for a Boolean system", { line: heading.get("projection")?.number });
  if (field) {
    const polynomials = lines.slice(heading.size).flatMap((line) => [...separated([line])]);
    return readOverField(polynomials, { field, variables: entry("variables", namesOn), order }, reading);
  }
  const shown = entry("projection", (line) => namesOn(line).map((name) => variables.names[variables.indexOf(name)]));
  const builder = await new SystemBuilder(variables, reading, text.length).addAll(lines.slice(heading.size));
  const system = builder.build(undefined, shown);
  return order ? systemOfForms(system.ring.withOrder(order), system.statements, system) : system;
}

export const isSystemRecord = (text: string): boolean => /^\s*\{/.test(text) && /"polynomials"\s*:/.test(text);

/** The same as a JSON record, which `boolbasis read --json` writes. */
export function readSystemRecord(text: string, reading: Reading): Promise<System | FieldSystem> {
  const { polynomials, ...fields } = parseJson(text) as Record<string, unknown>;
  if (!Array.isArray(polynomials) || polynomials.some((each) => typeof each !== "string" || each.includes("\n")))
    throw new InputError('"polynomials" must be a list of strings, each on one line');
  const heading = Object.entries(fields).flatMap(([key, value]) => {
    if (HEADING_LINE.test(`${key}:`)) return `${key}: ${[value].flat().join(", ")}`;
    if (!/^(id|format|kind|notes)$/.test(key))
      reading.notify(omission(`we do not know what ${quote(key)} means, so the system is read without that`));
    return [];
  });
  return readWithHeading([...heading, ...polynomials].join("\n"), reading);
}
