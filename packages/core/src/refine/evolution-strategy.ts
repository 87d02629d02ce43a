import { type Batch, createBatch, type Searcher } from '../basics/batch.ts';
import { clamp } from '../basics/geometry.ts';
import { power } from '../basics/power.ts';
import { Random, type RandomState } from '../basics/random.ts';
import { sortRows } from '../ga/pool.ts';
import { type Rates, ratesFor } from './rates.ts';

/** Above this a full matrix takes longer to learn than budgets allow, and only its diagonal is kept. */
const FULL_MATRIX_LIMIT = 100;

export interface StrategyState {
  random: RandomState;
  offspring: number;
  mean: Float64Array;
  sigma: number;
  /** The step size never grows past this, which keeps it on its own hill when a wider one is near. */
  largestStepSize: number;
  /** A square root M of the covariance, row by row, or only its diagonal. */
  shape: Float64Array;
  path: Float64Array;
}

export type StrategyOptions = Pick<StrategyState, 'sigma' | 'largestStepSize' | 'offspring' | 'random'>;

export function startStrategy(
  centre: number[],
  { sigma, largestStepSize, offspring, random }: StrategyOptions,
): StrategyState {
  const n = centre.length;
  const shape = new Float64Array(n > FULL_MATRIX_LIMIT ? n : n * n);
  for (let i = 0; i < n; i++) shape[n > FULL_MATRIX_LIMIT ? i : i * n + i] = 1;
  return {
    random,
    offspring,
    mean: Float64Array.from(centre),
    sigma,
    largestStepSize,
    shape,
    path: new Float64Array(n),
  };
}

/**
 * CMA-ES in its matrix-adaptation form (Beyer and Sendhoff, 2017), with negative weights. It learns a square root of
 * the covariance directly, so it needs no decomposition. It maximises on the unit cube.
 *
 * @example
 * const options = { sigma: 0.1, largestStepSize: 0.5, offspring: 6, random: new Random('seed').save() };
 * const strategy = new EvolutionStrategy(startStrategy([0.5, 0.5], options));
 * while (strategy.stepSize > 1e-9) {
 *   evaluate(strategy.ask(Infinity));
 *   strategy.tell();
 * }
 */
export class EvolutionStrategy implements Searcher {
  readonly mean: Float64Array;
  private sigma: number;
  private readonly largestStepSize: number;
  /** The last generation, and its rows best first. */
  readonly batch: Batch;
  readonly ranking: Int32Array;
  private readonly n: number;
  private readonly diagonal: boolean;
  private readonly rates: Rates;
  private readonly random: Random;
  private readonly shape: Float64Array;
  private readonly path: Float64Array;
  private readonly shapedPath: Float64Array;
  /** The standard normal draws z, and the moves M z made of them. */
  private readonly draws: Float64Array;
  private readonly moves: Float64Array;

  constructor(state: StrategyState) {
    const n = (this.n = state.mean.length);
    this.diagonal = n > FULL_MATRIX_LIMIT;
    this.rates = ratesFor(n, state.offspring, this.diagonal);
    this.random = new Random(state.random);
    this.mean = state.mean.slice();
    this.sigma = state.sigma;
    this.largestStepSize = state.largestStepSize;
    this.shape = state.shape.slice();
    this.path = state.path.slice();
    this.shapedPath = new Float64Array(n);
    this.batch = createBatch(state.offspring, n);
    this.ranking = new Int32Array(state.offspring);
    this.draws = new Float64Array(state.offspring * n);
    this.moves = new Float64Array(state.offspring * n);
  }

  /** The root mean square of the standard deviations along the axes. */
  get stepSize(): number {
    let sum = 0;
    for (let i = 0; i < this.shape.length; i++) sum += this.shape[i] * this.shape[i];
    return this.sigma * Math.sqrt(sum / this.n);
  }

  /** A generation cut short by `limit` is evaluated but teaches nothing. */
  ask(limit: number): Batch {
    const { n, batch, draws, moves, mean, sigma } = this;
    batch.count = Math.min(limit, this.ranking.length);
    if (batch.count > 0) this.random.normals(draws);
    for (let at = 0; at < batch.count * n; at += n) {
      this.applyShape(draws, moves, at);
      // The update sees the unclamped move, so that a bound flattens the landscape instead of crushing the shape.
      for (let i = 0; i < n; i++) batch.points[at + i] = clamp(mean[i] + sigma * moves[at + i], 0, 1);
    }
    return batch;
  }

