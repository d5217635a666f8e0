/** The ladder that the local method climbs. After any news it starts again from the bottom. */

export interface WindowStage {
  readonly kind: "windows";
  /** The most variables in a window, and the degree bound. */
  readonly size: number;
  readonly degree: number;
  /** When a window gives nothing, the rules within its first so many variables are not tried as seeds. */
  readonly core: number;
  /** A window whose basis in degree 2 is looser than this goes no higher: it would hardly ever give anything. */
  readonly loosest: number;
  /** A basis no looser than this has its zeros searched for cuts. */
  readonly loosestForCuts: number;
  /** A window is given up after this many of the engine's steps. */
  readonly steps: number;
  /** The stage is given up after this many steps that no news has paid for: such a board most likely has several solutions. */
  readonly patience: number;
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

const STEPS_A_WINDOW = 1_000_000;

const pass = (kind: BoardStage["kind"], after = 0): BoardStage => ({ kind, after });

const windows = (size: number, degree: number, limits: Partial<WindowStage>): WindowStage => ({
  ...{ kind: "windows", size, degree, core: size, steps: STEPS_A_WINDOW },
  ...{ loosest: Infinity, loosestForCuts: 0, patience: Infinity },
  ...limits,
});

/** The degree never falls along the list. The figures were tuned for time, on boards with one solution and with many. */
export const STAGES: readonly Stage[] = [
  pass("elimination", 0.3),
  pass("cuts", 0.3),
  windows(10, 2, { loosestForCuts: 12 }),
  pass("elimination", 0.05),
  pass("cuts", 0.05),
  windows(8, 3, { loosestForCuts: 32 }),
  pass("elimination"),
  pass("cuts"),
  pass("fences", 0.02),
  pass("pairs"),
  windows(24, 3, { core: 16, loosest: 120, patience: 6e6 }),
  windows(48, 3, { loosest: 500, patience: 5e6 }),
  windows(16, 4, { core: 12, loosest: 80, loosestForCuts: 48, patience: 8e6 }),
  windows(40, 4, { loosest: 250, patience: 8e6, steps: 400_000 }),
];
