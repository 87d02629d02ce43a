import { distance } from '../basics/geometry.ts';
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
  const distinct: { x: number[]; value: number }[] = [];
  for (const peak of reported) {
    if (distinct.every((kept) => distance(kept.x, peak.x) > optima.radius)) distinct.push(peak);
  }
  let found = 0;
  for (const accuracy of accuracies) {
    found += Math.min(optima.count, distinct.filter(({ value }) => Math.abs(value - optima.value) <= accuracy).length);
  }
  found /= accuracies.length;
  return { peakRatio: found / optima.count, f1: (2 * found) / (optima.count + reported.length) };
}
