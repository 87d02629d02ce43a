import { clamp, distance } from '../basics/geometry.ts';
import { KdTree, type Located } from '../basics/kd-tree.ts';
import type { KnownOptima } from './problem.ts';

export const CEC_ACCURACIES: readonly number[] = [1e-1, 1e-2, 1e-3, 1e-4, 1e-5];

export interface Score {
  peakRatio: number;
  f1: number;
}

/** Peak ratio and F1 by the rules of CEC 2013, averaged over the accuracies. `reported` is best first. */
export function scorePeaks(
  reported: readonly { x: number[]; value: number }[],
  optima: KnownOptima,
  accuracies: readonly number[] = CEC_ACCURACIES,
): Score {
  const distinct = distinctPeaks(reported, optima.radius);
  let found = 0;
  for (const accuracy of accuracies) {
    found += Math.min(optima.count, distinct.filter(({ value }) => Math.abs(value - optima.value) <= accuracy).length);
  }
  found /= accuracies.length;
  return { peakRatio: found / optima.count, f1: (2 * found) / (optima.count + reported.length) };
}

/** Each peak that is kept covers the later ones within the radius. */
function distinctPeaks<T extends { x: number[] }>(reported: readonly T[], radius: number): T[] {
  const places = reported.map(({ x }, id) => ({ id, point: x }));
  const tree = new KdTree(places);
  const covered = new Uint8Array(reported.length);
  return reported.filter(({ x }, i) => {
    if (covered[i]) return false;
    const isNear = ({ point }: Located): boolean => distance(point, x) <= radius;
    // The tree compares squares, which round otherwise, so it is given a little more reach.
    const nextFew = (): Located[] => tree.nearest(x, 64, isNear, radius * (1 + 1e-9));
    for (let near = nextFew(); near.length > 0; near = nextFew()) {
      for (const place of near) {
        covered[place.id] = 1;
        tree.remove(place);
      }
    }
    return true;
  });
}

/**
 * Robust peak ratio and F1 by the rules of CEC 2026. Each point belongs to the nearest minimum, which earns by its best
 * point: nothing at 1 or more above the least value, all at 1e-5 or less, and in between by the logarithm.
 */
export function scoreRobustly(
  reported: readonly { x: number[]; value: number }[],
  minima: readonly number[][],
  least: number,
): Score {
  const credits = minima.map(() => 0);
  const tree = new KdTree(minima.map((point, id) => ({ id, point })));
  for (const { x, value } of reported) {
    const [{ id: owner }] = tree.nearest(x, 1);
    credits[owner] = Math.max(credits[owner], -Math.log10(clamp(value - least, 1e-5, 1)) / 5);
  }
  const earned = credits.reduce((sum, credit) => sum + credit, 0);
  return { peakRatio: earned / minima.length, f1: (2 * earned) / (minima.length + reported.length) };
}
