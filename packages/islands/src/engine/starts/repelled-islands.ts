import { clamp, distance } from '@skerry/core';
import { gapBudget, type GapSampling, type Repeller } from '../islands/gaps.ts';
import type { Archive, Peak } from '../peaks/archive.ts';
import type { SearchPlan } from '../plan.ts';
import type { Proposal } from '../solvers/solver.ts';
import { GAPS, SHARES } from '../tuning.ts';
import type { SourceState, StartSource } from './source.ts';

interface State extends SourceState {
  starts: Proposal[];
  /** Its tasks so far. */
  tasks: number;
}

const repelledIn = ({ islands }: SearchPlan): number[] =>
  islands.flatMap(({ regime }, i) => (regime.some(({ baseline }) => baseline === 'repelled') ? [i] : []));

/** Islands of the regime `repelled` sample the gaps between known peaks, where small basins hide from even samples. */
export const repelledIslands: StartSource<State> = {
  share: (plan) => (repelledIn(plan).length > 0 ? SHARES.repelled[plan.goal] : 0),
  exact: true,
  create: () => ({ starts: [], tasks: 0 }),
  nextStart: ({ starts }) => starts.shift(),

  nextTask(state, search, { free }) {
    const { plan, archive } = search;
    // The dearer a search, the more it pays to choose its start well.
    const count = Math.round(clamp(GAPS.samplesPerCost * state.cost, GAPS.leastSamples, GAPS.mostSamples));
    if (archive.sought.length < 2 || free < 2 * (count + search.searchCost)) return undefined;
    const random = search.stream('gaps');
    const centre = archive.sought[random.below(archive.sought.length)];
    const peaks = archive.nearestSought(centre.point, GAPS.mostPeaks).map((peak) => repellerOf(peak, archive));
    const islands = repelledIn(plan);
    const island = islands[state.tasks++ % islands.length];
    const work: GapSampling = {
      kind: 'gaps',
      island,
      peaks,
      count,
      keep: Math.ceil(GAPS.keptShare * count),
      wide: random.uniform() < GAPS.wideShare,
      random: random.save(),
    };
    return { work, budget: Math.min(gapBudget(work), free), load: 2 * count + state.cost, island };
  },

  merge(state, { plan, totals, archive }, finished, evaluations) {
    if (finished.kind !== 'gaps') return;
    const { island, output } = finished;
    totals.islands[island].evaluations += evaluations;
    const dimension = plan.levels.length;
    for (const sample of output.slice(0, 1)) {
      const [peak = finished.peaks[0]] = archive.nearestSought(sample.point, 1);
      const stepSize = (GAPS.stepSize * distance(peak.point, sample.point)) / Math.sqrt(dimension);
      const how = { stepSize, independent: true };
      if (stepSize > 0) state.starts.push({ ...sample, island, evaluation: totals.evaluations, ...how });
    }
  },
};

function repellerOf({ point, fitness }: Peak, archive: Archive): Repeller {
  return { point, fitness, radius: distance(archive.nearestSought(point, 2)[1].point, point) || 1 };
}
