import { isFeasible, power } from '@skerry/core';
import type { SearchContext } from '../planner.ts';
import { bestFitness, fitnessScale } from '../totals.ts';
import { HOPPING } from '../tuning.ts';
import { type Archive, isSought, type Peak } from './archive.ts';

const LEAST_SHORTFALL = 0.01;
/** What so many tries do to a peak's promise. */
const TRIED: number[] = [];

/** How far it is to a better peak, along one axis. */
export function nicheRadius({ isolation, point }: Peak): number {
  return Math.min(isolation / Math.sqrt(point.length), 0.5);
}

/** The peak most likely to have a better one close by: far from any better, high, and not yet much tried. */
export function mostPromising(
  { top, sought, lower }: Archive,
  search: SearchContext,
  tries: 'restarts' | 'translations',
): Peak | undefined {
  if (!top) return undefined;
  const best = bestFitness(search.totals);
  const scale = fitnessScale(search.totals);
  // The best peak so far may be a ripple too, but once it has equals that is unlikely.
  const topToo = isSought(top) && (sought.length < 2 || top[tries] < HOPPING.localRestarts);
  const greatest = power(LEAST_SHORTFALL, -HOPPING.shortfallExponent);
  let base: Peak | undefined;
  let most = 0;
  for (const peak of topToo ? [top, ...lower] : lower) {
    const radius = nicheRadius(peak);
    const weight =
      (peak === top && search.plan.goal !== 'best' ? HOPPING.bestWeight / Math.max(sought.length, 1) : 1) *
      radius *
      radius *
      radius;
    const tried = (TRIED[Math.floor(peak[tries])] ??= power(1 + Math.floor(peak[tries]), -HOPPING.triesExponent));
    if (weight * tried * greatest <= most || !isFeasible(peak.fitness)) continue;
    const shortfall = LEAST_SHORTFALL + (best - peak.fitness) / scale;
    const promise = weight * tried * power(shortfall, -HOPPING.shortfallExponent);
    if (promise > most) [base, most] = [peak, promise];
  }
  return base;
}
