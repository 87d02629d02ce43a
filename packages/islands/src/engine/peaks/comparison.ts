import { distance, type HillQuestion, nearest, PEAK_PROBES, roundingNoise, type Sample, staggered } from '@skerry/core';
import type { SearchContext } from '../planner.ts';
import { bestFitness, widerScale } from '../totals.ts';
import { ARCHIVE } from '../tuning.ts';
import { type Archive, type Peak } from './archive.ts';
import type { Ground } from './ground.ts';

/** How precisely a solver has found a top. */
export interface Precision {
  best: Sample;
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
  const scale = widerScale(search.totals);
  const fine = Math.min(fineSpread || Infinity, ARCHIVE.mostFineSpread * scale);
  const usual = fine + noiseOf(end, search);
  if (!search.plan.residuals) return usual;
  // All roots are equals, and a near miss is the equal of none.
  return isRoot(end, search) ? Math.max(usual, -best.fitness) : Math.min(usual, -best.fitness / 2);
}

/** How deep a dip beside its top may be, and yet be no valley. */
export function noiseOf({ best, spread, resolution, ground }: Precision, { totals }: SearchContext): number {
  const scale = widerScale(totals);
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
  const best = { point: end.best.point, fitness: end.best.fitness };
  const noise = noiseOf(end, search);
  return peaks.map((peak) => {
    const places = [peak.point, ...peak.plateau].map((point) => ({ point, fitness: peak.fitness }));
    const [other] = nearest(places, best.point, 1);
    const [lower, higher] = other.fitness < best.fitness ? [other, best] : [best, other];
    const negligible = ARCHIVE.negligibleValley * (bestFitness(search.totals) - higher.fitness);
    const margin = Math.max(noise, peak.noise, negligible);
    const probes = distance(best.point, other.point) < ARCHIVE.samePoint ? [] : PEAK_PROBES;
    return staggered({ lower, higher, probes, margin }, search.plan.levels);
  });
}
