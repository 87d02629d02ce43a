import { type Batch, batchOf, createBatch, type Sample, sampleAt } from '../basics/batch.ts';
import { byFitness, UNDEFINED } from '../basics/fitness.ts';
import { clamp, distance, nearest, smallest } from '../basics/geometry.ts';
import type { Random } from '../basics/random.ts';
import type { Landscape } from './landscape.ts';
import { landscapeOf, type Method, type MethodContext, type Outcome, type Start } from './method.ts';
import { sampleUniformly } from './random.ts';

/** Lengths are in radii of a peak: its distance from the next. */
const GAPS = {
  /** The samples of a generation, as a share of what a descent costs, and the share of them that is tested. */
  samplesPerCost: 0.15,
  testedShare: 0.1,
  /** The peaks that repel one generation. */
  mostPeaks: 32,
  /** A sphere lies round the mean of a crowded peak, the winner of a tournament, and some of its neighbours. */
  tournament: 6,
  radii: [0.45, 1.35] as [number, number],
  /** The share of the generations whose spheres lie anywhere instead. */
  wideShare: 0.25,
  /** How often a point is pushed away by the peak with the strongest claim on it. */
  pushes: 8,
  /** A descent's first step size, as a share of the way to a peak. A wide one smooths out ripples, and a narrow one keeps to a small hill. */
  stepSizes: [0.04, 0.27] as [number, number],
};

/** Shares of the way from a sample to a peak, and how many peaks each good sample is tested against. */
const PROBES = [0.1, 0.2, 0.35, 0.5];
const TESTED = 4;

/** A known peak. Its `radius` stands for the size of its basin. */
interface Repeller extends Sample {
  radius: number;
}

interface Candidate extends Sample {
  /** The peaks that it is still to be tested against, and the shallowest dip so far. */
  claims: Sample[];
  dip: number;
}

interface State {
  /** A running mean of what a descent costs. */
  cost: number;
  repellers: Repeller[];
  /** Null while samples are being drawn. */
  candidates: Candidate[] | null;
}

/**
 * Samples where the known peaks' basins are least likely to reach, as the taboo regions of RS-CMSA do (Ahrari and others,
 * 2017). A good sample from which the way to each near peak leads downhill somewhere probably has a hill of its own.
 */
export class Repelled implements Method {
  private readonly state: State;
  private readonly landscape: Landscape;

  constructor(
    private readonly context: MethodContext,
    state?: State,
  ) {
    this.state = state ?? { cost: 0, repellers: [], candidates: null };
    this.landscape = landscapeOf(context);
  }

  ask(): Batch {
    const { state } = this;
    const { pool, random } = this.context;
    if (state.candidates) {
      return batchOf(
        state.candidates.flatMap(({ point, claims: [peak] }) =>
          PROBES.map((share) => point.map((u, j) => u + share * (peak.point[j] - u))),
        ),
      );
    }
    // The dearer a descent, the more it pays to choose its start well.
    const count = Math.round(clamp(GAPS.samplesPerCost * state.cost, 16, 512));
    const peaks = (state.repellers = this.repellers());
    if (peaks.length < 2) return sampleUniformly(createBatch(count, pool.dimension), random);
    const wide = random.uniform() < GAPS.wideShare;
    const around = wide ? [] : peaks.map(({ point }) => nearest(peaks, point, 8));
    const sphere = (): Sphere => (wide ? wideSphere(pool.dimension, random) : crowdedSphere(peaks, around, random));
    return batchOf(Array.from({ length: count }, () => pointInGap(sphere(), peaks, random)));
  }

