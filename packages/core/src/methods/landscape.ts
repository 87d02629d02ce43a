import type { Axes } from '../basics/axes.ts';
import type { Sample } from '../basics/batch.ts';
import { isFeasible } from '../basics/fitness.ts';
import { isWithin } from '../basics/geometry.ts';

/** The end of a descent. */
export interface KnownPeak extends Sample {
  id: number;
  converged: boolean;
  /** How far its value may be off. */
  uncertainty: number;
  /** The distance to the nearest better one; Infinity for those as good as the best. */
  isolation: number;
}

export interface KnownPeaks {
  /** Those of the kind that the search is asked for, in no order, and the best of the others, best first. */
  readonly sought: readonly KnownPeak[];
  readonly lower: readonly KnownPeak[];
  readonly top: KnownPeak | undefined;
  get(id: number): KnownPeak | undefined;
  nearest(point: number[], count: number, accept?: (peak: KnownPeak) => boolean, reach?: number): KnownPeak[];
  nearestSought(point: number[], count: number): KnownPeak[];
}

/** What a method may know of the search. */
export interface Landscape {
  axes: Axes;
  peaks: KnownPeaks;
  /** Where there are very many peaks, `peaks` holds only those in this ball. */
  region?: { centre: number[]; radius: number };
  /** Whether a method may go on from a peak. Islands that are being compared have only their own and their migrants. */
  isOwn(peak: KnownPeak): boolean;
  /** False if one best peak is enough. */
  wantsEquals: boolean;
  /** True for a least-squares fit. */
  fit: boolean;
  noisy: boolean;
  /** The best fitness, how far that stands above the first samples, and the least that is of interest. */
  best: number;
  scale: number;
  threshold: number;
  /** The descents from independent starts that all islands have made. */
  starts: number;
  /** About how many evaluations the island can still have. */
  left: number;
}

const PROMISE = {
  /** Shares of the scale. No peak counts as nearer to the best than the first, and the best as the second for each equal. */
  leastShortfall: 0.02,
  topShortfall: 0.2,
};

/** Whether the island would know of a peak there. */
export const isInView = (point: number[], { region }: Landscape): boolean =>
  !region || isWithin(point, region.centre, region.radius);

/** How many peaks are known to tie for the best; 1 where ties are of no interest. */
export function tiesOf({ peaks, wantsEquals }: Landscape): number {
  let ties = 0;
  for (const { isolation, converged } of wantsEquals ? peaks.sought : [])
    if (converged && isolation === Infinity) ties++;
  return Math.max(ties, 1);
}

/** How far it is to a better peak, along one axis. */
export function nicheRadius({ isolation, point }: KnownPeak): number {
  return Math.min(isolation / Math.sqrt(point.length), 0.5);
}

/**
 * The peak most likely to have a better one close by: far from any better, and high. The best so far may be a mere ripple
 * too, but less likely the more equals it has.
 *
 * @param effortOn What has gone into a peak already, from 1 up.
 */
export function mostPromising(landscape: Landscape, effortOn: (peak: KnownPeak) => number): KnownPeak | undefined {
  const { peaks, best, wantsEquals } = landscape;
  const { top, sought, lower } = peaks;
  // Where first samples can be absurdly bad, only the peaks show what a large difference is.
  const middle = lower.at(lower.length >> 1)?.fitness ?? -Infinity;
  const scale = Math.min(landscape.scale, 2 * (best - middle)) || 1;
  const equals = wantsEquals ? sought.filter(({ isolation }) => isolation === Infinity).length : 0;
  let base: KnownPeak | undefined;
  let most = 0;
  for (const peak of [...sought, ...lower]) {
    const isEqual = peak.isolation === Infinity;
    if ((isEqual && peak !== top && wantsEquals) || !isFeasible(peak.fitness) || !landscape.isOwn(peak)) continue;
    const radius = nicheRadius(peak);
    const shortfall =
      PROMISE.leastShortfall + (isEqual ? PROMISE.topShortfall * equals : (best - peak.fitness) / scale);
    const promise = (radius * radius) / shortfall;
    if (promise > most && promise / effortOn(peak) > most) [base, most] = [peak, promise / effortOn(peak)];
  }
  return base;
}

/** Counts by a peak's id, without those of peaks that are no longer known. */
export function ofKnownPeaks(counts: Record<number, number>, peaks: KnownPeaks): Record<number, number> {
  return Object.fromEntries(Object.entries(counts).filter(([id]) => peaks.get(Number(id))));
}
