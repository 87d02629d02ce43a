import { type Allowance, batchOf, type Evaluating, type Sample, sampleAt, step } from '../basics/batch.ts';
import { isFeasible, roundingNoise, UNDEFINED } from '../basics/fitness.ts';
import { clamp, distance, nearest } from '../basics/geometry.ts';
import { snap } from '../basics/space.ts';
import { evenProbes, staggered, testHills } from '../basins/hill-valley.ts';
import { EvolutionStrategy, type Launch, startStrategy, type StrategyState } from './evolution-strategy.ts';
import { lookAround } from './look-around.ts';
import { fitSummit, samplesToFit, type Summit } from './quadratic-model.ts';

/** Steps, as shares of the box: where a peak's own fineness is read, where it is pinned down, and where doubles end. */
const FINE_STEP = 1e-6;
const PINNED_STEP = 1e-8;
const SMALLEST_STEP = 2e-16;
const MOST_RETURNS = 12;
/** Losing the best point so often, at so small a step, by so slight a share of the scale: that is numerical noise. */
const NOISE = { returns: 3, step: 1e-4, roughness: 1e-7 };
/** So often, in generations, a climb within so many steps of a better peak tests for a valley between them. */
const CHECK_EVERY = 3;
const CHECK_WITHIN = 5;
/** Far down, the slope of many variables hides a valley in one. A wary climb tests only below this step. */
const SURE_STEP = 3e-3;

export interface Climb {
  strategy: StrategyState;
  best: Sample;
  generation: number;
  step: number;
  /** The best fitness of each of the last few generations. */
  recent: number[];
  /** How much fitness varies over those generations. */
  spread: number;
  /** The last spread seen at steps above FINE_STEP: what moving that little does to the value. */
  fineSpread: number;
  /** Once converged, what a change in the last few digits of its point does to the value. */
  grain: number;
  /** Pairs of fitness and spread, one for each halving of the spread. They show how long a stall can last. */
  stalls: number[];
  /** The points since the last try at a quadratic model. */
  trail: Sample[];
  /** Generations since `best` last improved. */
  stale: number;
  /** How often the strategy lost its best point and was sent back to it. */
  returns: number;
}

export interface KnownPeak extends Sample {
  id: number;
}

/** What the rest of the search knows that bears on a climb. */
export interface Surroundings {
  /** The fitness that a peak must reach to be of interest. */
  bar: number;
  /** Give up when the bar is more than this many spreads away. */
  patience: number;
  /** The range of fitness in the landscape. */
  scale: number;
  /** Stop on the way to any of these. */
  known: KnownPeak[];
  /** Whether to make sure of that first. */
  wary: boolean;
  levels: number[];
}

export type ClimbEnd = { kind: 'paused' | 'converged' | 'abandoned' } | { kind: 'joined'; peak: number };

export function startClimb(from: Sample, launch: Launch): Climb {
  return {
    strategy: startStrategy(from.point, launch),
    best: { point: from.point, fitness: from.fitness },
    generation: 0,
    step: launch.sigma,
    recent: [],
    spread: Infinity,
    fineSpread: 0,
    grain: 0,
    stalls: [],
    trail: [],
    stale: 0,
    returns: 0,
  };
}

/** In hindsight, the least patience with which a finished climb would have got to its top. */
export function patienceNeeded({ stalls, best }: Climb): number {
  let needed = 0;
  for (let i = 0; i < stalls.length; i += 2) needed = Math.max(needed, (best.fitness - stalls[i]) / stalls[i + 1]);
  return needed;
}

/** Carries a climb on until it ends or the allowance is spent. */
export function* advanceClimb(
  start: Climb,
  surroundings: Surroundings,
  allowance: Allowance,
): Evaluating<{ climb: Climb; end: ClimbEnd }> {
  const climber = new Climber(start, surroundings, allowance);
  const end = yield* climber.run();
  return { climb: climber.save(), end };
}

class Climber {
  private readonly climb: Climb;
  private strategy: EvolutionStrategy;
  private readonly dimension: number;
  private readonly offspring: number;
  private readonly window: number;

