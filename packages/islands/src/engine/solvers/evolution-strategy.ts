import {
  askAndTell,
  batchOf,
  type Budget,
  clamp,
  defaultOffspring,
  distance,
  type Evaluating,
  EvolutionStrategy,
  fitQuadratic,
  isFeasible,
  power,
  type QuadraticTop,
  roundingNoise,
  type Sample,
  sampleAt,
  sampleOf,
  samplesToFit,
  snap,
  startStrategy,
  type StrategyState,
  UNDEFINED,
} from '@skerry/core';
import { peakAbove } from '../peaks/known-peaks.ts';
import { STRATEGY } from '../tuning.ts';
import { isUndecided, type LocalSolver, type SolverEnd, type SolverState, type Surroundings } from './solver.ts';

/** Doubles near 1 are this far apart. */
const SMALLEST_STEP_SIZE = 2e-16;

interface State extends SolverState {
  strategy: StrategyState;
  generation: number;
  /** The best fitness of each of the last few generations. */
  recent: number[];
  /** The points since the last try at a quadratic model. */
  modelSamples: Sample[];
  /** Generations since `best` last improved. */
  stagnation: number;
  /** How often the strategy lost its best point and was sent back to it. */
  returns: number;
  /** Where and with what step size it began, if it is to smooth ripples out. */
  origin: { point: number[]; stepSize: number } | null;
}

/** CMA-ES, helped by a quadratic model. It needs only the ranks of its points, so any ground suits it. */
export const evolutionStrategy: LocalSolver<State> = {
  suits: (_, { noisy }) => !noisy,
  begin: ({ point, fitness, responses, stepSize, offspring, smoothing }, random) => ({
    strategy: startStrategy(point, {
      sigma: stepSize,
      largestStepSize: Math.max(stepSize, STRATEGY.freeStepSize),
      offspring,
      random,
    }),
    best: sampleOf(point, fitness, responses),
    stepSize,
    spread: Infinity,
    fineSpread: 0,
    resolution: 0,
    stalls: [],
    generation: 0,
    recent: [],
    modelSamples: [],
    stagnation: 0,
    returns: 0,
    origin: smoothing ? { point, stepSize } : null,
  }),
  batchSize: ({ offspring }) => offspring,
  leastBudget: ({ offspring }) => offspring + 5,
  *advance(state, surroundings, budget) {
    const run = new StrategyRun(state, surroundings, budget);
    const end = yield* run.toEnd();
    return { state: run.save(), end };
  },
};

class StrategyRun {
  private readonly state: State;
  private strategy: EvolutionStrategy;
  private readonly dimension: number;

  constructor(
    start: State,
    private readonly surroundings: Surroundings,
    private readonly budget: Budget,
  ) {
    this.state = {
      ...start,
      recent: [...start.recent],
      stalls: [...start.stalls],
      modelSamples: [...start.modelSamples],
    };
    this.strategy = new EvolutionStrategy(start.strategy);
    this.dimension = start.best.point.length;
  }

  private get offspring(): number {
    return this.strategy.ranking.length;
  }

  private get window(): number {
    return 3 + Math.ceil((3 * this.dimension) / this.offspring);
  }

  save(): State {
    const { best } = this.state;
    return {
      ...this.state,
      strategy: this.strategy.save(),
      best: { ...best, point: snap(best.point, this.surroundings.levels) },
    };
  }

  *toEnd(): Evaluating<SolverEnd> {
    const { budget } = this;
    do {
      if (!(yield* askAndTell(this.strategy, budget))) break;
      this.observe();
      let end = this.judge();
      if (!end && this.state.generation % STRATEGY.checkEvery === 0) end = yield* this.checkKnownPeaks();
      if (!end && this.dimension <= STRATEGY.modelDimensions) end = yield* this.tryModel();
      if (end) return end;
      this.shedOffspring();
    } while (budget.left >= this.offspring);
    return { kind: 'paused' };
  }

