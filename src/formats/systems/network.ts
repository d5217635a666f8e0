/** Boolean networks (`.bnet`): a line `name, formula` for each node. The solutions are the steady states. */

import type { System } from "../../solve/system.js";
import { InputError, quote } from "../../support/errors.js";
import { doubt } from "../../support/notes.js";
import { contentLines, type Reading, withoutComment } from "../text.js";
import { SystemBuilder } from "./builder.js";
import { KEYWORDS } from "./spelling.js";
import { VariableCollector } from "./variables.js";

const HEADER = /^targets\s*,\s*(factors|functions)\b/i;
const NODE = /^([\p{L}_][\p{L}\p{N}_]*)\s*,(.*)$/u;
const STRAY = /[^\p{L}\p{N}_\s&|!()]|(?<![\p{L}\p{N}_])(?:[2-9]|[01][\p{L}\p{N}_])[\p{L}\p{N}_]*/u;

export const isNetwork = (lines: readonly string[]): boolean =>
  HEADER.test(lines[0] ?? "") ||
  (lines.some((line) => /[&|!]/.test(line)) &&
    lines.every((line) => !STRAY.test(NODE.exec(withoutComment(line))?.[2] ?? ",")));

export async function readNetwork(text: string, reading: Reading): Promise<System> {
  const lines = [...contentLines(text.replace(/#.*/g, ""))];
  if (HEADER.test(lines[0]?.text ?? "")) lines.shift();
  else reading.notify(doubt("read as a Boolean network, whose solutions are its steady states"));
  if (lines.length === 0) throw new InputError('expected a line "name, formula" for each node', { line: 1 });
  const defined = new Map<string, number>();
  const equations = lines.map(({ text: content, number: line }) => {
    const [, name, formula] = NODE.exec(content) ?? [];
    if (!formula?.trim() || KEYWORDS.has(name.toLowerCase()))
      throw new InputError(`expected "name, formula", found ${quote(content)}`, { line });
    const stray = STRAY.exec(formula) ?? /[\p{L}\p{N}_)](?:\s*[(!]|\s+[\p{L}\p{N}_])|\)[\p{L}\p{N}_]/u.exec(formula);
    if (stray)
      throw new InputError(
        `unexpected ${quote(stray[0])}: a node's formula has names, 0 and 1, joined by & | ! and brackets`,
        { line },
      );
    if (defined.has(name))
      throw new InputError(`${name} has a formula already, on line ${defined.get(name)}`, { line });
    defined.set(name, line);
    return { text: `${name} = ${formula}`, number: line };
  });
  const builder = new SystemBuilder(new VariableCollector(), { ...reading, notify: () => {} });
  return (await builder.addAll(equations)).build();
}
