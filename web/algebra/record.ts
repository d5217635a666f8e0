/** How a student's exercises went, by each one's seed. The first outcome of a question stands. */

const OUTCOMES = ["right at once", "right after a slip", "shown"] as const;
export type Outcome = (typeof OUTCOMES)[number];
export type Results = Readonly<
  Record<string, { readonly of: number; readonly outcomes: Readonly<Record<number, Outcome>> }>
>;

export const summaryOf = (title: string, seeds: readonly string[], results: Results): string =>
  [
    title,
    ...seeds.map((seed, i) => {
      const outcomes = Object.values(results[seed]?.outcomes ?? {});
      const counts = OUTCOMES.map((outcome) => `${outcomes.filter((each) => each === outcome).length} ${outcome}`);
      return `Exercise ${i + 1}: ${outcomes.length > 0 ? `${outcomes.length} of ${results[seed].of} questions; ${counts.join(", ")}` : "not begun"}`;
    }),
  ].join("\n");