  constructor(
    start: Climb,
    private readonly surroundings: Surroundings,
    private readonly allowance: Allowance,
  ) {
    this.climb = { ...start, recent: [...start.recent], stalls: [...start.stalls], trail: [...start.trail] };
    this.strategy = new EvolutionStrategy(start.strategy);
    this.dimension = start.best.point.length;
    this.offspring = start.strategy.offspring;
    this.window = 3 + Math.ceil((3 * this.dimension) / this.offspring);
  }

  save(): Climb {
    const { point, fitness } = this.climb.best;
    return {
      ...this.climb,
      strategy: this.strategy.save(),
      best: { point: snap(point, this.surroundings.levels), fitness },
    };
  }

  *run(): Evaluating<ClimbEnd> {
    const { allowance } = this;
    // Only the last scrap of a budget goes on part of a generation.
    do {
      if (!(yield* step(this.strategy, allowance))) break;
      this.observe();
      const end = (yield* this.judge()) ?? (yield* this.checkKnownPeaks()) ?? (yield* this.leap());
      if (end) return end;
    } while (allowance.left >= this.offspring);
    return { kind: 'paused' };
  }

  private observe(): void {
    const { climb, strategy } = this;
    const { batch, ranking } = strategy;
    const top = batch.fitness[ranking[0]];
    climb.generation++;
    climb.stale++;
    if (top > climb.best.fitness) {
      climb.best = sampleAt(batch, ranking[0], this.dimension);
      climb.stale = 0;
    }
    climb.step = strategy.step;
    if (climb.recent.push(top) > this.window) climb.recent.shift();
    climb.spread = climb.recent.length < this.window ? Infinity : this.measureSpread();
    if (!(climb.spread > 0 && climb.spread < Infinity) || !isFeasible(top)) return;
    if (climb.step > FINE_STEP) climb.fineSpread = climb.spread;
    if (!(climb.spread > (climb.stalls.at(-1) ?? Infinity) / 2)) climb.stalls.push(climb.best.fitness, climb.spread);
  }

  /** Points across a constraint, or undefined ones, say nothing of the slope on this side. */
  private measureSpread(): number {
    const { batch, ranking } = this.strategy;
    const values = [...this.climb.recent, batch.fitness[ranking[batch.count >> 1]]];
    const high = Math.max(...values);
    const alike = values.filter((value) => (isFeasible(high) ? isFeasible(value) : value > UNDEFINED));
    return alike.length > 1 ? high - Math.min(...alike) : Infinity;
  }

  private *judge(): Evaluating<ClimbEnd | undefined> {
    const { climb } = this;
    const { scale } = this.surroundings;
    const { best, spread } = climb;
    const settled =
      spread <= roundingNoise(best.fitness) ||
      (spread <= 1e-16 * scale && climb.step < PINNED_STEP) ||
      climb.step < SMALLEST_STEP;
    const shortfall = best.fitness - Math.max(...climb.recent);
    const lost = shortfall > 3 * spread + roundingNoise(best.fitness) || climb.stale > 10 * this.window;

    if (lost && climb.step >= SMALLEST_STEP) return yield* this.returnToBest();
    if (settled) return isFeasible(best.fitness) ? yield* this.finish() : { kind: 'abandoned' };
    return this.isHopeless(spread) ? { kind: 'abandoned' } : undefined;
  }

  /** On a smooth hill a quadratic through the last points gains in one evaluation what would take dozens. */
  private *leap(): Evaluating<ClimbEnd | undefined> {
    const { climb, dimension, allowance } = this;
    const summit = this.modelSummit();
    if (!summit || allowance.left === 0) return undefined;
    const batch = batchOf([summit.point]);
    allowance.left--;
    yield batch;
    if (!(batch.fitness[0] > climb.best.fitness)) return undefined;

    climb.best = sampleAt(batch, 0, dimension);
    // The new steps cost about as much fitness as the model may be wrong by.
    const drop = Math.max(0.3 * summit.error, 1e-8 * summit.variation, roundingNoise(climb.best.fitness) / 16);
    const width = Math.hypot(...summit.shape) / Math.sqrt(dimension);
    const sigma = clamp(width * Math.sqrt((2 * drop) / dimension), PINNED_STEP / 100, climb.step);
    if (climb.step > FINE_STEP) climb.fineSpread = dimension * (Math.max(sigma, FINE_STEP) / width) ** 2;
    this.restartAtBest(
      sigma,
      summit.shape.map((entry) => entry / width),
    );
    climb.step = sigma;
    climb.spread = 10 * drop;
    return this.isHopeless(climb.spread) ? { kind: 'abandoned' } : undefined;
  }

