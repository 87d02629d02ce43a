import {
  distance,
  fitToAxes,
  type HillQuestion,
  nearest,
  PEAK_PROBES,
  roundingNoise,
  type Sample,
  sampleOf,
} from '@skerry/core';
import type { SearchContext } from '../planner.ts';
import { bestFitness, setBestMean, widerScale } from '../totals.ts';
import { ARCHIVE } from '../tuning.ts';
import { type Archive, type Peak } from './archive.ts';
import type { Ground } from './ground.ts';
import { chanceGap, lowerBound, samplesOf } from './means.ts';

/** How precisely a solver has found a top. */
export interface Precision {
  best: Sample;
  stepSize: number;
  spread: number;
  fineSpread: number;
  resolution: number;
  root?: boolean;
  isolated?: boolean;
  ground?: Ground;
}

/**
 * How far a search's end may fall short of the best and still equal it: what a move of a millionth of the box costs
 * there, the noise that the search met, and rounding. All three scale with the objective, and none grows when the
 * landscape is steep elsewhere.
 */
export function uncertaintyOf(end: Precision, search: SearchContext): number {
  const { best, fineSpread } = end;
  if (search.plan.noisy) return noiseOf(end, search) + chanceGap(best, search.totals.best);
  const scale = widerScale(search.totals);
  const fine = Math.min(fineSpread || Infinity, ARCHIVE.mostFineSpread * scale);
  const usual = fine + noiseOf(end, search);
  if (!search.plan.residuals) return usual;
  // All roots are equals, and a near miss is the equal of none.
  return isRoot(end, search) ? Math.max(usual, -best.fitness) : Math.min(usual, -best.fitness / 2);
}

/** How deep a dip beside its top may be, and yet be no valley. */
export function noiseOf({ best, spread, resolution, ground }: Precision, { plan, totals }: SearchContext): number {
  const scale = widerScale(totals);
  if (plan.noisy) return resolution + ARCHIVE.mostFineSpread * scale + 8 * roundingNoise(best.fitness);
  const stair = Math.min(ground?.stair ?? 0, ARCHIVE.mostStair * scale);
  return Math.min(10 * spread + resolution, ARCHIVE.mostNoise * scale) + stair + 8 * roundingNoise(best.fitness);
}

/** The solver's word, or else whether the sum of squares is within what its last digits or stairs can resolve. */
export function isRoot({ best, spread, resolution, root, ground }: Precision, { totals }: SearchContext): boolean {
  const scale = widerScale(totals);
  const loss = -best.fitness;
  if (ground?.flat === 'tail' || loss > ARCHIVE.mostStair * scale) return false;
  return root ?? loss <= (ground?.stair ?? 0) + Math.min(1e3 * (spread + resolution), ARCHIVE.mostNoise * scale);
}

/** The converged peaks so near that no test is needed. */
export function peaksAt({ point }: Sample, archive: Archive): Peak[] {
  return archive.nearest(point, ARCHIVE.neighbours, ({ converged }) => converged, ARCHIVE.samePoint);
}

/**
 * The converged peaks that a new one must be compared with: the nearest, and its nearest equals, which come in from
 * farther off since a ridge or a plateau may run the length of the box.
 */
export function peaksToCompare(
  { best: { point, fitness }, isolated }: Precision,
  archive: Archive,
  { plan }: SearchContext,
): Peak[] {
  const isEqual = (peak: Peak): boolean => Math.abs(peak.fitness - fitness) <= peak.uncertainty;
  const near = archive.nearest(
    point,
    ARCHIVE.neighbours,
    ({ converged }) => converged,
    isolated ? ARCHIVE.isolatedWithin : Infinity,
  );
  if (isolated || near.every(isEqual)) return near;
  const global = plan.goal !== 'landscape' && fitness >= archive.state.lowest;
  const candidates = global
    ? archive.nearestSought(point, ARCHIVE.neighbours)
    : archive.nearest(point, ARCHIVE.equalsAmong, ({ converged }) => converged);
  return [...new Set([...near, ...candidates.filter(isEqual).slice(0, ARCHIVE.neighbours)])];
}

export function questionsFor(end: Precision, peaks: readonly Peak[], search: SearchContext): HillQuestion[] {
  const { noisy } = search.plan;
  // Only a mean needs its responses, for its standard error.
  const endAt = (point: number[], { fitness, responses }: Sample): Sample =>
    sampleOf(point, fitness, noisy ? responses : undefined);
  const best = endAt(end.best.point, end.best);
  const noise = noiseOf(end, search);
  return peaks.map((peak) => {
    const places = [peak.point, ...peak.plateau].map((point) => endAt(point, peak));
    const [other] = nearest(places, best.point, 1);
    const [lower, higher] = other.fitness < best.fitness ? [other, best] : [best, other];
    const negligible = ARCHIVE.negligibleValley * (bestFitness(search.totals) - higher.fitness);
    const margin = Math.max(noise, peak.noise, negligible);
    const samePoint = noisy ? Math.min(end.stepSize, peak.stepSize) : ARCHIVE.samePoint;
    const probes = distance(best.point, other.point) < samePoint ? [] : PEAK_PROBES;
    return fitToAxes({ lower, higher, probes, margin }, search.plan);
  });
}

/** With noise, the best point is the mean that is surely highest, and every peak is global that may be its equal. */
export function reviewMeans(archive: Archive, search: SearchContext): void {
  const means = [...archive.sought, ...archive.lower].filter((peak) => samplesOf(peak) > 0);
  if (means.length === 0) return;
  const best = means.reduce((a, b) => (lowerBound(b) > lowerBound(a) ? b : a));
  setBestMean(search.totals, best, lowerBound(best) >= search.plan.target);
  for (const peak of means) peak.uncertainty = peak.noise + chanceGap(peak, best);
  archive.resort();
}
