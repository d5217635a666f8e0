/** Short scripts of algebra systems, and ideals as those print them. They are read as data: nothing is executed. */

import { INDICES, isVariableName } from "../../anf/parse.js";
import { type System, systemOfForms } from "../../solve/system.js";
import type { Budget } from "../../support/budget.js";
import { at, InputError, quote } from "../../support/errors.js";
import type { Line, Reading } from "../text.js";
import { SystemBuilder } from "./builder.js";
import { isFieldEquation } from "./doubts.js";
import { splitOutside, withTimes } from "./lists.js";
import { ringOf, type ScriptRing } from "./script-rings.js";
import { VariableCollector } from "./variables.js";

const PROMPT = /^[ \t]*(?:sage: |\.{3,}: |> |i\d+ : |In\[\d+\]:= )/gm;
const COMMENT = /\/\*[\s\S]*?\*\/|\(\*[\s\S]*?\*\)|(?:#|\/\/|(?<!\S)--(?!>)).*/g;
const DECLARES_RING =
  /PolynomialRing\s*\(|^ring\s+\w+\s*=|=\s*\(?(ZZ\s*\/\s*\d+|GF\s*\(?[\d^]+\)?|FiniteField\(\d+\)|QQ|ZZ|RR|CC)\)?\s*\[/;
const PRINTS_IDEAL = /^(Ideal (of|\(.*)|(o\d+ = |\w+ ?= ?)?ideal ?\(|_\[1\]=|(\w+ ?= ?)?(GroebnerBasis|Solve)\[\s*\{)/;
/** These could change an ideal in a way that only running them shows. */
const CHANGES =
  /^(for|while|if|proc|def)\b.*[^=<>!]=(?![=>])|\.(append|extend|pop|remove|insert)\(|^(Append|Include|Remove)\b|^qring\b|^\w+\[.*\]\s*:?=/s;

export const isScript = (lines: readonly string[]): boolean =>
  lines.slice(0, 200).some((line) => [DECLARES_RING, PRINTS_IDEAL].some((sign) => sign.test(line.replace(PROMPT, ""))));

/** A printed ideal as the script that would make it. The lines stay where they are. */
function asScript(text: string): string {
  const sage =
    /^(\s*)Ideal (\([\s\S]*\)) of (Boolean PolynomialRing|Multivariate Polynomial Ring) in ([\s\S]+?)(?: over (.+))?\s*$/.exec(
      text,
    );
  const ring = (names: string, field?: string): string =>
    `R.<${names.replace(/\s/g, "")}> = ${field ? `PolynomialRing(${field}` : "BooleanPolynomialRing("});`;
  if (sage) return `${sage[1]}${ring(sage[4], sage[5])} I = ideal${sage[2]}`;
  const magma = /^\s*Ideal of (Boolean )?.* over (.+)[\s\S]*?Variables: (.+)[\s\S]*?[Bb]asis:\s*(?=\[)/.exec(text);
  if (magma)
    return `${ring(magma[3], magma[1] ? undefined : magma[2])}${magma[0].replace(/[^\n]/g, "")}I = ${text.slice(magma[0].length)}`;
  const mathematica =
    /^(\s*)(?:\w+ ?= ?)?(?:GroebnerBasis|Solve)\[\s*(\{[^}]*\})\s*,\s*\{([^}]*)\}([^\]]*)\];?\s*$/.exec(text);
  if (mathematica)
    return `${mathematica[1]}${ring(mathematica[3], /Modulus\s*->\s*(\d+)/.exec(mathematica[4])?.[1] ?? "0")} I = ${withTimes(mathematica[2])}`;
  if (!/^\s*_\[1\]=/.test(text)) return text.replace(/^o\d+ : .*/gm, "");
  return `${text.replace(/_\[(\d+)\]=/g, (_, i) => (i === "1" ? "ideal(" : ","))})`;
}

function* statementsOf(text: string): Generator<Line> {
  let number = 1;
  // Where semicolons end the statements, as in Singular and Magma, a line's end does not.
  const hasSemicolons = /^\s*ring\s|:=/m.test(text);
  for (const piece of splitOutside(text.replaceAll("\\\n", " "), ";")) {
    for (const part of hasSemicolons ? [piece] : splitOutside(piece, "\n")) {
      const before = part.slice(0, Math.max(0, part.search(/\S/)));
      if (part.trim()) yield { text: part.trim().replace(/\s+/g, " "), number: number + before.split("\n").length - 1 };
      number += part.split("\n").length - Number(hasSemicolons);
    }
    number -= Number(!hasSemicolons);
  }
}

/** What brackets hold, if they enclose the whole text. */
function enclosed(text: string): string | undefined {
  const inner = text.slice(1, -1);
  return /^[([{]/.test(text) &&
    /[)\]}]$/.test(text) &&
    splitOutside(`${inner};`, ";").length > 1 &&
    splitOutside(text.replace(/[)\]}]/g, "$&;"), ";")[1] === ""
    ? inner
    : undefined;
}

const MAX_DEPTH = 50;
const NAME = new RegExp(`[\\p{L}_][\\p{L}\\p{N}_]*(?:${INDICES.source})?`, "gu");

class Script {
  ring?: ScriptRing;
  /** The generators of the last ideal, or failing that of the last list. */
  ideal?: Line[];
  list?: Line[];
  private readonly words = new Map<string, string>();
  private readonly values = new Map<string, Line[]>();

  constructor(
    /** Singular's `xy2` is x*y^2, where every name is one letter. */
    private isShort: boolean,
    private readonly budget: Budget,
  ) {}

  run({ text, number }: Line): void {
    const ring = ringOf(text, (word) => this.words.get(word) ?? word);
    if (ring && this.ring) throw new InputError("a second ring is declared here: keep one system to a file");
    if (ring) {
      this.ring = ring;
      this.isShort = text.startsWith("ring ") && ring.variables.every(({ length }) => length === 1);
      return;
    }
    if (CHANGES.test(text) || (/^for\b.*:$/.test(text) && !/groebner|variety|gens/.test(text)))
      throw new InputError(
        `scripts are read and not run, so this is too much: ${quote(text)}. Print the ideal, and paste that`,
      );
    const [, type, name, plus, value = text] = /^(?:(\w+) )?(\w+) ?(\+?):?=(?![=>]) ?(.*)$/.exec(text) ?? [];
    if (name) this.words.set(name, value);
    const isIdeal =
      type === "ideal" || /^(\w+\.)?[iI]deal\b/.test(value) || this.values.get(name) === (this.ideal ?? null);
    const source = value.replace(/\.(groebner_basis|variety)\(.*\)$/, "");
    // A basis has the ideal that it was made from.
    if (/^(std|slimgb|groebner|GroebnerBasis|gb|gens gb)\b/.test(source) || (!name && !isIdeal)) return;
    const own = this.itemsOf(plus ? `${name}, ${source}` : source, number, 0);
    if (name) this.values.set(name, own);
    if (isIdeal) this.ideal = own;
    else if (enclosed(source) !== undefined && source[0] !== "(") this.list = own;
  }

  private itemsOf(given: string, number: number, depth: number): Line[] {
    const text = given.trim();
    this.budget.spend(20 * text.length);
    if (depth > MAX_DEPTH) throw new InputError(`this list is nested more than ${MAX_DEPTH} deep`);
    const within = (inner: string): Line[] => this.itemsOf(inner, number, depth + 1);
    const ring = this.ring?.name ?? "R";
    const known = this.values.get(text);
    if (known) return known;
    if (
      ["", ring].includes(text) ||
      /^[\w.]*FieldIdeal\(\w+\)$|^\[(\w+) ?(\^|\*\*) ?2 ?[-+] ?\1 for \1 in [\w.()]+\]$/.test(text)
    )
      return [];
    const wrapped =
      /^\[\w+\((\w+)\) for \1 in (.*)\]$/.exec(text)?.[2] ??
      new RegExp(`^[iI]deal ?< ?${ring} ?\\|(.*)>$`).exec(text)?.[1];
    if (wrapped !== undefined) return within(wrapped);
    const items = splitOutside(text);
    if (items.length > 1) return items.flatMap(within);
    if (text.startsWith("sum(") && enclosed(text.slice(3)) !== undefined)
      return [
        {
          text: within(text.slice(3))
            .map((item) => item.text)
            .join(" + "),
          number,
        },
      ];
    const inner = enclosed(
      text.replace(/^((\w+\.)?[iI]deal|matrix|Sequence) ?/, "").replace(new RegExp(` ?\\* ?${ring}$`), ""),
    );
    if (inner !== undefined) return within(inner.replace(new RegExp(`^ ?${ring} ?\\|`), ""));
    const summands =
      /deal|\[\D/.test(text) || this.values.size > 0 ? splitOutside(text, "+").map((each) => each.trim()) : [];
    const isList = (each: string): boolean =>
      /^\[|deal ?[(<]/.test(each) ||
      (this.values.get(each)?.length ?? 1) !== 1 ||
      this.values.get(each) === (this.ideal ?? null);
    if (summands.length > 1 && summands.some(isList)) return summands.flatMap(within);
    return [{ text: this.polynomial(text, ring), number }];
  }

  /** With what the script has named put in. */
  private polynomial(text: string, ring: string): string {
    const plain = text.replace(new RegExp(`\\b${ring}(?:\\((\\d+)\\)|!(\\d+))|\\b(\\d+)_${ring}\\b`, "g"), "$1$2$3");
    return plain.replace(NAME, (name, index: number) => {
      const value = this.ring?.variables.includes(name) ? undefined : this.values.get(name);
      if (value?.length === 1) return `(${value[0].text})`;
      if (!this.isShort || !/^[a-z\d]+$/i.test(name)) return name;
      const product = name.replace(/([a-z])(\d*)/gi, (_, letter, power) => `*${letter}${power && `^${power}`}`);
      return /\d/.test(plain[index - 1] ?? "") ? product : product.slice(1);
    });
  }
}

export async function readScript(given: string, reading: Reading): Promise<System> {
  const text = given.replace(PROMPT, "").replace(COMMENT, (comment) => comment.replace(/[^\n]/g, ""));
  const body = text.replace(/_\[\d+\]=/g, "");
  const isShort = body !== text && !/[*^(_]|[a-z][01](?!\d)/i.test(body) && /[a-z][a-z\d]/i.test(body);
  if (isShort) reading.notify("read in Singular's short form, where xy2 is x*y^2");
  const script = new Script(isShort, reading.budget);
  for (const statement of statementsOf(asScript(text))) at({ line: statement.number }, () => script.run(statement));
  const { ring } = script;
  const generators = script.ideal ?? script.list;
  if (!generators)
    throw new InputError("this script has no ideal: expected one such as ideal(a*b + c, a + b)", { line: 1 });
  if (ring && !ring.isBoolean && generators.filter((each) => isFieldEquation(each.text)).length < ring.variables.length)
    reading.notify("every variable is taken to be 0 or 1, as if the ideal had the field equations x^2 + x");
  const builder = new SystemBuilder(new VariableCollector(ring?.variables), reading);
  await builder.addAll(generators.filter((each) => !ring || !isFieldEquation(each.text)));
  // Our own exports record the names that they replaced, and the projection.
  const legend = new Map(
    Array.from(given.matchAll(/^(?:#|\/\/|--) (x\d+) = (\S+)$/gm), ([, name, own]) => [name, own]),
  );
  const isRenamed = ring?.variables.every((name) => isVariableName(legend.get(name) ?? ""));
  const shown = /^(?:#|\/\/|--) Projection: (.*)$/m.exec(given)?.[1].match(/[^\s,]+/g) ?? undefined;
  const system = builder.build(isRenamed ? legend : undefined, shown);
  return ring?.order ? systemOfForms(system.ring.withOrder(ring.order), system.statements, system) : system;
}
