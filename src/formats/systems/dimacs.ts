/** DIMACS CNF, with CryptoMiniSat's xor lines. A clause stays a product, so a long one costs nothing to read. */
import { type Form, notAll, sumIs } from "../../anf/form.js";
import { type Literal, literalOf, not } from "../../anf/literal.js";
import { Ring } from "../../anf/polynomial.js";
import { type System, systemOfForms } from "../../solve/system.js";
import { at, InputError, quote } from "../../support/errors.js";
import { range } from "../../support/lists.js";
import { linesOf, type Notify } from "../text.js";
import { checkVariableCount } from "./variables.js";

export const isDimacs = (text: string): boolean => /^[ \t]*p[ \t]+cnf\b/im.test(text);

export function readDimacs(text: string, notify: Notify): System {
  const forms: Form[] = [];
  let header: { variables: number; clauses: number } | undefined;
  let literals: Literal[] = [];
  let isXor = false;
  let lastLine = 1;
  for (const { text: raw, number: line } of linesOf(text)) {
    const content = raw.trim().toLowerCase();
    if (content === "" || content[0] === "c" || content[0] === "#") continue;
    // SATLIB's files end with "%".
    if (content[0] === "%") break;
    lastLine = line;
    if (!header) {
      const match = /^p\s+cnf\s+(\d+)\s+(\d+)$/.exec(content);
      if (!match) throw new InputError(`expected "p cnf VARIABLES CLAUSES", found ${quote(raw)}`, { line });
      header = { variables: Number(match[1]), clauses: Number(match[2]) };
      at({ line }, () => checkVariableCount(Number(match[1])));
      continue;
    }
    if (content[0] === "x" && literals.length === 0) isXor = true;
    for (const token of (isXor ? content.replace(/^x\s*/, "") : content).split(/\s+/)) {
      if (!/^-?\d+$/.test(token)) throw new InputError(`expected a variable's number, found ${quote(token)}`, { line });
      const variable = Math.abs(Number(token));
      if (variable > header.variables)
        throw new InputError(`variable ${variable} is beyond the ${header.variables} declared`, { line });
      if (variable > 0) {
        literals.push(literalOf(variable - 1) ^ (token[0] === "-" ? 1 : 0));
        continue;
      }
      forms.push(isXor ? sumIs(literals, 1) : notAll(literals.map(not)));
      literals = [];
      isXor = false;
    }
  }
  if (!header) throw new InputError('expected a line "p cnf VARIABLES CLAUSES"', { line: 1 });
  if (literals.length > 0)
    throw new InputError("the last clause does not end in 0: is the file cut short?", { line: lastLine });
  if (forms.length !== header.clauses)
    notify(`the header promises ${header.clauses} clauses, but there are ${forms.length}`);
  return systemOfForms(new Ring(range(header.variables).map((i) => `x${i + 1}`)), forms);
}
