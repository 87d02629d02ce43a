import type { Regime } from '@skerry/core';
import type { Goal, MixPrior, SearchPlan } from './plan.ts';

export const SWITCHING = 'outbreeding/elite:0.5+inbreeding/displacement';

/** The kinds of island in the default search, each with its prior for the bandit. The first begins alone. */
export const DEFAULT_MIX: Record<Goal, Partial<Record<string, number>>> = {
  best: { multistart: 1.5, hopping: 6, cma: 4, shade: 1.5, [SWITCHING]: 5 },
  peaks: { multistart: 2.5, hopping: 3, repelled: 3, cma: 2, shade: 0, [SWITCHING]: 0.6 },
  landscape: { multistart: 2, hopping: 0.5, repelled: 0.5, [SWITCHING]: 0.5 },
};

/** The power of hope by which a prior fades in a barren run. It is highest for the methods whose own arithmetic is slowest. */
const FADING: Partial<Record<string, number>> = { multistart: 5, hopping: 5, repelled: 5, cma: 2, shade: 0 };

export const fadingOf = ([{ method = '' }]: Regime): number => FADING[method] ?? 1;

/** Levenberg-Marquardt descends so cheaply that many plain starts pay best. */
const MULTISTART_FOR_RESIDUALS = 10;

/** Until a peak has an equal, the search for all the best peaks is one for a better peak. */
export function priorsOf({ goal, residuals, noisy }: Pick<SearchPlan, 'goal' | 'residuals' | 'noisy'>): MixPrior[] {
  return Object.entries(DEFAULT_MIX[goal]).map(([regime, tied = 0]) => {
    // Its valley tests compare single values.
    if (noisy && regime === 'repelled') return { alone: 0, tied: 0 };
    const factor = regime === 'multistart' && residuals ? MULTISTART_FOR_RESIDUALS : 1;
    const alone = goal === 'peaks' ? (DEFAULT_MIX.best[regime] ?? 0) : tied;
    return { alone: factor * alone, tied: factor * tied };
  });
}

/** The generations of a life. A genetic island only finds hills, where these methods climb them too. */
export function defaultGenerations(goal: Goal, regime: Regime): number {
  if (regime.some(({ method }) => method && !['random', 'de', 'repelled'].includes(method))) return 50;
  return { best: 16, peaks: 8, landscape: 4 }[goal];
}
