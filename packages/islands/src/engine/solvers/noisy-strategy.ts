import {
  askAndTell,
  type Budget,
  clamp,
  evaluate,
  type Evaluating,
  EvolutionStrategy,
  isFeasible,
  sampleOf,
  snap,
  startStrategy,
  type StrategyState,
  UNDEFINED,
} from '@skerry/core';
import { peakAbove } from '../peaks/known-peaks.ts';
import { addSample, meanAt, NO_SUMS, type Sums, varianceOf } from '../peaks/means.ts';
import { NOISE, STRATEGY } from '../tuning.ts';
import type { LocalSolver, SolverEnd, SolverState, Start, Surroundings } from './solver.ts';

interface State extends SolverState {
  strategy: StrategyState;
  generation: number;
  mostGenerations: number | null;
  /** Whether it came down to the noise, or only ran out of generations. */
  settled: boolean;
  /** Of the repeated samples at the last few means. */
  variances: number[];
  /** Whether its offspring have ever differed by more than noise. */
  signal: boolean;
  /** The means of the generations in a row in which they have not. */
  means: number[][];
  /** Once it has its top: the fresh samples there. */
  sums: Sums | null;
}

const offspringOf = ({ offspring }: Start): number => Math.max(offspring, NOISE.leastOffspring);
const repeatsFor = (offspring: number): number => Math.max(3, offspring >> 3);

/**
 * CMA-ES for a noisy objective. Repeated samples at its mean measure the noise there. When the offspring differ by no
 * more than that, it averages the next few means, and samples that point afresh. More offspring find the top more exactly.
 */
export const noisyStrategy: LocalSolver<State> = {
  varies: 'ordered',
  suits: (_, { noisy }) => noisy === true,
  begin: (start, random) => ({
    strategy: startStrategy(start.point, {
      sigma: start.stepSize,
      largestStepSize: Math.max(start.stepSize, NOISE.largestStepSize),
      offspring: offspringOf(start),
      random,
    }),
    best: sampleOf(start.point, start.fitness, undefined),
    stepSize: start.stepSize,
    spread: Infinity,
    fineSpread: 0,
    resolution: 0,
    stalls: [],
    generation: 0,
    mostGenerations: start.generations ?? null,
    settled: start.generations !== undefined || start.point.length === 0,
    variances: [],
    signal: false,
    means: [],
    sums: start.point.length === 0 ? NO_SUMS : null,
  }),
  batchSize: offspringOf,
  leastBudget: (start) => offspringOf(start) + repeatsFor(offspringOf(start)),
  *advance(from, surroundings, budget) {
    const state = { ...from };
    let end: SolverEnd | undefined;
    while (!end)
      end = yield* state.sums ? sample(state, state.sums, surroundings, budget) : breed(state, surroundings, budget);
    return { state, end };
  },
};

function* breed(state: State, surroundings: Surroundings, budget: Budget): Evaluating<SolverEnd | undefined> {
  const { offspring } = state.strategy;
  if (budget.left < offspring + repeatsFor(offspring)) return { kind: 'paused' };
  const strategy = new EvolutionStrategy(state.strategy);
  const { stepSize } = strategy;
  yield* askAndTell(strategy, budget);
  const mean = Array.from(strategy.mean, (u) => clamp(u, 0, 1));
  const point = snap(mean, surroundings.levels);
  const repeats = (yield* evaluate(new Array<number[]>(repeatsFor(offspring)).fill(point), budget)).reduce(
    addSample,
    NO_SUMS,
  );
  state.strategy = strategy.save();
  // Even a small budget must afford a few searches, each with its fresh samples.
  const affordable = surroundings.budget / NOISE.leastSearches / offspring;
  const last =
    ++state.generation >= (state.mostGenerations ?? Math.min(NOISE.mostGenerations * point.length, affordable));
  if (repeats.count === 0) {
    if (!isFeasible(state.best.fitness)) state.best = { point, fitness: Math.max(repeats.failure, UNDEFINED) };
    if (!last && stepSize > STRATEGY.finalStepSize) return undefined;
    if (!isFeasible(state.best.fitness)) return { kind: 'abandoned' };
    state.sums = NO_SUMS;
    return undefined;
  }

  state.best = { point, fitness: repeats.mean };
  state.variances = [...state.variances.slice(-2), varianceOf(repeats)];
  const noise = Math.sqrt(state.variances.reduce((sum, variance) => sum + variance) / state.variances.length);
  const values = Array.from(strategy.batch.fitness, (fitness) => ({ point, fitness })).reduce(addSample, NO_SUMS);
  const deviation = Math.sqrt(varianceOf(values));
  const quiet = deviation <= NOISE.quiet * noise;
  if (quiet && !state.signal && !last && 3 * stepSize < NOISE.largestStepSize) {
    state.strategy = startStrategy(mean, { ...state.strategy, sigma: 3 * stepSize });
    return undefined;
  }
  state.signal = true;
  state.spread = Math.max(deviation, noise);
  // Its step size stays the last at which the hill showed through the noise.
  if (!quiet || state.means.length === 0) state.stepSize = stepSize;
  state.means = quiet ? [...state.means, mean] : state.means.slice(2);
  // The mean keeps a step size away from a constraint that binds, and an average of means farther still.
  const bound = values.count < values.tried;
  if (quiet && bound) state.strategy.sigma *= NOISE.shrinking;
  const enough = state.means.length >= NOISE.quietGenerations + point.length;
  if (enough || last || stepSize < STRATEGY.finalStepSize) {
    state.settled ||= state.means.length > 0 || !last;
    const latest = state.means.length > 2 && !bound ? state.means.slice(Math.floor(state.means.length / 3)) : [mean];
    const average = mean.map((_, j) => latest.reduce((sum, other) => sum + other[j], 0) / latest.length);
    state.best = { ...state.best, point: snap(average, surroundings.levels) };
    state.sums = NO_SUMS;
    return undefined;
  }
  if (state.variances.length < 3) return undefined;
  if (surroundings.threshold - repeats.mean > surroundings.patience * state.spread) return { kind: 'abandoned' };
  if (state.generation % STRATEGY.checkEvery > 0) return undefined;
  const peak = yield* peakAbove(
    state.best,
    NOISE.checkWithin * stepSize * Math.sqrt(point.length),
    surroundings,
    budget,
    2 * noise,
  );
  return peak && { kind: 'joined', peak: peak.id };
}

/** None of the samples that chose the point counts toward its value, which would be too good otherwise. */
function* sample(
  state: State,
  sums: Sums,
  surroundings: Surroundings,
  budget: Budget,
): Evaluating<SolverEnd | undefined> {
  const { point } = state.best;
  const { offspring } = state.strategy;
  const affordable =
    state.mostGenerations === null ? Math.max(3, Math.ceil(surroundings.budget / NOISE.leastSearches / 5)) : Infinity;
  const wanted = Math.min(NOISE.samplesPerOffspring * offspring, affordable);
  const lacking = wanted - sums.tried;
  if (lacking > 0) {
    if (budget.left === 0) return { kind: 'paused' };
    state.sums = (yield* evaluate(new Array<number[]>(Math.min(lacking, budget.left)).fill(point), budget)).reduce(
      addSample,
      sums,
    );
    return undefined;
  }
  state.best = meanAt(point, sums);
  // The residual error of an evolution strategy under noise falls with its offspring (Arnold and Beyer, 2002).
  state.resolution = (Math.sqrt(varianceOf(sums)) * point.length) / offspring;
  return { kind: state.settled && isFeasible(state.best.fitness) ? 'converged' : 'abandoned' };
}
