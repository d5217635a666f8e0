import { substitute } from "../../anf/form.js";
import { literalOf, ZERO } from "../../anf/literal.js";
import { Ring } from "../../anf/polynomial.js";
import { type System, systemOfForms } from "../../solve/system.js";
import { InputError, located, oneOf } from "../../support/errors.js";
import { decodeText, leadingLines, type Notify } from "../text.js";
import { isDimacs, readDimacs } from "./dimacs.js";
import { isMq, readMq } from "./mq.js";
import { isMsolve, readMsolve } from "./msolve.js";
import { readPolynomials } from "./polynomials.js";

export const SYSTEM_FORMATS = ["anf", "bosphorus", "msolve", "mq", "dimacs"] as const;
export type SystemFormat = (typeof SYSTEM_FORMATS)[number];

export interface ReadSystemOptions {
  /** Detected if left out. `anf` is one polynomial or formula a line. */
  readonly format?: SystemFormat;
  /** The variables from the largest down. By default they are the file's, in the natural order of their names. */
  readonly variables?: readonly string[];
  readonly source?: string;
  readonly onNote?: Notify;
}

/** The format that the text announces by a header, if it does. */
export function announcedFormat(text: string): SystemFormat | undefined {
  const lines = leadingLines(text).filter((line) => !line.startsWith("#"));
  if (isDimacs(text)) return "dimacs";
  if (isMq(lines)) return "mq";
  if (lines.some((line) => line.startsWith("c variable "))) return "anf";
  return isMsolve(lines) ? "msolve" : undefined;
}

/** Asynchronous because mathjs is loaded only when a formula needs it. */
export async function readSystem(input: string | Uint8Array, options: ReadSystemOptions = {}): Promise<System> {
  try {
    const text = decodeText(input);
    const system = await readAs(
      oneOf("format", options.format ?? announcedFormat(text) ?? "anf", SYSTEM_FORMATS),
      text,
      options.onNote ?? (() => {}),
    );
    return options.variables ? withVariables(system, options.variables) : system;
  } catch (error) {
    throw located(error, { source: options.source });
  }
}

function readAs(format: SystemFormat, text: string, notify: Notify): System | Promise<System> {
  if (format === "dimacs") return readDimacs(text, notify);
  if (format === "mq") return readMq(text);
  return format === "msolve" ? readMsolve(text) : readPolynomials(text, notify, format === "bosphorus");
}

/** The same system over these variables, which must include all that occur in it. */
export function withVariables({ ring, problem, title }: System, variables: readonly string[]): System {
  const wider = new Ring(variables, ring.order);
  const listed = new Set(variables);
  const missing = problem.rules.flatMap(({ form }) => form.variables).find((v) => !listed.has(ring.variables[v]));
  if (missing !== undefined)
    throw new InputError(`${ring.variables[missing]} occurs in the system, but --vars does not list it`);
  const images = ring.variables.map((name) => (listed.has(name) ? literalOf(wider.indexOf(name)) : ZERO));
  return systemOfForms(
    wider,
    problem.rules.map(({ form }) => substitute(form, images)),
    title,
  );
}