  /** The last digits cost evaluations in proportion to the offspring. */
  private shedOffspring(): void {
    const { origin, stepSize } = this.state;
    const offspring = Math.round(STRATEGY.finalOffspring * defaultOffspring(this.dimension));
    if (origin && stepSize < STRATEGY.pastRipples * origin.stepSize && this.offspring > offspring)
      this.strategy = new EvolutionStrategy({ ...this.strategy.save(), offspring });
  }

  private observe(): void {
    const { state, strategy } = this;
    const { batch, ranking } = strategy;
    const top = batch.fitness[ranking[0]];
    state.generation++;
    state.stagnation++;
    if (top > state.best.fitness) {
      state.best = sampleAt(batch, ranking[0], this.dimension);
      state.stagnation = 0;
    }
    state.stepSize = strategy.stepSize;
    if (state.recent.push(top) > this.window) state.recent.shift();
    state.spread = state.recent.length < this.window ? Infinity : this.measureSpread();
    if (!(state.spread > 0 && state.spread < Infinity) || !isFeasible(top)) return;
    if (state.stepSize > STRATEGY.fineStepSize) state.fineSpread = state.spread;
    if (!(state.spread > (state.stalls.at(-1) ?? Infinity) / 2)) state.stalls.push(state.best.fitness, state.spread);
  }

  /** Points across a constraint, or undefined ones, say nothing of the slope on this side. */
  private measureSpread(): number {
    const { batch, ranking } = this.strategy;
    const values = [...this.state.recent, batch.fitness[ranking[batch.count >> 1]]];
    const high = Math.max(...values);
    const alike = values.filter((value) => (isFeasible(high) ? isFeasible(value) : value > UNDEFINED));
    return alike.length > 1 ? high - Math.min(...alike) : Infinity;
  }

  private judge(): SolverEnd | undefined {
    const { state } = this;
    const { scale, threshold, tie } = this.surroundings;
    const { best, spread } = state;
    // The scale may come from walls far steeper than this hill, so it cannot tell alone.
    const resolved = spread <= 1e-13 * Math.abs(best.fitness);
    // The first peak has shown the last digits. Its equals need only show that they are equals.
    const tied =
      Math.abs(threshold - best.fitness) <= 5 * spread && spread < Math.min(tie, STRATEGY.tiedSpread * scale);
    const small = state.stepSize < (resolved ? STRATEGY.pinnedStepSize : STRATEGY.finalStepSize);
    // A step size that was handed over is small before anything is pinned down.
    const descended = state.fineSpread > 0;
    const settled =
      (tied && descended && state.stepSize < STRATEGY.pinnedStepSize) ||
      spread <= roundingNoise(best.fitness) ||
      (spread <= 1e-16 * scale && small && !isUndecided(best, spread, this.surroundings)) ||
      state.stepSize < SMALLEST_STEP_SIZE;
    const shortfall = best.fitness - Math.max(...state.recent);
    const lost = shortfall > 3 * spread + roundingNoise(best.fitness) || state.stagnation > 10 * this.window;

    if (lost && state.stepSize >= SMALLEST_STEP_SIZE) return this.returnToBest();
    if (settled) return { kind: isFeasible(best.fitness) ? 'converged' : 'abandoned' };
    return this.isHopeless(spread) ? { kind: 'abandoned' } : undefined;
  }

