import { isFeasible, power } from '@skerry/core';
import type { SearchContext } from '../planner.ts';
import { bestFitness, fitnessScale } from '../totals.ts';
import { HOPPING } from '../tuning.ts';
import { isGlobal, type Peak } from './archive.ts';

/** How far it is to a better peak, along one axis. */
export function nicheRadius({ isolation, point }: Peak): number {
  return Math.min(isolation / Math.sqrt(point.length), 0.5);
}

/** The peak most likely to have a better one close by: far from any better, high, and not yet much tried. */
export function mostPromising(
  peaks: readonly Peak[],
  search: SearchContext,
  tries: 'restarts' | 'translations',
): Peak | undefined {
  const best = bestFitness(search.totals);
  const scale = fitnessScale(search.totals);
  const settled = (peak: Peak): boolean => peak.converged && isGlobal(peak, search);
  // The best peak so far may be a ripple too, but once it has equals that is unlikely.
  const doubted = !peaks.slice(1, 2).some(settled) || peaks[0][tries] < HOPPING.localRestarts;
  let base: Peak | undefined;
  let most = 0;
  for (const peak of peaks) {
    const top = peak === peaks[0];
    if (!isFeasible(peak.fitness) || (settled(peak) && !(top && doubted))) continue;
    const radius = nicheRadius(peak);
    const weight = (top && search.plan.goal !== 'best' ? HOPPING.bestWeight : 1) * radius * radius * radius;
    const shortfall = 0.01 + (best - peak.fitness) / scale;
    const promise =
      weight * power(shortfall, -HOPPING.shortfallExponent) * power(1 + peak[tries], -HOPPING.triesExponent);
    if (promise > most) [base, most] = [peak, promise];
  }
  return base;
}
