import { clamp, defaultOffspring, distance } from '@skerry/core';
import { gapBudget, type GapSampling, type Repeller } from '../islands/gaps.ts';
import type { Archive, Peak } from '../peaks/archive.ts';
import type { SearchPlan } from '../plan.ts';
import type { Start } from '../solvers/solver.ts';
import { GAPS } from '../tuning.ts';
import type { SourceState, StartSource } from './source.ts';

interface State extends SourceState {
  starts: Start[];
  /** Its tasks so far, and those pending. */
  tasks: number;
  pending: number;
  /** A running mean of what one of its searches costs. */
  cost: number;
}

const repelledIn = ({ islands }: SearchPlan): number[] =>
  islands.flatMap(({ regime }, i) => (regime.some(({ baseline }) => baseline === 'repelled') ? [i] : []));

/** Islands of the regime `repelled` sample the gaps between known peaks, where small basins hide from even samples. */
export const repelledIslands: StartSource<State> = {
  share: (plan) => (repelledIn(plan).length > 0 && !plan.noisy ? GAPS.share[plan.goal] : 0),
  create: ({ levels }) => ({ starts: [], tasks: 0, pending: 0, cost: 10 * levels.length }),
  nextStart: ({ starts }) => starts.shift(),

  nextTask(state, search, { free }) {
    const { plan, archive, ahead } = search;
    // The dearer a search, the more it pays to choose its start well.
    const count = Math.round(clamp(GAPS.samplesPerCost * state.cost, GAPS.leastSamples, GAPS.mostSamples));
    const owed = (state.running + state.pending) * state.cost + state.pending * count;
    if (state.credit <= owed || archive.sought.length < 2 || free < 2 * (count + search.searchCost)) return undefined;
    if (state.pending * count > ahead.width * ahead.depth) return undefined;
    const random = search.stream('gaps');
    const centre = archive.sought[random.below(archive.sought.length)];
    const peaks = archive.nearestSought(centre.point, GAPS.mostPeaks).map((peak) => repellerOf(peak, archive));
    const narrowest = Math.min(...peaks.map(({ radius }) => radius));
    const lower = archive.lower
      .filter(({ isolation }) => isolation > GAPS.leastIsolation * narrowest)
      .slice(0, GAPS.mostPeaks)
      .map(({ point, fitness }) => ({ point, fitness }));
    const islands = repelledIn(plan);
    const island = islands[state.tasks++ % islands.length];
    const work: GapSampling = {
      kind: 'gaps',
      island,
      peaks,
      lower,
      count,
      keep: Math.ceil(GAPS.keptShare * count),
      wide: random.uniform() < GAPS.wideShare,
      random: random.save(),
    };
    state.pending++;
    return { work, budget: Math.min(gapBudget(work), free), load: 2 * count, island };
  },

  merge(state, { plan, totals, archive }, finished, evaluations) {
    if (finished.kind !== 'gaps') return;
    const { island, output } = finished;
    state.pending--;
    totals.islands[island].evaluations += evaluations;
    const dimension = plan.levels.length;
    for (const sample of output.slice(0, GAPS.searches)) {
      const [peak = finished.peaks[0]] = archive.nearestSought(sample.point, 1);
      const stepSize = (GAPS.stepSize * distance(peak.point, sample.point)) / Math.sqrt(dimension);
      const how = { stepSize, offspring: defaultOffspring(dimension), restarts: 0, independent: true, patience: 0 };
      if (stepSize > 0) state.starts.push({ ...sample, island, evaluation: totals.evaluations, ...how });
    }
  },

  onEnd(state, evaluations) {
    state.cost += (evaluations - state.cost) / 8;
  },
};

function repellerOf({ point, fitness }: Peak, archive: Archive): Repeller {
  return { point, fitness, radius: distance(archive.nearestSought(point, 2)[1].point, point) || 1 };
}
