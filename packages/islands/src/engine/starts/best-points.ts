import { type Individual, isFeasible, UNDEFINED } from '@skerry/core';
import { isGlobalAbove } from '../peaks/verdicts.ts';
import type { Proposal } from '../solvers/solver.ts';
import { LOCAL_SEARCH } from '../tuning.ts';
import type { SourceContext, SourceState, StartSource } from './source.ts';

interface State extends SourceState {
  starts: Proposal[];
  /** The fitness of the last record that it searched from. */
  tried: number;
}

function startAt(sample: Individual): Proposal {
  return {
    ...sample,
    stepSize: LOCAL_SEARCH.nearStepSize,
  };
}

/** Points that must not wait: those that the search was given, and any as good as the peaks that no search has in hand. */
export const bestPoints: StartSource<State> = {
  share: () => 0,
  isUrgent: () => true,
  create: () => ({ starts: [], tried: UNDEFINED }),
  waiting: ({ starts }) => starts,

  nextStart(state, search) {
    if (state.starts.length > 0) return state.starts.shift();
    // With noise a single value proves nothing, and beside a root a near miss is of no interest.
    if (search.plan.noisy || search.totals.solvable || state.running > 0) return undefined;
    return fromTie(search) ?? fromRecord(state, search);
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

/** The end of an abandoned search that is as good as a global peak after all. */
function fromTie(search: SourceContext): Proposal | undefined {
  const { archive, plan } = search;
  if (archive.sought.length === 0 || plan.goal === 'landscape') return undefined;
  const tie = archive.lower
    .slice(0, 8)
    .find((peak) => !peak.converged && peak.tries.polishes === 0 && isGlobalAbove(archive.state.lowest, peak, search));
  if (!tie) return undefined;
  tie.tries.polishes++;
  const { point, fitness, responses, island, evaluation, stepSize } = tie;
  return { point, fitness, responses, island, evaluation, stepSize: Math.max(stepSize, 1e-4), patience: Infinity };
}

/** A point that is better than every peak. */
function fromRecord(state: State, search: SourceContext): Proposal | undefined {
  const [{ best }, { top }] = [search.totals, search.archive];
  if (!best || !top || !isFeasible(best.fitness)) return undefined;
  if (best.fitness <= Math.max(state.tried, top.fitness + top.uncertainty) || search.isSearchAsGood(best.fitness))
    return undefined;
  state.tried = best.fitness;
  return startAt({ ...best, island: Math.max(best.island, 0) });
}
