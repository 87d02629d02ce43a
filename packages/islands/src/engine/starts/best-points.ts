import { defaultOffspring, type Individual, isFeasible, UNDEFINED } from '@skerry/core';
import type { Peak } from '../peaks/archive.ts';
import { tiesWithBest } from '../peaks/verdicts.ts';
import type { Start } from '../solvers/solver.ts';
import { LOCAL_SEARCH } from '../tuning.ts';
import type { SourceState, StartSource } from './source.ts';

interface State extends SourceState {
  starts: Start[];
  /** The fitness of the last record that it searched from. */
  tried: number;
}

function startAt(sample: Individual): Start {
  return {
    ...sample,
    stepSize: LOCAL_SEARCH.nearStepSize,
    offspring: defaultOffspring(sample.point.length),
    restarts: 0,
  };
}

/** Points that must not wait: those that the search was given, and any as good as the peaks that no search has in hand. */
export const bestPoints: StartSource<State> = {
  share: () => 0,
  isUrgent: () => true,
  create: () => ({ starts: [], tried: UNDEFINED }),
  waiting: ({ starts }) => starts,

  nextStart(state, search) {
    const { plan, totals, archive } = search;
    const { best } = totals;
    if (state.starts.length > 0) return state.starts.shift();
    const isGlobal = (peak: Peak): boolean => peak.fitness >= archive.state.lowest || tiesWithBest(peak, search);
    const tie = archive.lower.slice(0, 8).find((peak) => !peak.converged && !peak.polished && isGlobal(peak));
    if (
      tie &&
      archive.sought.length > 0 &&
      plan.goal !== 'landscape' &&
      !plan.noisy &&
      !totals.solvable &&
      state.running === 0
    ) {
      tie.polished = true;
      const { point, fitness, responses, island, evaluation, stepSize } = tie;
      return {
        ...startAt({ point, fitness, responses, island, evaluation }),
        stepSize: Math.max(stepSize, 1e-4),
        patience: Infinity,
      };
    }
    if (!best || !archive.top || plan.noisy || totals.solvable || state.running > 0 || !isFeasible(best.fitness))
      return undefined;
    if (
      best.fitness <= Math.max(state.tried, archive.top.fitness + archive.top.uncertainty) ||
      search.isSearchAsGood(best.fitness)
    )
      return undefined;
    state.tried = best.fitness;
    return startAt({ ...best, island: Math.max(best.island, 0) });
  },

  onGivenPoints(state, { plan }, points) {
    const starts = points.map((point, i) => ({
      ...startAt(point),
      island: point.island < 0 ? i % plan.islands.length : point.island,
      independent: true,
    }));
    state.starts.push(...starts.filter(({ fitness }) => fitness > UNDEFINED));
  },
};
