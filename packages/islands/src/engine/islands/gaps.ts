import {
  type Budget,
  byFitness,
  clamp,
  distance,
  evaluatePoints,
  type Evaluating,
  isFeasible,
  nearest,
  Random,
  type RandomState,
  type Sample,
  smallest,
} from '@skerry/core';
import { GAPS } from '../tuning.ts';

/** A known peak. Its `radius`, the distance to the next, stands for the size of its basin. */
export interface Repeller extends Sample {
  radius: number;
}

/** One generation of an island that known peaks repel. */
export interface GapSampling {
  kind: 'gaps';
  island: number;
  peaks: Repeller[];
  /** The points to sample, and how many of the best are tested. */
  count: number;
  keep: number;
  /** Whether to look all over the box, and not among crowded peaks. */
  wide: boolean;
  random: RandomState;
}

/** Shares of the way from a sample to a peak. */
const PROBES = [0.1, 0.2, 0.35, 0.5];

/** The most evaluations that it takes. */
export const gapBudget = ({ count, keep }: GapSampling): number => count + keep * GAPS.tested * PROBES.length;

/**
 * Samples where the known peaks' basins are least likely to reach. Gives the good samples from which the way to each
 * near peak leads downhill somewhere, the deepest dip first: they probably stand on hills of their own.
 */
export function* sampleGaps(work: GapSampling, budget: Budget): Evaluating<Sample[]> {
  const { peaks } = work;
  const random = new Random(work.random);
  const around = peaks.map(({ point }) => nearest(peaks, point, GAPS.mostAveraged));
  const points = Array.from({ length: Math.min(work.count, budget.left) }, () =>
    pointInGap(
      work.wide ? wideSphere(peaks[0].point.length, random) : crowdedSphere(peaks, around, random),
      peaks,
      random,
    ),
  );
  budget.left -= points.length;
  const samples = (yield* evaluatePoints(points)).filter(({ fitness }) => isFeasible(fitness)).sort(byFitness);
  let open = samples.slice(0, work.keep).map((sample) => {
    const claims = smallest(peaks.length, GAPS.tested, (k) => distance(peaks[k].point, sample.point) / peaks[k].radius);
    return { sample, claims: claims.map((k) => peaks[k]), dip: Infinity };
  });
  for (let turn = 0; ; turn++) {
    const untested = open.filter(({ claims }) => turn < claims.length);
    if (untested.length === 0) break;
    if (budget.left < untested.length * PROBES.length) return [];
    budget.left -= untested.length * PROBES.length;
    const probes = yield* evaluatePoints(
      untested.flatMap(({ sample: { point }, claims }) =>
        PROBES.map((share) => point.map((u, j) => u + share * (claims[turn].point[j] - u))),
      ),
    );
    untested.forEach((candidate, i) => {
      const way = [candidate.sample, ...probes.slice(i * PROBES.length, (i + 1) * PROBES.length)];
      candidate.dip = Math.min(candidate.dip, deepestDip(way, candidate.claims[turn].fitness));
    });
    open = open.filter(({ dip }) => dip > 1);
  }
  return open.sort((a, b) => (a.dip > b.dip ? -1 : Number(a.dip < b.dip))).map(({ sample }) => sample);
}

/** The most that one probe lies farther below the top than the one before it, as a ratio. */
function deepestDip(way: readonly Sample[], top: number): number {
  const ratios = way
    .slice(1)
    .map(({ fitness }, i) => (way[i].fitness < top ? (top - fitness) / (top - way[i].fitness) : Infinity));
  return Math.max(...ratios.map((ratio) => ratio || 0));
}

interface Sphere {
  centre: number[];
  radius: number;
}

/** Where peaks crowd, basins are small and more may hide. */
function crowdedSphere(peaks: readonly Repeller[], around: readonly Repeller[][], random: Random): Sphere {
  let crowded = random.below(peaks.length);
  for (let i = 1; i < GAPS.tournament; i++) {
    const rival = random.below(peaks.length);
    if (peaks[rival].radius < peaks[crowded].radius) crowded = rival;
  }
  const group = around[crowded].slice(0, 2 + random.below(GAPS.mostAveraged - 1));
  const centre = group[0].point.map((_, j) => group.reduce((sum, { point }) => sum + point[j], 0) / group.length);
  const radius = peaks[crowded].radius * random.logUniform(...GAPS.radii);
  return { centre, radius };
}

function wideSphere(n: number, random: Random): Sphere {
  return { centre: Array.from({ length: n }, () => random.uniform()), radius: GAPS.wideRadius * Math.sqrt(n) };
}

/**
 * A point on the sphere, moved along it away from whichever peak claims it most: toward a vertex of their weighted
 * Voronoi diagram.
 */
function pointInGap({ centre, radius }: Sphere, peaks: readonly Repeller[], random: Random): number[] {
  const n = centre.length;
  const offset = new Float64Array(n);
  random.normals(offset);
  const point = centre.slice();
  for (let step = 0; ; step++) {
    let square = 0;
    for (let j = 0; j < n; j++) square += offset[j] * offset[j];
    const scale = radius / Math.sqrt(square);
    for (let j = 0; j < n; j++) point[j] = clamp(centre[j] + scale * offset[j], 0, 1);
    if (step === GAPS.repulsionSteps) return point;
    let [least, from] = [Infinity, peaks[0].point];
    for (const peak of peaks) {
      const claim = distance(point, peak.point) / peak.radius;
      if (claim < least) [least, from] = [claim, peak.point];
    }
    const push = (GAPS.repulsion * radius) / (distance(point, from) || 1);
    for (let j = 0; j < n; j++) offset[j] = point[j] - centre[j] + push * (point[j] - from[j]);
  }
}
