import { evaluate, isDiscrete, sampleOf, UNDEFINED } from '@skerry/core';
import { LOCAL_SEARCH } from '../tuning.ts';
import type { LocalSolver } from './solver.ts';

/** For discrete spaces. Every local search ends with a pattern search on its discrete variables, and here that is all. */
export const patternSearch: LocalSolver = {
  varies: 'real',
  suits: ({ smoothing }, plan) =>
    !smoothing && !plan.noisy && isDiscrete(plan) && plan.levels.every((count) => count <= LOCAL_SEARCH.mostLevels),
  begin: ({ point, fitness, responses }) => {
    return {
      best: sampleOf(point, fitness, responses),
      stepSize: 0,
      spread: 0,
      fineSpread: 0,
      resolution: 0,
      stalls: [],
    };
  },
  batchSize: ({ point }) => point.length,
  leastBudget: () => 1,
  *advance(state, { scale }, budget) {
    const [best] = state.best.fitness === UNDEFINED ? yield* evaluate([state.best.point], budget) : [state.best];
    // What rounding leaves of a sum of squares at a root.
    return { state: { ...state, best, resolution: 1e-30 * scale }, end: { kind: 'converged' } };
  },
};
