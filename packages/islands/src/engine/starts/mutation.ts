import { byFitness, type Individual, snap, UNDEFINED } from '@skerry/core';
import type { Proposal } from '../solvers/solver.ts';
import { LOCAL_SEARCH, MUTATION, SHARES } from '../tuning.ts';
import type { SourceState, StartSource } from './source.ts';

interface State extends SourceState {
  /** The peak whose mutants are being evaluated. */
  parent: (Individual & { uncertainty: number }) | null;
  starts: Proposal[];
}

/**
 * The best peak with one variable drawn afresh. Where variables act apart, a mutant that lands on a better hill shows
 * so at once, and the gains of several add up.
 */
export const mutation: StartSource<State> = {
  share: () => SHARES.mutation,
  exact: true,
  create: () => ({ parent: null, starts: [] }),
  isUrgent: ({ starts }) => starts.length > 0,
  nextStart: ({ starts }) => starts.shift(),
  waiting: ({ starts }) => starts,

  nextTask(state, search, { free }) {
    const { plan, archive } = search;
    const { top } = archive;
    if (!top || state.parent || state.running > 0) return undefined;
    const { point, fitness, island, evaluation, uncertainty } = top;
    const random = search.stream('mutation');
    const count = Math.min(MUTATION.mutants * point.length, free);
    const points = Array.from({ length: count }, (_, i) =>
      snap(point.with(i % point.length, random.uniform()), plan.levels),
    );
    // The more equals a peak has, the less likely it is to be a mere ripple.
    state.credit -= count * Math.max(0, archive.sought.length - 1);
    state.parent = { point, fitness, island, evaluation, uncertainty };
    return { work: { kind: 'points', points }, budget: count, island };
  },

  merge(state, { totals }, finished) {
    const { parent } = state;
    state.parent = null;
    if (finished.kind !== 'points' || !parent) return;
    const gains = finished.output
      .filter(({ fitness }) => fitness > parent.fitness + parent.uncertainty)
      .sort(byFitness);
    if (gains.length === 0) return;
    const point = parent.point.map((u, j) => gains.find((gain) => gain.point[j] !== u)?.point[j] ?? u);
    const how = {
      stepSize: LOCAL_SEARCH.nearStepSize / Math.sqrt(point.length),
    };
    const sample = gains.length === 1 ? gains[0] : { point, fitness: UNDEFINED };
    state.starts.push({ ...sample, ...how, island: parent.island, evaluation: totals.evaluations });
  },
};
