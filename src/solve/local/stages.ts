/** The ladder that the local method climbs. After any new fact it starts again from the bottom. */

export interface WindowStage {
  readonly kind: "windows";
  /** The most variables in a window, and the degree bound. */
  readonly size: number;
  readonly degree: number;
  /** When a window gives nothing, the rules within its first so many variables are not tried as seeds. */
  readonly core: number;
  /** A window whose basis in degree 2 has more standard monomials goes no higher: it would hardly ever give anything. */
  readonly maxStandard: number;
  /** A basis with no more than this has its zeros searched for cuts. */
  readonly maxStandardForCuts: number;
  /** A window is given up after this many of the engine's steps. */
  readonly steps: number;
  /** The stage is given up after this many steps that no new fact has paid for: such a board most likely has several solutions. */
  readonly stepBudget: number;
}

/**
 * A pass over the whole board. It waits until the share `after` of the free variables has gone since the last one, and
 * longer after each that gave nothing.
 */
export interface BoardStage {
  readonly kind: "cuts" | "pairs" | "fences" | "elimination";
  readonly after: number;
}

export type Stage = WindowStage | BoardStage;

const STEPS_PER_WINDOW = 1_000_000;

const pass = (kind: BoardStage["kind"], after = 0): BoardStage => ({ kind, after });

const windows = (size: number, degree: number, limits: Partial<WindowStage>): WindowStage => ({
  ...{ kind: "windows", size, degree, core: size, steps: STEPS_PER_WINDOW },
  ...{ maxStandard: Infinity, maxStandardForCuts: 0, stepBudget: Infinity },
  ...limits,
});

/** The degree never falls along the list. The figures were tuned for time, on boards with one solution and with many. */
export const STAGES: readonly Stage[] = [
  pass("elimination", 0.3),
  pass("cuts", 0.3),
  windows(10, 2, { maxStandardForCuts: 12 }),
  // These two save no time, but without them some puzzles would need degree 3 for what degree 2 can do.
  pass("elimination", 0.05),
  pass("cuts", 0.05),
  windows(8, 3, { maxStandardForCuts: 32 }),
  pass("elimination"),
  pass("fences", 0.02),
  pass("pairs"),
  windows(24, 3, { core: 16, maxStandard: 120, stepBudget: 6e6 }),
  windows(48, 3, { maxStandard: 500, stepBudget: 5e6 }),
  windows(16, 4, { core: 12, maxStandard: 80, maxStandardForCuts: 48, stepBudget: 8e6 }),
  windows(40, 4, { maxStandard: 250, stepBudget: 8e6, steps: 400_000 }),
];

/** Where a split is not allowed, the ladder goes on with these, which give up no window for being loose and no stage for being slow. */
export const CLIMB: readonly WindowStage[] = [
  windows(64, 3, { core: 48, steps: 20e6 }),
  windows(48, 4, { core: 32, steps: 64e6 }),
  windows(26, 5, { core: 20, maxStandard: 240, steps: 64e6 }),
];
