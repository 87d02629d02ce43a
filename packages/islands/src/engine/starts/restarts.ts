import { clamp, defaultOffspring, power, UNDEFINED } from '@skerry/core';
import { mostPromising, nicheRadius } from '../peaks/promise.ts';
import { HOPPING, SHARES } from '../tuning.ts';
import type { SourceState, StartSource } from './source.ts';

interface State extends SourceState {
  /** The restarts from whichever peak was the best. */
  fromTop: number;
}

/**
 * Restarts of CMA-ES from a promising peak, with a large step size and twice the offspring each time (Auger and Hansen,
 * 2005). They smooth out the ripples that hide a hill's real top.
 */
export const restarts: StartSource<State> = {
  share: ({ goal }) => SHARES.restarts[goal],
  create: () => ({ fromTop: 0 }),

  nextStart(state, search) {
    const { plan, totals, archive } = search;
    const base = mostPromising(archive, search, (tries) => power(2, tries.restarts));
    if (!base) return undefined;
    const { point, island, evaluation, tries } = base;
    tries.restarts++;
    const usual = defaultOffspring(point.length);
    const doublings = base === archive.top && archive.sought.length === 1 ? ++state.fromTop : tries.restarts;
    const affordable = Math.min((plan.budget - totals.evaluations) / HOPPING.generations, HOPPING.mostOffspring);
    const offspring = Math.round(clamp(usual * power(2, doublings), usual, Math.max(usual, affordable)));
    // Its mean cost lags far behind the doubling, and would let a wide search begin dozens that it cannot pay for.
    state.cost = Math.max(state.cost, (offspring * HOPPING.generations) / 4);
    const stepSize = nicheRadius(base) * search.stream('restarts').logUniform(...HOPPING.stepSizes);
    // It forgets the ripple's fitness, or it would be drawn back there.
    return {
      point,
      fitness: UNDEFINED,
      island,
      evaluation,
      stepSize,
      offspring,
      restarts: tries.restarts,
      smoothing: true,
    };
  },
};
