import type { Axes } from '../basics/axes.ts';
import { type Batch, createBatch, type Sample, sampleAt, withoutLongList } from '../basics/batch.ts';
import { UNDEFINED } from '../basics/fitness.ts';
import { distance, isWithin, spacingOf } from '../basics/geometry.ts';
import { power } from '../basics/power.ts';
import type { Random } from '../basics/random.ts';
import { isInView, type Landscape } from './landscape.ts';
import { landscapeOf, type Method, type MethodContext, type Start } from './method.ts';
import { sampleUniformly } from './random.ts';

const MULTISTART = {
  /** The samples before its first start. Each further one has two more. */
  firstSamples: 6,
  /** The latest samples are kept. */
  mostSamples: 256,
  /** A descent's first step size, as a share of the way to the next better sample. */
  stepSize: 0.7,
  /** But no more than the spacing of so many points for each start that the search has made. */
  density: 64,
  /** For a fit, every other start is drawn toward 0 by up to so many powers of ten. */
  decades: 2.5,
};

interface Candidate extends Sample {
  /** The distance to the nearest better sample or peak, or to a sample that has been a start. */
  gap: number;
  used: boolean;
}

interface State {
  samples: Candidate[];
  /** The samples to draw before the next start, and the starts so far. */
  owed: number;
  starts: number;
}

/**
 * Descents from uniform samples, in the order of their nearest-better distance (Preuss, 2010): the sample farthest from
 * anything better is the likeliest to be alone on its hill.
 */
export class Multistart implements Method {
  readonly even = true;
  private readonly state: State;
  private readonly landscape: Landscape;

  constructor(
    private readonly context: MethodContext,
    state?: State,
  ) {
    this.state = state ?? { samples: [], owed: MULTISTART.firstSamples, starts: 0 };
    this.landscape = landscapeOf(context);
  }

  ask(): Batch {
    const { pool, random } = this.context;
    const batch = sampleUniformly(createBatch(Math.max(this.state.owed, 2), pool.dimension), random);
    const { region } = this.landscape;
    // Elsewhere it would not know which peaks have been found.
    if (region) {
      batch.points.forEach((u, at) => {
        const centre = region.centre[at % pool.dimension];
        const [low, high] = [Math.max(0, centre - region.radius), Math.min(1, centre + region.radius)];
        batch.points[at] = low + u * (high - low);
      });
    }
    return batch;
  }

  tell(batch: Batch): void {
    for (let row = 0; row < batch.count; row++) this.add(sampleAt(batch, row, this.context.pool.dimension), false);
    this.state.owed = 0;
  }

  /** A migrant has had its search, or will have, so it only keeps starts away from its hill. */
  admit(migrant: Sample): void {
    this.add(migrant, true);
  }

  nextStart(): Start | undefined {
    const { state, landscape } = this;
    const chosen = state.owed > 0 ? undefined : this.mostIsolated();
    if (!chosen) return undefined;
    const { point, fitness, responses, gap } = chosen;
    chosen.used = true;
    state.owed = 2;
    // Like the critical distance of Rinnooy Kan and Timmer (1987), it shrinks as the starts grow denser.
    const spacing = spacingOf(Math.max(state.samples.length, MULTISTART.density * landscape.starts), point.length);
    const stepSize = MULTISTART.stepSize * Math.min(gap / Math.sqrt(point.length), spacing);
    if (!landscape.fit || state.starts++ % 2 === 0) return { point, fitness, responses, stepSize, independent: true };
    const { random } = this.context;
    const moved = shrunk(point, landscape.axes, random);
    const { top } = landscape.peaks;
    if (!top || random.uniform() < 0.5) return { point: moved, fitness: UNDEFINED, stepSize, independent: true };
    // A fit is often right in some of its terms, so this start keeps most of the best one's parameters.
    return { point: moved.map((u, j) => (random.uniform() < 0.4 ? u : top.point[j])), fitness: UNDEFINED, stepSize };
  }

  save(): State {
    return this.state;
  }

  private mostIsolated(): Candidate | undefined {
    for (;;) {
      let chosen: Candidate | undefined;
      for (const sample of this.state.samples) {
        if (sample.used || (chosen && sample.gap <= chosen.gap)) continue;
        if (isInView(sample.point, this.landscape)) chosen = sample;
      }
      if (!chosen) return undefined;
      const { point, fitness, gap } = chosen;
      const [peak] = this.landscape.peaks.nearest(point, 1, (other) => other.fitness > fitness, gap);
      if (!peak || distance(peak.point, point) >= gap) return chosen;
      chosen.gap = distance(peak.point, point);
    }
  }

  private add({ point, fitness, responses }: Sample, used: boolean): void {
    const { samples } = this.state;
    if (fitness === UNDEFINED) return;
    if (samples.length >= MULTISTART.mostSamples) samples.shift();
    let gap = Infinity;
    for (const other of samples) {
      if (!isWithin(other.point, point, Math.max(other.used ? 0 : other.gap, gap))) continue;
      const apart = distance(other.point, point);
      if (other.fitness < fitness) other.gap = Math.min(other.gap, apart);
      if (other.fitness >= fitness || other.used) gap = Math.min(gap, apart);
    }
    samples.push({ point, fitness, responses: responses && withoutLongList(responses), gap, used });
  }
}

/** A model's parameters are seldom as large as their bounds, so the point is drawn toward 0 by up to some powers of ten. */
function shrunk(point: readonly number[], { origins = [], wide }: Axes, random: Random): number[] {
  const common = random.uniform();
  return point.map((u, j) => {
    const origin = origins.at(j) ?? -1;
    if (origin < 0 || origin > 1 || wide?.some(([axis]) => axis === j)) return u;
    return origin + (u - origin) * power(10, (-MULTISTART.decades * (common + random.uniform())) / 2);
  });
}