  /** On a smooth hill a quadratic through the last points gains in one evaluation what would take dozens. */
  private *tryModel(): Evaluating<SolverEnd | undefined> {
    const { state, dimension, budget } = this;
    const top = this.fitModel();
    if (!top || budget.left === 0) return undefined;
    const batch = batchOf([top.point]);
    budget.left--;
    yield batch;
    if (!(batch.fitness[0] > state.best.fitness)) return undefined;

    state.best = sampleAt(batch, 0, dimension);
    // The new step size costs about as much fitness as the model may be wrong by.
    const drop = Math.max(0.3 * top.error, 1e-8 * top.variation, roundingNoise(state.best.fitness) / 16);
    const width = Math.hypot(...top.shape) / Math.sqrt(dimension);
    const sigma = clamp(width * Math.sqrt((2 * drop) / dimension), STRATEGY.finalStepSize / 10, state.stepSize);
    if (state.stepSize > STRATEGY.fineStepSize)
      state.fineSpread = dimension * power(Math.max(sigma, STRATEGY.fineStepSize) / width, 2);
    this.restartAtBest(
      sigma,
      top.shape.map((entry) => entry / width),
    );
    state.stepSize = sigma;
    state.spread = 10 * drop;
    return this.isHopeless(state.spread) ? { kind: 'abandoned' } : undefined;
  }

  private fitModel(): QuadraticTop | undefined {
    const { state, dimension } = this;
    const { batch } = this.strategy;
    const wanted = samplesToFit(dimension);
    if (state.stepSize < STRATEGY.pinnedStepSize) return undefined;
    if (this.surroundings.levels.some((count) => count > 0)) return undefined;
    for (let row = 0; row < Math.min(batch.count, 2 * wanted); row++)
      state.modelSamples.push(sampleAt(batch, row, dimension));
    if (state.modelSamples.length < wanted) return undefined;
    const modelSamples = state.modelSamples.splice(0);
    const top = modelSamples.every(({ fitness }) => isFeasible(fitness)) ? fitQuadratic(modelSamples) : undefined;
    return top?.point.every((u) => u >= 0 && u <= 1) ? top : undefined;
  }

  private isHopeless(spread: number): boolean {
    const { threshold, patience } = this.surroundings;
    const { fitness } = this.state.best;
    return isFeasible(fitness) && threshold - fitness > patience * spread;
  }

  /** The strategy keeps no elite, so on rough ground it can drift away from the best point that it has seen. */
  private returnToBest(): SolverEnd | undefined {
    const { state, strategy } = this;
    const roughness = Math.max(state.best.fitness - Math.max(...state.recent), state.spread);
    if (!isFeasible(state.best.fitness) || this.isHopeless(roughness)) return { kind: 'abandoned' };
    state.returns++;
    const slight =
      roughness <= STRATEGY.noiseRoughness * this.surroundings.scale &&
      !isUndecided(state.best, roughness, this.surroundings);
    if (slight && state.returns >= STRATEGY.noiseReturns && state.stepSize < STRATEGY.noiseStepSize) {
      state.spread = roughness;
      return { kind: 'converged' };
    }
    if (state.returns > STRATEGY.mostReturns) return { kind: 'abandoned' };
    const drift = distance(state.best.point, strategy.mean) / Math.sqrt(this.dimension);
    this.restartAtBest(0.2 * drift || state.stepSize);
    return undefined;
  }

  private restartAtBest(sigma: number, shape?: Float64Array): void {
    const { state } = this;
    const fresh = startStrategy(state.best.point, { ...this.strategy.save(), sigma });
    this.strategy = new EvolutionStrategy({ ...fresh, shape: shape ?? fresh.shape });
    state.recent = [];
    state.stagnation = 0;
  }

  private *checkKnownPeaks(): Evaluating<SolverEnd | undefined> {
    const { state, surroundings } = this;
    if (!isFeasible(state.best.fitness)) return undefined;
    if (surroundings.careful && state.stepSize > STRATEGY.carefulStepSize) return undefined;
    const reach = STRATEGY.checkWithin * state.stepSize * Math.sqrt(this.dimension);
    const { origin } = state;
    const past = origin !== null && state.stepSize < 10 * STRATEGY.pastRipples * origin.stepSize;
    const isApproached = ({ point }: Sample): boolean =>
      !origin || past || distance(point, state.best.point) < STRATEGY.approach * distance(point, origin.point);
    const known = surroundings.known.filter(isApproached);
    const peak = yield* peakAbove(state.best, reach, { ...surroundings, known }, this.budget);
    return peak && { kind: 'joined', peak: peak.id };
  }
}
