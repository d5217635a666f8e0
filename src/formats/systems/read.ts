import { variablesOfFactored } from "../../anf/factored.js";
import { literalOf, ZERO } from "../../anf/literal.js";
import { Ring } from "../../anf/polynomial.js";
import { FieldSystem } from "../../fields/basis.js";
import { fieldOf } from "../../fields/field.js";
import { renamedStatement, type System, systemOfForms } from "../../solve/system.js";
import { Budget, type BudgetOptions } from "../../support/budget.js";
import { InputError, located, oneOf } from "../../support/errors.js";
import { plural } from "../../support/limits.js";
import { convention, type NoteOptions, notifierOf } from "../../support/notes.js";
import { noteMeaningfulComments } from "../comments.js";
import { refuseForeignFormat } from "../foreign.js";
import { isScript, readScript } from "../scripts/read.js";
import { decodeText, leadingLines, type Reading } from "../text.js";
import { isBareDimacs, isDimacs, readDimacs } from "./dimacs.js";
import { hasHeading, isSystemRecord, readSystemRecord, readWithHeading } from "./heading.js";
import { isMsolve, isPolynomialList, readMsolve, readPolynomialList } from "./lists.js";
import { isMq, readMq } from "./mq.js";
import { isNetwork, readNetwork } from "./network.js";
import { readPolynomials } from "./polynomials.js";

export const SYSTEM_FORMATS = ["anf", "bosphorus", "msolve", "mq", "dimacs", "script", "bnet"] as const;
export type SystemFormat = (typeof SYSTEM_FORMATS)[number];

export interface ReadSystemOptions extends BudgetOptions, NoteOptions {
  /** Detected if left out. `anf` is one polynomial or formula a line. */
  readonly format?: SystemFormat;
  /** The variables from the largest down. By default they are the file's, in the natural order of their names. */
  readonly variables?: readonly string[];
  readonly source?: string;
  /** `"Q"` or a prime takes the system over that field. Without it a system is Boolean, unless the input declares a field. */
  readonly field?: string | number;
}

export type OverField = { readonly field: string | number };

const BOOLEAN_FORMATS: readonly SystemFormat[] = ["dimacs", "mq", "bnet", "bosphorus"];

interface Dialect {
  /** The `format` that asks for it. */
  readonly format: SystemFormat;
  /** Whether the text shows that it is in this dialect. `lines` are its first, without comments. */
  shows(lines: readonly string[], text: string): boolean;
  read(text: string, reading: Reading): System | FieldSystem | Promise<System | FieldSystem>;
}

/** The first that the text shows is taken. A `format` that is given falls back on its own last. */
const DIALECTS: readonly Dialect[] = [
  { format: "anf", shows: (_, text) => isSystemRecord(text), read: readSystemRecord },
  { format: "dimacs", shows: (lines, text) => isDimacs(text) || isBareDimacs(lines), read: readDimacs },
  { format: "mq", shows: isMq, read: readMq },
  { format: "anf", shows: (lines) => lines.some((line) => line.startsWith("c variable ")), read: readPolynomials },
  { format: "anf", shows: hasHeading, read: readWithHeading },
  { format: "script", shows: isScript, read: readScript },
  { format: "bnet", shows: isNetwork, read: readNetwork },
  { format: "msolve", shows: isMsolve, read: readMsolve },
  { format: "anf", shows: isPolynomialList, read: readPolynomialList },
  { format: "anf", shows: () => false, read: readPolynomials },
  { format: "bosphorus", shows: () => false, read: (text, reading) => readPolynomials(text, reading, true) },
];

function shownDialect(text: string, dialects = DIALECTS): Dialect | undefined {
  const lines = leadingLines(text).filter((line) => !/^(#|\/\/)/.test(line));
  return dialects.find((dialect) => dialect.shows(lines, text));
}

export const showsSystem = (text: string): boolean => shownDialect(text) !== undefined;

/** Asynchronous because mathjs is loaded only when a formula needs it. */
export function readSystem(input: string | Uint8Array, options: ReadSystemOptions & OverField): Promise<FieldSystem>;
export function readSystem(input: string | Uint8Array, options?: ReadSystemOptions): Promise<System>;
export async function readSystem(
  input: string | Uint8Array,
  options: ReadSystemOptions = {},
): Promise<System | FieldSystem> {
  return (await readSystemAndFormat(input, options)).input;
}

export async function readSystemAndFormat(
  input: string | Uint8Array,
  options: ReadSystemOptions,
): Promise<{ input: System | FieldSystem; format: SystemFormat }> {
  try {
    const field = options.field === undefined ? undefined : fieldOf(options.field).name;
    const reading = { notify: notifierOf(options), budget: new Budget(options), field, variables: options.variables };
    const text = decodeText(input);
    if (!options.format) refuseForeignFormat(text);
    const isCnf = /\.(cnf|dimacs)$/i.test(options.source ?? "") && /^\s*-?\d+\s+-?\d/m.test(text);
    const named = isCnf ? "dimacs" : /\.bnet$/i.test(options.source ?? "") ? "bnet" : "anf";
    const format = oneOf("format", options.format ?? named, SYSTEM_FORMATS);
    const asked = DIALECTS.filter((dialect) => dialect.format === format);
    const dialect =
      shownDialect(text, options.format || named === "bnet" ? asked : DIALECTS) ?? asked[asked.length - 1];
    if (field && BOOLEAN_FORMATS.includes(dialect.format))
      throw new InputError(`the format ${dialect.format} is only for Boolean systems, so it does not go with --field`);
    const system = await dialect.read(text, reading);
    noteMeaningfulComments(
      text,
      reading.notify,
      (comment) => system instanceof FieldSystem && !/^\w+\s*[:=]/.test(comment),
    );
    if (system instanceof FieldSystem) return { input: system, format: dialect.format };
    const { shown } = system;
    if (shown) reading.notify(convention(`solve and count take the projection on ${plural(shown.length, "variable")}`));
    return { input: options.variables ? withVariables(system, options.variables) : system, format: dialect.format };
  } catch (error) {
    throw located(error, { source: options.source });
  }
}

/** The same system over these variables, which must include all that occur in it. */
export function withVariables({ ring, statements, shown, title }: System, variables: readonly string[]): System {
  const wider = new Ring(variables, ring.order);
  const listed = new Set(variables);
  const used = statements.flatMap((each) => ("formula" in each ? variablesOfFactored(each.formula) : each.variables));
  const missing = [...(shown ?? []), ...used].find((v) => !listed.has(ring.variables[v]));
  if (missing !== undefined)
    throw new InputError(`${ring.variables[missing]} occurs in the system, but --vars does not list it`);
  const images = ring.variables.map((name) => (listed.has(name) ? literalOf(wider.indexOf(name)) : ZERO));
  const renamed = statements.map((each) => renamedStatement(each, images));
  return systemOfForms(wider, renamed, { title, shown: shown?.map((v) => images[v] >> 1) });
}
