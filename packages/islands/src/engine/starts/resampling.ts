import { NOISY_CMA_ES, UNDEFINED } from '@skerry/core';
import { samplesOf } from '../peaks/means.ts';
import { HOPPING, NOISE, SHARES } from '../tuning.ts';
import type { SourceState, StartSource } from './source.ts';

interface State extends SourceState {
  /** By peak, the offspring of the last search that began there. */
  offspring: Record<number, number>;
}

/**
 * A race among the noisy peaks that may be global. The one with the fewest samples is found again with more offspring,
 * and sampled afresh. Its error shrinks, and it drops out if that shows it to be lower.
 */
export const resampling: StartSource<State> = {
  share: ({ noisy }) => (noisy ? SHARES.resampling : 0),
  create: () => ({ offspring: {} }),

  nextStart(state, { plan, totals, archive }) {
    // The peaks are found first.
    if (totals.evaluations < Math.min(NOISE.firstShare * plan.budget, NOISE.firstEvaluations * plan.levels.length))
      return undefined;
    const generations = 3 * NOISY_CMA_ES.quietGenerations + 2 * plan.levels.length;
    const turns = archive.sought.map((peak) => {
      const had = Math.ceil(samplesOf(peak) / NOISY_CMA_ES.samplesPerOffspring);
      return { peak, had, begun: state.offspring[peak.id] ?? 0 };
    });
    const [next] = turns.filter(({ had, begun }) => begun <= had).sort((a, b) => a.had - b.had);
    if (!next) return undefined;
    // What is left must serve all the peaks that have had no more than this one, and the searches under way.
    const costPerOffspring = 1.125 * generations + NOISY_CMA_ES.samplesPerOffspring;
    const owed = turns.reduce((sum, { had, begun }) => sum + (begun > had ? begun : 0), 0);
    const rivals = turns.filter(({ had, begun }) => Math.max(had, begun) < 1.5 * next.had).length;
    const affordable = ((plan.budget - totals.evaluations) / costPerOffspring - owed) / Math.max(rivals, 1);
    const offspring = Math.floor(
      Math.min(NOISE.growth * Math.max(next.had, NOISY_CMA_ES.leastOffspring), affordable, HOPPING.mostOffspring),
    );
    if (offspring < 1.3 * next.had) return undefined;
    const { id, point, island, evaluation, stepSize } = next.peak;
    state.offspring[id] = offspring;
    const how = { stepSize, offspring, generations, patience: Infinity, replaces: id };
    return { point, fitness: UNDEFINED, island, evaluation, ...how };
  },
};
