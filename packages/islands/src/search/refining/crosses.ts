import {
  breedPeaks,
  byFitness,
  clamp,
  defaultOffspring,
  distance,
  nearest,
  type Random,
  type Sample,
  t,
} from '@skerry/core';
import { fitnessScale } from '../ledger.ts';
import type { Books, Order } from '../planner.ts';
import { barOf, isWanted } from './archive.ts';
import type { RefiningState, Seed } from './state.ts';

const BROOD = 48;

/** A task that evaluates crosses of the known peaks. */
export function nextCrossing(state: RefiningState, books: Books, random: Random): Order | undefined {
  const wanted = state.peaks.filter((peak) => isWanted(peak, books)).length;
  const parents = state.peaks.slice(0, wanted + t('crossLower', 30));
  const crosses = parents.length < 2 ? [] : breedPeaks(parents, BROOD, random);
  if (crosses.length === 0) {
    state.credit.cross = -BROOD;
    return undefined;
  }
  state.crossing = crosses.map(({ parent }) => parents[parent].island);
  return {
    work: { kind: 'points', points: crosses.map(({ point }) => point) },
    allowance: crosses.length,
    island: state.crossing[0],
  };
}

/** Keeps the crosses that are already about as good as the peaks that they were bred from. */
export function mergeCrossing(state: RefiningState, books: Books, samples: readonly Sample[]): void {
  const islands = state.crossing ?? [];
  state.crossing = null;
  const { peaks } = state;
  const scale = fitnessScale(books.ledger);
  const dimension = books.plan.levels.length;
  const wanted = peaks.filter((peak) => isWanted(peak, books));
  const parents = wanted.length > 1 ? wanted : peaks;
  const standard = wanted.at(-1) ?? peaks[0];
  const lower = peaks.at(Math.min(peaks.length - 1, wanted.length + t('crossRank', 3))) ?? standard;
  const threshold = Math.min(
    standard.fitness - t('crossTol', 0.02) * scale,
    t('crossRank', 3) < 0 ? Infinity : lower.fitness,
  );
  const seeds = samples.flatMap((sample, i): Seed[] => {
    if (!(sample.fitness >= threshold)) return [];
    const [neighbour] = nearest([...peaks, ...state.ascents.map(({ climb }) => climb.best)], sample.point, 1);
    const room = distance(neighbour.point, sample.point) / Math.sqrt(dimension);
    // A cross beside a known peak is only a blurred copy of it.
    if (
      room * Math.sqrt(dimension) <
        t('crossRoom', 0.1) *
          Math.min(
            ...nearest(parents, neighbour.point, 2)
              .slice(1)
              .map(({ point }) => distance(point, neighbour.point)),
          ) ||
      room < 1e-4
    )
      return [];
    const shortfall = Math.abs(Math.max(barOf(books), standard.fitness) - sample.fitness) / scale;
    const step = Math.min(room, 0.1) * 0.2 * clamp(Math.sqrt(shortfall) || 0, 1e-4, 1);
    const offspring = defaultOffspring(dimension);
    return [
      {
        ...sample,
        island: islands[i],
        evaluation: books.ledger.evaluations,
        source: 'cross',
        step,
        offspring,
        hops: 0,
      },
    ];
  });
  state.crosses = seeds
    .sort(byFitness)
    .filter((seed, i) => i < 2 || seed.fitness >= standard.fitness - t('crossTol', 0.02) * scale);
}
