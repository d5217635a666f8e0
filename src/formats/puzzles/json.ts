/** JSON, and the lists of Python and its like: `grid = [[None, 1], (0, NaN),]`. */

import { InputError } from "../../support/errors.js";
import { checkPuzzleSize } from "./table.js";

const MAX_DEPTH = 50;

const withoutCommentLines = (text: string): string => text.replace(/^[ \t]*(#|\/\/).*/gm, "");

/** `grid = `, `const grid = ` or `np.array(`. */
const ASSIGNMENT = /^\s*(?:(?:const|let|var) )?(?:[a-z_]\w* ?= ?)?(?:[\w.]*(?:array|matrix)\()?/i;

export const looksLikeJson = (text: string): boolean =>
  /^\s*(\{|[[(]\s*(#.*\s*)?["'[({])/.test(withoutCommentLines(text.slice(0, 5000)).replace(ASSIGNMENT, ""));

const WORDS = new Map(
  Object.entries({ none: "null", nan: "null", "np.nan": "null", undefined: "null", "(": "[", ")": "]" }),
);

/** The same value in JSON, with its lines where they were. */
function asJson(text: string): string {
  const [opening] = ASSIGNMENT.exec(text) ?? [""];
  const value = text.slice(opening.length).trimEnd().replace(/;$/, "");
  return (opening.replace(/[^\n]/g, "") + (opening.endsWith("(") ? value.replace(/\)$/, "") : value))
    .replace(/"(?:[^"\\\n]|\\.)*"|'([^'\n]*)'|(?:#|\/\/).*|[a-z_][\w.]*|[()]/gi, (token, quoted?: string) => {
      if (quoted !== undefined) return JSON.stringify(quoted);
      if (/^[#/]/.test(token)) return "";
      return token[0] === '"'
        ? token
        : (WORDS.get(token.toLowerCase()) ?? (token.length === 1 ? `"${token}"` : token.toLowerCase()));
    })
    .replace(/"(?:[^"\\\n]|\\.)*"|,(?=\s*[\]}])|(?<=\d)\.(?!\d)/g, (token) => (token[0] === '"' ? token : ""));
}

export function parseJson(given: string): unknown {
  const text = withoutCommentLines(given);
  if (new RegExp(`^(\\s*[[(]){${MAX_DEPTH}}`).test(text))
    throw new InputError(`this list is nested more than ${MAX_DEPTH} deep`, { line: 1 });
  try {
    return JSON.parse(text);
  } catch {
    checkPuzzleSize(text);
  }
  const json = asJson(text);
  try {
    return JSON.parse(json);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
    throw new InputError("this is not valid JSON", { line: json.slice(0, position).split("\n").length });
  }
}

/** A list that is empty, or starts with a record. */
export const isListOfRecords = (text: string): boolean =>
  /^\s*\[\s*(\{|\]\s*$)/.test(withoutCommentLines(text.slice(0, 5000)));
