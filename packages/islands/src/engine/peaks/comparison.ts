import {
  distance,
  fitToAxes,
  type HillQuestion,
  nearest,
  PEAK_PROBES,
  type Sample,
  sampleOf,
  vectors,
} from '@skerry/core';
import type { SearchContext } from '../planner.ts';
import { bestFitness, setBestMean } from '../totals.ts';
import { ARCHIVE } from '../tuning.ts';
import type { Archive, Peak } from './archive.ts';
import type { Level } from './family.ts';
import { chanceGap, lowerBound, samplesOf } from './means.ts';
import { isFamily, isIsolated, isSamePoint } from './verdicts.ts';

const isConverged = ({ converged }: Peak): boolean => converged;

const areEqual = (a: Peak, b: Peak): boolean =>
  a.root || b.root ? a.root === b.root : Math.abs(a.fitness - b.fitness) <= a.uncertainty + b.uncertainty;

/** The converged peaks so near that no test is needed. */
export function peaksAt({ point, certificate }: Peak, archive: Archive): Peak[] {
  const radii = certificate?.radii ?? [];
  return archive
    .nearest(point, ARCHIVE.neighbours, isConverged, 2 * vectors.norm(radii) + 1e-12)
    .filter((peak) => isSamePoint({ point, radii }, peak.point));
}

/**
 * The converged peaks that a new one must be tested against: the nearest, and its nearest equals, which come in from
 * farther off since a ridge or a plateau may run the length of the box.
 */
export function peaksToCompare(newcomer: Peak, archive: Archive, { plan }: SearchContext): Peak[] {
  const { point, fitness, certificate } = newcomer;
  if (certificate && isIsolated(certificate))
    return archive.nearest(
      point,
      ARCHIVE.neighbours,
      isConverged,
      Math.max(ARCHIVE.isolatedWithin, 10 * vectors.norm(certificate.radii)),
    );
  const near = archive.nearest(point, ARCHIVE.neighbours, isConverged);
  if (near.every((peak) => areEqual(peak, newcomer))) return near;
  const global = plan.goal !== 'landscape' && fitness >= archive.state.lowest;
  const candidates = global
    ? archive.nearestSought(point, ARCHIVE.neighbours)
    : archive.nearest(point, ARCHIVE.equalsAmong, isConverged);
  return [...new Set([...near, ...candidates.filter((peak) => areEqual(peak, newcomer)).slice(0, ARCHIVE.neighbours)])];
}

/** The peaks of its own value that may lie on one family with a new one, though no straight line joins them. */
export function peaksToConnect(newcomer: Peak, archive: Archive): Peak[] {
  const mayBeMember = ({ certificate }: Peak): boolean =>
    certificate !== undefined && !isIsolated(certificate) && certificate.flat !== 'tail';
  if (!mayBeMember(newcomer)) return [];
  const gapTo = ({ point, members }: Peak): number =>
    Math.min(...[point, ...members].map((other) => distance(other, newcomer.point)));
  return archive
    .nearest(newcomer.point, ARCHIVE.equalsAmong, isConverged)
    .filter(
      (peak) =>
        mayBeMember(peak) && areEqual(peak, newcomer) && (isFamily(peak.certificate) || isFamily(newcomer.certificate)),
    )
    .map((peak) => ({ peak, gap: gapTo(peak) }))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, ARCHIVE.neighbours)
    .map(({ peak }) => peak);
}

/** What makes a point a member of the family that one of some equal peaks stands for. */
export function levelOf(peaks: readonly Peak[]): Level | undefined {
  const family = peaks.find(({ certificate }) => isFamily(certificate));
  if (!family) return undefined;
  const { fitness, uncertainty, root, certificate } = family;
  return { fitness, tolerance: uncertainty, tolerances: root ? certificate?.residuals?.tolerances : undefined };
}

export function questionsFor(newcomer: Peak, peaks: readonly Peak[], search: SearchContext): HillQuestion[] {
  const isMean = samplesOf(newcomer) > 0;
  // Only a mean needs its responses, for its standard error.
  const endAt = (point: number[], { fitness, responses }: Sample): Sample =>
    sampleOf(point, fitness, isMean ? responses : undefined);
  const best = endAt(newcomer.point, newcomer);
  return peaks.map((peak) => {
    const [other] = nearest(
      [peak.point, ...peak.members].map((point) => endAt(point, peak)),
      best.point,
      1,
    );
    const [lower, higher] = other.fitness < best.fitness ? [other, best] : [best, other];
    const negligible = ARCHIVE.negligibleValley * (bestFitness(search.totals) - higher.fitness);
    const question: HillQuestion = {
      lower,
      higher,
      probes: PEAK_PROBES,
      margin: Math.max(newcomer.noise, peak.noise, negligible),
    };
    // No straight line between two means stays on a curved equality, so there the step sizes must tell.
    const stepSizes = [newcomer.stepSize, peak.stepSize];
    const samePoint = search.totals.equalities ? 4 * Math.max(...stepSizes) : Math.min(...stepSizes);
    if (isMean && distance(best.point, other.point) < samePoint) question.probes = [];
    if (newcomer.root && peak.root) question.tolerances = rootTolerances(newcomer, peak);
    return fitToAxes(question, search.plan);
  });
}

/** A regular root has none, so that any residual beyond those at the two roots parts them. */
function rootTolerances(...roots: [Peak, Peak]): number[] | undefined {
  const [a, b] = roots.map(
    ({ certificate, responses }) => certificate?.residuals?.tolerances ?? responses?.residuals?.map(Math.abs) ?? [],
  );
  return a.length === b.length ? vectors.scaled(vectors.add(a, b), 2) : undefined;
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
