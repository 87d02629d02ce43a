import type { Climb, Individual } from '@skerry/core';
import type { Archipelago } from '../islands/archipelago.ts';
import type { SearchPlan } from '../plan.ts';

/** Where a climb's starting point came from: an island's basin, a cross of known peaks, or a hop off a lower peak. */
export type Source = 'basin' | 'cross' | 'hop';

/** Enough to creep along a narrow valley, but not to polish a lower peak to its last digit. */
export const LONG_PATIENCE = 500;

/** A point to climb from. */
export interface Seed extends Individual {
  source: Source;
  step: number;
  offspring: number;
  /** The hops that led here. */
  hops: number;
  /** The least patience of its climb, unless that is left to chance. */
  patience?: number;
}

/** A climb under way. */
export interface Ascent {
  id: number;
  seed: Seed;
  climb: Climb;
  /** It gets this much patience even if the landscape has so far needed less. */
  patience: number;
  evaluations: number;
  /** Null while climbing; after converging, the peaks that a valley is known to part it from. */
  cleared: number[] | null;
  /** The peaks found to be on its hill. */
  twins: number[];
}

export interface Peak extends Individual {
  id: number;
  /** False for the end of an abandoned climb, which is kept only to steer later ones. */
  converged: boolean;
  /** How far below the best it may be and still be its equal. */
  slack: number;
  /** The last step of its climb. */
  step: number;
  /** The distance to the nearest better peak. */
  isolation: number;
  /** Other points of a plateau. They let a valley test find its way round a bend. */
  outposts: number[][];
  hits: number;
  /** How often a walk or a hop has set out from it. */
  walks: number;
  hops: number;
}

/** One life of the islands, and then the grouping of what they found. */
export interface Round {
  archipelago: Archipelago;
  firstPopulations: Individual[];
  /** Once the islands have ended: their samples and the known peaks, best first. */
  samples: Individual[] | null;
  /** Rows of `samples`, in shares that wait for a task. */
  ungrouped: number[][];
  grouping: number;
  spacing: number;
  /** The samples that no better one is linked to, and those that are linked; each with the distance to a better one. */
  tops: { row: number; gap: number }[];
  slopes: { row: number; gap: number }[];
  evaluations: number;
}

export interface RefiningState {
  kind: 'refining';
  peaks: Peak[];
  round: Round | null;
  rounds: number;
  /** How many times its first size the next round will be. */
  growth: number;
  /** Whether a basin has led to a new peak since the last round began. */
  fruitful: boolean;
  /** For each island, its recent evaluations and new peaks; older rounds count for less. */
  yields: { spent: number; found: number }[];
  basins: Seed[];
  /** What may still be spent in vain on `basins` before the rest are dropped, and its value after each success. */
  tolerance: { left: number; full: number };
  crosses: Seed[];
  /** For the guesses being evaluated: their parents' islands, and for a walk, the least fitness worth a climb. */
  crossing: { islands: number[]; walkFloor: number | null } | null;
  /** Whether the last brood hit a new peak outright. */
  broodsYield: boolean;
  /** The evaluations that crosses and hops have earned and not yet spent. */
  credit: { cross: number; hop: number };
  ascents: Ascent[];
  /** The ascents that wait for their next task, in turn. */
  waiting: number[];
  /** Numbers the ascents, and the random streams of the coordinator's own choices. */
  serial: number;
  /** The hops so far that spanned the whole box. */
  wideHops: number;
  patience: number;
  /** A running mean of the evaluations that a climb takes to converge. */
  climbCost: number;
}

export function createRefiningState(plan: SearchPlan): RefiningState {
  return {
    kind: 'refining',
    peaks: [],
    round: null,
    rounds: 0,
    growth: 1,
    fruitful: true,
    yields: plan.islands.map(() => ({ spent: 0, found: 0 })),
    basins: [],
    tolerance: { left: 0, full: 0 },
    crosses: [],
    crossing: null,
    broodsYield: false,
    credit: { cross: 0, hop: 0 },
    ascents: [],
    waiting: [],
    serial: 0,
    wideHops: 0,
    patience: 0,
    climbCost: 200 * plan.levels.length,
  };
}
