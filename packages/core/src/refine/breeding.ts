import type { Sample } from '../batch.ts';
import { distance, nearest } from '../geometry.ts';
import type { Random } from '../random.ts';

export interface Cross {
  point: number[];
  /** The index of the parent that it takes after. */
  parent: number;
}

/**
 * Guesses at further peaks from known ones, which come best first. Half the guesses mix the coordinates of two
 * peaks, which works where variables act apart; half repeat the way from one peak to its neighbour, which works where
 * peaks recur at even intervals.
 */
export function breedPeaks(peaks: readonly Sample[], count: number, random: Random): Cross[] {
  const pick = (): number => Math.floor(peaks.length * random.uniform() ** 2);
  const crosses: Cross[] = [];
  for (let tries = 0; tries < 4 * count && crosses.length < count; tries++) {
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
    const known = (sample: { point: number[] }): boolean => distance(sample.point, point) < 1e-6;
    if (point.every((u) => u >= 0 && u <= 1) && !peaks.some(known) && !crosses.some(known)) {
      crosses.push({ point, parent });
    }
  }
  return crosses;
}
