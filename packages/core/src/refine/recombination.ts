import type { Sample } from '../basics/batch.ts';
import { isWithin, nearest } from '../basics/geometry.ts';
import { power } from '../basics/power.ts';
import type { Random } from '../basics/random.ts';

export interface Offspring {
  point: number[];
  /** The index of the parent that it takes after. */
  parent: number;
}

/**
 * Guesses at further peaks from known ones, which come best first. Half the guesses mix the coordinates of two
 * peaks, which works where variables act apart; half add the difference vector between two neighbouring peaks, which works where
 * peaks recur at even intervals.
 */
export function recombinePeaks(peaks: readonly Sample[], count: number, random: Random): Offspring[] {
  const pick = (): number => Math.floor(peaks.length * power(random.uniform(), 2));
  const offspring: Offspring[] = [];
  for (let tries = 0; tries < 4 * count && offspring.length < count; tries++) {
    const parent = pick();
    const base = peaks[parent].point;
    const other = peaks[pick()].point;
    let point: number[];
    if (random.int32() < 0) {
      const forced = random.below(base.length);
      const share = random.uniform() / 2;
      point = base.map((u, j) => (j === forced || random.uniform() < share ? other[j] : u));
    } else {
      const around = nearest(peaks, other, 2 * base.length + 1);
      const neighbour = around[random.below(around.length)].point;
      const sign = random.int32() < 0 ? 1 : -1;
      point = base.map((u, j) => u + sign * (neighbour[j] - other[j]));
    }
    const known = (sample: { point: number[] }): boolean => isWithin(sample.point, point, 1e-6);
    if (point.every((u) => u >= 0 && u <= 1) && !peaks.some(known) && !offspring.some(known)) {
      offspring.push({ point, parent });
    }
  }
  return offspring;
}

/** Guesses at the peaks next to `base`, by adding to it the difference vectors between the peaks around it. */
export function translatePeak(base: Sample, peaks: readonly Sample[], count: number, random: Random): number[][] {
  const around = nearest(peaks, base.point, 8 * base.point.length + 2);
  const pairs = new Set<number>();
  for (let tries = 0; tries < 2 * count; tries++) pairs.add(random.below(power(around.length, 2)));
  return (
    [...pairs]
      .map((pair) => [Math.floor(pair / around.length), pair % around.length])
      // The first of those around is the base itself, from which a move would end on a known peak.
      .filter(([from, to]) => from !== to && from > 0)
      .map(([from, to]) => base.point.map((u, j) => u + around[to].point[j] - around[from].point[j]))
      .filter((point) => point.every((u) => u >= 0 && u <= 1))
      .slice(0, count)
  );
}
