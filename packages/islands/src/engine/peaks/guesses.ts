import { isWithin, type Random, type Sample } from '@skerry/core';
import { type Archive, isSought, type Peak } from './archive.ts';

/** A guess nearer than this to a peak is that peak. */
const SAME_POINT = 1e-6;

const isInside = (point: number[]): boolean => point.every((u) => u >= 0 && u <= 1);

/**
 * Guesses at further peaks from those sought and the best few others. Half mix the coordinates of two peaks, which
 * works where variables act apart; half add the difference vector between two neighbouring peaks, which works where
 * peaks recur at even intervals. Each has the island of the parent that it takes after.
 */
export function recombinePeaks(
  archive: Archive,
  lowerParents: number,
  count: number,
  random: Random,
): { point: number[]; island: number }[] {
  const { sought } = archive;
  const lower = archive.lower.slice(0, lowerParents);
  const parents = sought.length + lower.length;
  const isParent = (peak: Peak): boolean => isSought(peak) || peak.fitness >= lower[lower.length - 1].fitness;
  const pick = (): Peak => {
    const lot = random.uniform();
    const index = Math.floor(parents * lot * lot);
    return index < sought.length ? sought[random.below(sought.length)] : lower[index - sought.length];
  };
  const offspring: { point: number[]; island: number }[] = [];
  for (let tries = 0; parents > 1 && tries < 4 * count && offspring.length < count; tries++) {
    const [{ point: base, island }, { point: other }] = [pick(), pick()];
    let point: number[];
    if (random.int32() < 0) {
      const forced = random.below(base.length);
      const share = random.uniform() / 2;
      point = base.map((u, j) => (j === forced || random.uniform() < share ? other[j] : u));
    } else {
      const [neighbour] = archive.nearest(other, 2 + random.below(2 * base.length), isParent).slice(-1);
      const sign = random.int32() < 0 ? 1 : -1;
      point = base.map((u, j) => u + sign * (neighbour.point[j] - other[j]));
    }
    const isNew =
      isInside(point) &&
      archive.nearest(point, 1, undefined, SAME_POINT).length === 0 &&
      !offspring.some((sibling) => isWithin(sibling.point, point, SAME_POINT));
    if (isNew) offspring.push({ point, island });
  }
  return offspring;
}

/** Guesses at the peaks next to `base`, by adding to it the difference vectors between the peaks around it. */
export function translatePeak(base: Sample, archive: Archive, count: number, random: Random): number[][] {
  const around = archive.nearest(base.point, 8 * base.point.length + 2);
  const pairs = new Set<number>();
  const points: number[][] = [];
  for (let tries = 0; tries < 2 * count && points.length < count; tries++) {
    const [from, to] = [random.below(around.length), random.below(around.length)];
    // The first of those around is the base itself, from which a move would end on a known peak.
    if (from === to || from === 0 || pairs.has(from * around.length + to)) continue;
    pairs.add(from * around.length + to);
    const point = base.point.map((u, j) => u + around[to].point[j] - around[from].point[j]);
    if (isInside(point)) points.push(point);
  }
  return points;
}
