/** msolve's input: a line of variables, the characteristic, then polynomials separated by commas. */
import type { Terms } from "../../anf/terms.js";
import type { System } from "../../solve/system.js";
import { at, InputError, quote } from "../../support/errors.js";
import { linesOf, withoutComment } from "../text.js";
import { PolynomialReader, systemOfTerms } from "./polynomials.js";
import { VariableCollector } from "./variables.js";

export const isMsolve = ([first = "", second = ""]: readonly string[]): boolean =>
  /^[a-z_]\w*(\s*,\s*[a-z_]\w*)*,?$/i.test(first) && /^\d+$/.test(second) && (first.includes(",") || second === "2");

export async function readMsolve(text: string): Promise<System> {
  const [header, field, ...body] = linesOf(text)
    .map(({ text: line, number }) => ({ text: withoutComment(line).trim(), number }))
    .filter((line) => line.text !== "");
  if (!field) throw new InputError("expected a line of variables and a line with the characteristic", { line: 1 });
  if (field.text !== "2")
    throw new InputError(`the characteristic must be 2, not ${quote(field.text)}`, { line: field.number });
  const names = header.text
    .replace(/,$/, "")
    .split(",")
    .map((name) => name.trim());
  const reader = new PolynomialReader(at({ line: header.number }, () => new VariableCollector(names)));

  const polynomials: Terms[] = [];
  let pending = { text: "", number: 0 };
  const finish = async (): Promise<void> => {
    if (pending.text) polynomials.push(await reader.read(pending));
    pending = { text: "", number: 0 };
  };
  for (const line of body) {
    for (const [i, piece] of line.text.split(",").entries()) {
      if (i > 0) await finish();
      if (piece.trim()) pending = { text: `${pending.text} ${piece}`, number: pending.number || line.number };
    }
  }
  await finish();
  return systemOfTerms(reader.variables, polynomials);
}
