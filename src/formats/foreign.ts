/** Well-known formats that we do not read. Naming one is kinder than a complaint about its first line. */

import { InputError } from "../support/errors.js";
import { isScript } from "./scripts/read.js";
import { isPlainSum, leadingLines } from "./text.js";

const AS_CNF = "Convert it to DIMACS CNF first";
const AS_BNET = 'Write it as a .bnet file, with a line "name, formula" for each node';
const AS_POLYNOMIALS = "Give its polynomials, one to a line";

const FORMATS: readonly (readonly [sign: RegExp, name: string, wayOut: string])[] = [
  [/^a[ai]g \d+ \d+ \d+ \d+ \d+/, "an AIGER circuit", `${AS_CNF}, with aigtocnf`],
  [/^\.(model|names|latch|subckt) \S/, "a BLIF circuit", `${AS_CNF}, with ABC's write_cnf`],
  [/^\.[io] \d+$/, "an Espresso PLA table", `${AS_CNF}, with ABC's write_cnf`],
  [/^(INPUT|OUTPUT)\(\w+\)$/, "an ISCAS bench netlist with gates as functions", AS_CNF],
  [/^module \w+ ?[(;#]|^endmodule$/, "a Verilog module", `${AS_CNF}, with Yosys`],
  [/^entity \w+ is\b|^library ieee;/i, "a VHDL design", AS_CNF],
  [/^\d+ \d+( \d+)+ (XOR|AND|INV)$/, "a Bristol circuit", AS_CNF],
  [/^\d+ sort (bitvec|array) \d/, "a BTOR2 model", AS_CNF],
  [/^\((set-logic|set-info|declare-(fun|const)|assert)\b/, "an SMT-LIB script", AS_CNF],
  [/^\* #variable= ?\d|^([-+]?\d+ ~?x\d+ )+(>=|=) -?\d+ ?;$/, "an OPB file of pseudo-Boolean constraints", AS_CNF],
  [/^p inccnf\b/, "incremental CNF (iCNF)", "Put its cubes into a plain DIMACS file as clauses"],
  [/^p (edge|col) \d+ \d+/, "a DIMACS graph", "Write the question about it as clauses or polynomials"],
  [/^(cnf|fof)\(\w+, ?\w+,/, "a TPTP problem", AS_CNF],
  [/^constraint .*;$|^solve (satisfy|minimize|maximize)\b/, "a MiniZinc model", AS_CNF],
  [/^(subject to|such that)$/i, "a linear program in LP format", AS_CNF],
  [/^[a-z]\w*\([\w, ]+\)( ?:-.*|\.)$/, "a logic program (ASP or Prolog)", "Type its puzzle as a grid"],
  [/^\$\w+ ?: ?\S|^\w+ -[|?]\?? \w+$/, "an AEON model", `${AS_BNET}. AEON can export one`],
  [/^\w+ ?\* ?= ?(?!=)\S/, "a BooleanNet model", AS_BNET],
  [/^\w+ ?[([] ?t ?\+ ?1 ?[)\]] ?=/, "a list of update rules in time", AS_BNET],
  [/^<sbml\b/, "an SBML model", AS_BNET],
  [/^<svg\b/, "an SVG picture", "Type the grid"],
  [/^<(\?xml|!DOCTYPE|html\b)/i, "an XML or HTML document", "Copy the puzzle or the polynomials out of it"],
  [/^with ?\((Groebner|PolynomialIdeals)\)|Groebner(\[|:-)Basis/, "a Maple script", AS_POLYNOMIALS],
  [/^using (Oscar|Groebner|AbstractAlgebra|Nemo)\b/, "a Julia script", AS_POLYNOMIALS],
  [/^[uU]se .*(QQ|ZZ).*\[.*;$/, "a CoCoA script", AS_POLYNOMIALS],
];

/** A format shows itself early, and a large file should not be searched through. */
const MAX_CHARACTERS = 20_000;

export function refuseForeignFormat(text: string): void {
  const lines = text.slice(0, MAX_CHARACTERS).split("\n");
  for (let i = 0; i < lines.length; i++) {
    if (isPlainSum(lines[i])) continue;
    const line = lines[i].slice(0, 300).trim().replace(/\s+/g, " ");
    if (/^(#|\/\/|--|c )/.test(line)) continue;
    const [, name, wayOut] = FORMATS.find(([sign]) => sign.test(line)) ?? [];
    if (!name) continue;
    // A script's reader knows best what is wrong with one of its lines.
    if (isScript(leadingLines(text))) return;
    const reason = `this is ${name}, which we do not read. ${wayOut}. The formats that we read are in docs/formats.md`;
    throw new InputError(reason, { line: i + 1 });
  }
}
