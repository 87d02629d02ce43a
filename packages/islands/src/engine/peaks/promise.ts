import { isFeasible } from '@skerry/core';
import type { SearchContext } from '../planner.ts';
import { bestFitness, fitnessScale } from '../totals.ts';
import { HOPPING } from '../tuning.ts';
import { type Archive, isSought, type Peak, type Tries } from './archive.ts';

/** How far it is to a better peak, along one axis. */
export function nicheRadius({ isolation, point }: Peak): number {
  return Math.min(isolation / Math.sqrt(point.length), 0.5);
}

/**
 * The peak most likely to have a better one close by: far from any better, and high. The best so far may be a mere ripple
 * too, but less likely the more equals it has.
 * @param effort What has gone into a peak already, from 1 up.
 */
export function mostPromising(
  { top, sought, lower }: Archive,
  search: SearchContext,
  effort: (tries: Tries) => number,
): Peak | undefined {
  const best = bestFitness(search.totals);
  const scale = fitnessScale(search.totals) || 1;
  const ofTop = search.plan.goal === 'best' ? 0 : HOPPING.topShortfall * sought.length;
  let base: Peak | undefined;
  let most = 0;
  for (const peak of top && isSought(top) ? [top, ...lower] : lower) {
    const radius = nicheRadius(peak);
    const shortfall = HOPPING.leastShortfall + (peak === top ? ofTop : (best - peak.fitness) / scale);
    const promise = (radius * radius * radius) / shortfall / effort(peak.tries);
    if (promise > most && isFeasible(peak.fitness)) [base, most] = [peak, promise];
  }
  return base;
}
