import { exportSystem } from "../../formats/export/export.js";
import { type Inspection, inspect, type Totals } from "../../formats/inspect.js";
import type { ExportFormat } from "../../support/choices.js";
import { InputError, printable } from "../../support/errors.js";
import { grouped, plural } from "../../support/limits.js";
import { aligned, groupBy, sum } from "../../support/lists.js";
import type { Flags } from "../flags.js";
import { loadOne } from "../inputs.js";
import { EXIT, print, say, toJson, write } from "../io.js";
import { engineOptions } from "../monitor.js";

export async function run(argument: string, flags: Flags): Promise<number> {
  const clock = engineOptions(flags);
  const input = await loadOne(argument, flags, clock);
  const [row, column] = flags.cell ?? [flags.row, flags.column];
  const selects = [flags.rule, row, column].some((choice) => choice !== undefined);
  if (flags.to && flags.to !== "json") {
    if (selects || flags.eliminated)
      throw new InputError("an export holds the whole system: leave out the options that select");
    write(exportSystem(input, flags.to as ExportFormat, { ...flags, ...clock, onNote: say }));
    return EXIT.done;
  }
  const isJson = flags.json || flags.to === "json";
  const list = isJson || selects || flags.list || flags.expand || flags.raw;
  const inspection = inspect(input, { ...flags, ...clock, row, column, list });
  if (isJson && inspection.warning) say(inspection.warning);
  print(isJson ? toJson(inspection) : describe(inspection).join("\n"));
  return EXIT.done;
}

function describe({
  title,
  rules,
  variables,
  legend,
  families,
  warning,
  polynomials,
  eliminated,
}: Inspection): string[] {
  const cells = ({ polynomials: count, degree, terms }: Totals): string[] => [
    grouped(count),
    String(degree),
    grouped(terms),
  ];
  const total = (when: "before" | "after"): Totals => ({
    polynomials: sum(families.map((family) => family[when].polynomials)),
    degree: Math.max(0, ...families.map((family) => family[when].degree)),
    terms: families.reduce((terms, family) => terms + family[when].terms, 0n),
  });
  const table = aligned(
    [
      ["rule", "polynomials", "degree", "terms", "after the clues:", "polynomials", "degree", "terms"],
      ...families.map(({ family, before, after }) => [family, ...cells(before), "", ...cells(after)]),
      ["total", ...cells(total("before")), "", ...cells(total("after"))],
    ],
    1,
  );
  const listing = polynomials
    ? [...groupBy(polynomials, ({ family }) => family)].map(([family, members]) => [
        family,
        ...members.map(({ place, polynomial }) => `  ${place}: ${polynomial}`),
      ])
    : [["Examples (--list gives them all)", ...families.map(({ example }) => `  ${example}`)]];
  const usesSymmetric = listing.some((lines) => lines.some((line) => line.includes(" of (")));
  const sections = [
    [
      `${printable(title)}: ${plural(variables.length, "variable")}`,
      ...(rules ? [`  ${printable(rules)}`] : []),
      ...Object.entries(legend).map(([pattern, meaning]) => `  ${pattern}: ${meaning}`),
    ],
    table,
    ...listing,
    ...(usesSymmetric
      ? [["e2 is the sum of all products of two of the variables, and so on; --expand writes them out."]]
      : []),
    ...(eliminated
      ? [
          [
            `The linear basis eliminates ${plural(eliminated.length, "variable")}`,
            ...eliminated.map(({ variable, equals }) => `  ${variable} = ${equals}`),
          ],
        ]
      : []),
    ...(warning ? [[warning]] : []),
  ];
  return sections.flatMap((lines, i) => (i > 0 ? ["", ...lines] : lines));
}