  private modelSummit(): Summit | undefined {
    const { climb, dimension } = this;
    const { batch } = this.strategy;
    const wanted = samplesToFit(dimension);
    if (wanted === Infinity || climb.step < PINNED_STEP || this.surroundings.levels.some((count) => count > 0))
      return undefined;
    for (let row = 0; row < Math.min(batch.count, 2 * wanted); row++) climb.trail.push(sampleAt(batch, row, dimension));
    if (climb.trail.length < wanted) return undefined;
    const trail = climb.trail.splice(0);
    const summit = trail.every(({ fitness }) => isFeasible(fitness)) ? fitSummit(trail) : undefined;
    return summit?.point.every((u) => u >= 0 && u <= 1) ? summit : undefined;
  }

  private isHopeless(spread: number): boolean {
    const { bar, patience } = this.surroundings;
    const { fitness } = this.climb.best;
    return isFeasible(fitness) && bar - fitness > patience * spread;
  }

  /** The strategy keeps no elite, so on rough ground it can drift away from the best point that it has seen. */
  private *returnToBest(): Evaluating<ClimbEnd | undefined> {
    const { climb, strategy } = this;
    const roughness = Math.max(climb.best.fitness - Math.max(...climb.recent), climb.spread);
    if (!isFeasible(climb.best.fitness) || this.isHopeless(roughness)) return { kind: 'abandoned' };
    climb.returns++;
    const slight = roughness <= NOISE.roughness * this.surroundings.scale;
    if (slight && climb.returns >= NOISE.returns && climb.step < NOISE.step) {
      climb.spread = roughness;
      return yield* this.finish();
    }
    if (climb.returns > MOST_RETURNS) return { kind: 'abandoned' };
    const drift = distance(climb.best.point, strategy.mean) / Math.sqrt(this.dimension);
    this.restartAtBest(0.2 * drift || climb.step);
    return undefined;
  }

  private restartAtBest(sigma: number, shape?: Float64Array): void {
    const { climb } = this;
    const fresh = startStrategy(climb.best.point, { ...this.strategy.save(), sigma });
    this.strategy = new EvolutionStrategy({ ...fresh, shape: shape ?? fresh.shape });
    climb.recent = [];
    climb.stale = 0;
  }

  private *finish(): Evaluating<ClimbEnd | undefined> {
    const { climb, allowance } = this;
    const look = yield* lookAround(climb.best, this.surroundings.levels, allowance);
    if (!look) return { kind: 'paused' };
    climb.best = look.best;
    climb.grain = look.grain;
    if (look.moved === 0) return { kind: 'converged' };
    this.restartAtBest(look.moved);
    return undefined;
  }

  private *checkKnownPeaks(): Evaluating<ClimbEnd | undefined> {
    const { climb } = this;
    if (climb.generation % CHECK_EVERY !== 0 || !isFeasible(climb.best.fitness)) return undefined;
    if (this.surroundings.wary && climb.step > SURE_STEP) return undefined;
    const better = this.surroundings.known.filter(({ fitness }) => fitness >= climb.best.fitness);
    const [peak] = nearest(better, climb.best.point, 1);
    const reach = CHECK_WITHIN * climb.step * Math.sqrt(this.dimension);
    if (!peak || distance(peak.point, climb.best.point) > reach) return undefined;
    const question = { lower: climb.best, higher: peak, probes: evenProbes(4), margin: 0 };
    const [verdict] = yield* testHills([staggered(question, this.surroundings.levels)], this.allowance);
    return verdict === 'same-hill' ? { kind: 'joined', peak: peak.id } : undefined;
  }
}