  tell(batch: Batch): void {
    const { state } = this;
    const { repellers } = state;
    if (state.candidates) {
      state.candidates = state.candidates.flatMap(({ claims: [peak, ...claims], ...candidate }, i) => {
        const way = [candidate.fitness, ...batch.fitness.subarray(i * PROBES.length, (i + 1) * PROBES.length)];
        const dip = Math.min(candidate.dip, deepestDip(way, peak.fitness));
        return dip > 1 ? [{ ...candidate, claims, dip }] : [];
      });
    } else {
      const rows = smallest(batch.count, Math.ceil(GAPS.testedShare * batch.count), (row) => -batch.fitness[row]);
      state.candidates = rows.map((row) => {
        const { point, fitness } = sampleAt(batch, row, this.context.pool.dimension);
        const claims = smallest(repellers.length, TESTED, (k) => claimOn(point, repellers[k])).map((k) => repellers[k]);
        return { point, fitness, claims, dip: Infinity };
      });
    }
    if (state.candidates.length === 0) state.candidates = null;
  }

  nextStart(): Start | undefined {
    const { state } = this;
    if (!state.candidates || state.candidates[0].claims.length > 0) return undefined;
    const [{ point, fitness }] = state.candidates.sort((a, b) => (a.dip === b.dip ? byFitness(a, b) : b.dip - a.dip));
    state.candidates = null;
    const [peak] = nearest(state.repellers, point, 1);
    const way = (peak && distance(peak.point, point) / Math.sqrt(point.length)) || 0.5;
    const stepSize = way * this.context.random.logUniform(...GAPS.stepSizes);
    return fitness > UNDEFINED ? { point, fitness, stepSize, independent: true } : undefined;
  }

  reached({ evaluations }: Outcome): void {
    this.state.cost += (evaluations - this.state.cost) / 4;
  }

  save(): State {
    return this.state;
  }

  private repellers(): Repeller[] {
    const { peaks } = this.landscape;
    if (peaks.sought.length === 0) return [];
    const centre = peaks.sought[this.context.random.below(peaks.sought.length)];
    return peaks.nearestSought(centre.point, GAPS.mostPeaks).map(({ point, fitness }) => {
      const next = peaks.nearestSought(point, 2).at(1);
      return { point, fitness, radius: (next && distance(next.point, point)) || 1 };
    });
  }
}

/** The less, the stronger. */
const claimOn = (point: number[], peak: Repeller): number => distance(point, peak.point) / peak.radius;

/** The most that one probe lies farther below the top than the one before it, as a ratio. */
function deepestDip(way: readonly number[], top: number): number {
  const ratios = way.slice(1).map((fitness, i) => (way[i] < top ? (top - fitness) / (top - way[i]) : Infinity));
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
  const group = around[crowded].slice(0, 2 + random.below(7));
  const centre = group[0].point.map((_, j) => group.reduce((sum, { point }) => sum + point[j], 0) / group.length);
  return { centre, radius: peaks[crowded].radius * random.logUniform(...GAPS.radii) };
}

function wideSphere(n: number, random: Random): Sphere {
  return { centre: Array.from({ length: n }, () => random.uniform()), radius: 0.1 * Math.sqrt(n) };
}

/** A point on the sphere, moved along it away from whichever peak claims it most: toward a vertex of their Voronoi diagram. */
function pointInGap({ centre, radius }: Sphere, peaks: readonly Repeller[], random: Random): number[] {
  const n = centre.length;
  const offset = new Float64Array(n);
  random.normals(offset);
  const point = centre.slice();
  for (let step = 0; ; step++) {
    let square = 0;
    for (let j = 0; j < n; j++) square += offset[j] * offset[j];
    const scale = radius / Math.sqrt(square);
    for (let j = 0; j < n; j++) point[j] = clamp(centre[j] + scale * offset[j] || 0, 0, 1);
    if (step === GAPS.pushes) return point;
    let least = Infinity;
    let from = peaks[0].point;
    for (const peak of peaks) {
      const claim = claimOn(point, peak);
      if (claim >= least) continue;
      least = claim;
      from = peak.point;
    }
    const push = (0.4 * radius) / (distance(point, from) || 1);
    for (let j = 0; j < n; j++) offset[j] = point[j] - centre[j] + push * (point[j] - from[j]);
  }
}
