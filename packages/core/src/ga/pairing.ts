import { isFeasible, UNDEFINED } from '../fitness.ts';
import { squaredRowDistance } from '../geometry.ts';
import type { Random } from '../random.ts';
import { type Genome, hamming } from './genome.ts';
import type { Population } from './population.ts';
import type { Pairing } from './regime.ts';

export const DISTANCES = ['hamming', 'euclidean'] as const;
export type Distance = (typeof DISTANCES)[number];

/** Chooses parents among the first `size` rows of a population. */
export class Matchmaker {
  private readonly candidates: Int32Array;
  private readonly distances: Float64Array;

  constructor(
    private readonly population: Population,
    private readonly size: number,
    private readonly genome: Genome,
    private readonly metric: Distance,
    private readonly random: Random,
  ) {
    this.candidates = new Int32Array(size);
    this.distances = new Float64Array(size);
  }

  /** Writes `pairs` pairs of rows to `parents`. */
  pair(pairing: Pairing, pairs: number, parents: Int32Array): void {
    const { random, size, candidates } = this;
    if (pairing === 'selective') {
      const fit = this.listAboveMean();
      for (let i = 0; i < 2 * pairs; i++) parents[i] = candidates[random.below(fit)];
      return;
    }
    for (let i = 0; i < 2 * pairs; i += 2) {
      const first = random.below(size);
      parents[i] = first;
      if (pairing === 'panmixia') parents[i + 1] = random.below(size);
      else parents[i + 1] = pairing === 'inbreeding' ? this.nearMate(first) : this.farthestMate(first);
    }
  }

  /** The mean is taken within the best band of fitness present: the other bands are on other scales. */
  private listAboveMean(): number {
    const { size, candidates } = this;
    const { fitness } = this.population;
    let best = UNDEFINED;
    for (let row = 0; row < size; row++) best = Math.max(best, fitness[row]);
    let mean = 0;
    let members = 0;
    for (let row = 0; row < size; row++) {
      if (isFeasible(best) ? isFeasible(fitness[row]) : fitness[row] > UNDEFINED) {
        mean += (fitness[row] - mean) / ++members;
      }
    }
    const threshold = Math.min(mean, best);
    let count = 0;
    for (let row = 0; row < size; row++) if (fitness[row] >= threshold) candidates[count++] = row;
    return count;
  }

  /** Each row at a distance d > 0 is drawn with weight 1/d². */
  private nearMate(first: number): number {
    const { size, distances: cumulative, random } = this;
    this.measureFrom(first);
    let total = 0;
    for (let row = 0; row < size; row++) {
      if (cumulative[row] > 0) total += 1 / cumulative[row];
      cumulative[row] = total;
    }
    if (total === 0) return random.below(size);
    const drawn = random.uniform() * total;
    let row = 0;
    while (row < size - 1 && cumulative[row] < drawn) row++;
    return row;
  }

  private farthestMate(first: number): number {
    const { size, distances, candidates } = this;
    this.measureFrom(first);
    let farthest = -1;
    let ties = 0;
    for (let row = 0; row < size; row++) {
      if (distances[row] < farthest) continue;
      if (distances[row] > farthest) ties = 0;
      farthest = distances[row];
      candidates[ties++] = row;
    }
    return candidates[this.random.below(ties)];
  }

  /** Squared distances from one row to every row. */
  private measureFrom(first: number): void {
    const { size, distances } = this;
    const { genes, points } = this.population;
    const { words, dimension } = this.genome;
    if (this.metric === 'euclidean') {
      for (let row = 0; row < size; row++) distances[row] = squaredRowDistance(points, first, row, dimension);
      return;
    }
    for (let row = 0; row < size; row++) {
      const differing = hamming(genes, first * words, row * words, words);
      distances[row] = differing * differing;
    }
  }
}
