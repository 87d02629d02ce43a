import type { MigrationPlan } from '../../engine/migration-plan.ts';
import type { Goal } from '../../engine/plan.ts';

interface IslandDefaults {
  regime: string;
  /** Its life, with refinement. */
  generations: number;
}

const mix = (...islands: [string, number][]): IslandDefaults[] =>
  islands.map(([regime, generations]) => ({ regime, generations }));

const SWITCHING = 'outbreeding/elite:0.5+inbreeding/displacement';

/** Short lives sample widely and find narrow hills; long ones find the high hills among many low ones. */
const SPREADING = mix(
  [SWITCHING, 8],
  ['repelled', 0],
  ['inbreeding/displacement', 2],
  ['panmixia/displacement', 1],
  ['outbreeding/displacement', 4],
  ['inbreeding/elite', 4],
  ['selective/elite', 8],
  ['inbreeding/displacement', 12],
);

const GATHERING = mix(
  [SWITCHING, 16],
  ['selective/elite', 8],
  ['outbreeding/elite', 32],
  ['panmixia/displacement', 2],
  ['selective/displacement', 16],
  ['inbreeding/displacement', 4],
  ['outbreeding/displacement', 32],
  ['panmixia/elite', 8],
);

/** Dealt to the islands in turn. */
export const DEFAULT_MIX: Record<Goal, IslandDefaults[]> = { best: GATHERING, peaks: SPREADING, landscape: SPREADING };

export const DEFAULT_ISLANDS = 8;

/** The life of an island whose regime the user chose: the same for all, so that regimes compare fairly. */
export const DEFAULT_GENERATIONS: Record<Goal, number> = { best: 16, peaks: 5, landscape: 3 };

export function defaultMigration(goal: Goal, refine: boolean): MigrationPlan {
  return {
    topology: 'ring',
    interval: refine ? 4 : 20,
    migrants: 1,
    emigration: 'best',
    // Replacing the worst spreads one hill over all islands, which suits only the search for one optimum.
    replacement: goal === 'best' ? 'worst' : 'most-similar',
  };
}

export function defaultBudget(dimension: number): number {
  return Math.min(25_000 * Math.max(dimension, 2), 1e6);
}

/** An evaluation goes through every row, so a large table gets fewer: enough for some dozens of local searches. */
export function defaultFitBudget(dimension: number, residuals: number): number {
  return Math.min(defaultBudget(dimension), Math.max(1000 * dimension, Math.round(2e8 / residuals)));
}