  tell(): void {
    const { batch, ranking } = this;
    for (let row = 0; row < batch.count; row++) ranking[row] = row;
    sortRows(ranking, batch.count, batch.fitness);
    if (batch.count < ranking.length) return;
    this.moveMean();
    this.adaptShape();
    this.adaptSigma();
    this.holdMeanNearBox();
  }

  save(): StrategyState {
    const { mean, sigma, largestStepSize, shape, path } = this;
    return { random: this.random.save(), offspring: this.ranking.length, mean, sigma, largestStepSize, shape, path };
  }

  private applyShape(from: Float64Array, to: Float64Array, at: number): void {
    const { n, shape } = this;
    for (let i = 0; i < n; i++) {
      let sum = 0;
      if (this.diagonal) sum = shape[i] * from[at + i];
      else for (let j = 0; j < n; j++) sum += shape[i * n + j] * from[at + j];
      to[at + i] = sum;
    }
  }

  private moveMean(): void {
    const { n, mean, path, draws, moves, ranking, rates, sigma } = this;
    const gain = Math.sqrt(rates.path * (2 - rates.path) * rates.effectiveParents);
    for (let i = 0; i < n; i++) {
      let draw = 0;
      let move = 0;
      for (let rank = 0; rank < rates.parents; rank++) {
        draw += rates.weights[rank] * draws[ranking[rank] * n + i];
        move += rates.weights[rank] * moves[ranking[rank] * n + i];
      }
      mean[i] += sigma * move;
      path[i] = (1 - rates.path) * path[i] + gain * draw;
    }
  }

  /** M ← M (I + ½c₁(s sᵀ − I) + ½c_μ Σ w (z zᵀ − I)), written with the moves M z that are already at hand. */
  private adaptShape(): void {
    const { n, shape, path, shapedPath, draws, moves, ranking, rates } = this;
    this.applyShape(path, shapedPath, 0);
    let decay = rates.rankOne;
    for (const weight of rates.weights) decay += rates.rankMu * weight;
    for (let i = 0; i < shape.length; i++) shape[i] *= 1 - decay / 2;
    // A path that is long because sigma is still growing would stretch the shape along it.
    const pathWeight = Math.min(1, (2 * n + 4) / squaredLength(path, 0, n));
    this.addOuterProduct((pathWeight * rates.rankOne) / 2, shapedPath, path, 0);
    for (let rank = 0; rank < ranking.length; rank++) {
      const at = ranking[rank] * n;
      // Negative weights act on draws of a fixed length, which keeps M invertible.
      const weight = rates.weights[rank] * (rank < rates.parents ? 1 : n / squaredLength(draws, at, n));
      this.addOuterProduct((weight * rates.rankMu) / 2, moves, draws, at);
    }
  }

  private addOuterProduct(weight: number, left: Float64Array, right: Float64Array, at: number): void {
    const { n, shape } = this;
    for (let i = 0; i < n; i++) {
      const factor = weight * left[at + i];
      if (this.diagonal) shape[i] += factor * right[at + i];
      else for (let j = 0; j < n; j++) shape[i * n + j] += factor * right[at + j];
    }
  }

  private adaptSigma(): void {
    const { rates } = this;
    const excess = Math.sqrt(squaredLength(this.path, 0, this.n)) / rates.expectedLength - 1;
    this.sigma *= Math.exp(Math.min(1, (rates.path / rates.damping) * excess));
    this.sigma *= Math.min(1, this.largestStepSize / this.stepSize);
  }

  /** The mean may lie a little outside, so that most samples land exactly on a bound that is optimal. */
  private holdMeanNearBox(): void {
    const { n, mean, shape } = this;
    for (let i = 0; i < n; i++) {
      if (mean[i] >= 0 && mean[i] <= 1) continue;
      const deviation = this.sigma * Math.sqrt(this.diagonal ? power(shape[i], 2) : squaredLength(shape, i * n, n));
      mean[i] = clamp(mean[i], -deviation, 1 + deviation);
    }
  }
}

function squaredLength(values: Float64Array, at: number, length: number): number {
  let sum = 0;
  for (let i = at; i < at + length; i++) sum += values[i] * values[i];
  return sum;
}
