/** The options that several commands share, and the parsers of their values. */
import { InvalidArgumentError, Option } from "commander";
import { ORDERS } from "../anf/monomial.js";
import { INPUT_FORMATS } from "../formats/input.js";
import { ALGORITHMS } from "../groebner/events.js";
import { KIND_NAMES } from "../puzzles/kinds/index.js";
import { ENCODINGS } from "../puzzles/model.js";

export const flag = (name: string, description: string): Option => new Option(name, description);

export const choice = (name: string, description: string, choices: readonly string[]): Option =>
  flag(name, description).choices(choices);

export const integer = (name: string, description: string, least = 1, most = Number.MAX_SAFE_INTEGER): Option =>
  flag(name, description).argParser((text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `Expected a whole number ${most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of at least ${least}`}.`,
    );
  });

/** Two whole numbers, as the pattern's groups. A missing second is the first again. */
export const pair = <T>(
  name: string,
  description: string,
  pattern: RegExp,
  example: string,
  make: (a: number, b: number) => T,
): Option =>
  flag(name, description).argParser((text) => {
    const match = pattern.exec(text);
    if (!match) throw new InvalidArgumentError(`Expected something like ${example}.`);
    return make(Number(match[1]), Number(match[2] ?? match[1]));
  });

export const size = (description: string): Option =>
  pair("--size <ROWSxCOLS>", description, /^(\d+)(?:[x×](\d+))?$/i, "6x8", (a, b) => [a, b]);
export const json = (): Option => flag("--json", "print JSON");
export const order = (): Option => choice("--order <order>", "the monomial order, deglex by default", ORDERS);
export const encoding = (others: readonly string[] = []): Option =>
  choice("--encoding <name>", `how one loop is written${others.length > 0 ? ", or how DIMACS clauses are" : ""}`, [
    ...ENCODINGS,
    ...others,
  ]);
export const maxDegree = (): Option => integer("--max-degree <D>", "give no window a higher degree bound");
export const jobs = (description: string): Option => integer("--jobs [N]", description, 0, 256).preset("0");
export const part = (verb: string): Option =>
  pair("--part <I/N>", `${verb} only share I of N disjoint ones`, /^(\d+)\/(\d+)$/, "1/4", (index, of) => ({
    index,
    of,
  }));
export const names = (name: string, description: string): Option =>
  flag(name, description).argParser((text) => text.match(/(?:\[[^\]]*\]|[^\s,])+/g) ?? []);
export const variables = (): Option => names("--vars <a,b,c>", "the variables, largest first");
export const table = (): Option => flag("--table <bits>", "a truth table, from all variables 0 to all 1");

export const kind = (): Option => flag("--kind <kind>", `${KIND_NAMES.join(", ")}, or the path of a kind's file`);

export const puzzleOptions = (): Option[] => [kind(), flag("--no-distinct", "let the lines of a binary puzzle repeat")];

export const symbols = (): Option => flag("--symbols <pairs>", "what a grid's symbols stand for, as in 0=b,1=w,_=.");

export const inputOptions = (): Option[] => [
  ...puzzleOptions(),
  symbols(),
  choice("--format <format>", "what the input is, if not as detected", INPUT_FORMATS),
  variables(),
];

export const field = (): Option =>
  flag("--field <field>", "work over Q, or over GF(P) for a prime P, where powers and coefficients count");

export const timeout = (): Option =>
  flag("--timeout <seconds>", "stop each input after this long").argParser((text) => {
    if (Number(text) > 0) return Number(text);
    throw new InvalidArgumentError("Expected a positive number of seconds.");
  });

export const memory = (): Option =>
  integer("--memory <MB>", "stop when the engine needs more than this, 4096 by default");

export const engineFlags = (): Option[] => [
  choice("--algorithm <name>", "the Gröbner basis algorithm", ALGORITHMS),
  timeout(),
  memory(),
  flag("--verbose", "print F4's table of rounds on standard error"),
];
