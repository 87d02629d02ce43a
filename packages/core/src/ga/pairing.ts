import { isFeasible, UNDEFINED } from '../basics/fitness.ts';
import { squaredRowDistance } from '../basics/geometry.ts';
import type { Random } from '../basics/random.ts';
import { type Genome, hamming } from './genome.ts';
import type { Population } from './population.ts';
import type { Pairing } from './regime.ts';

export const DISTANCES = ['hamming', 'euclidean'] as const;
export type Distance = (typeof DISTANCES)[number];

const MOST_REMEMBERED = 256;

/** Chooses parents among the first `size` rows of a population. */
export class Matchmaker {
  private readonly candidates: Int32Array;
  private readonly distances: Float64Array;
  /** Whether each row's farthest rows are kept for as long as the genes equal `knownGenes`. */
  private readonly remembers: boolean;
  private readonly farthest: Uint8Array;
  private readonly farthestCounts: Int32Array;
  private readonly knownGenes: Int32Array;

  constructor(
    private readonly population: Population,
    private readonly size: number,
    private readonly genome: Genome,
    private readonly metric: Distance,
    private readonly random: Random,
  ) {
    this.candidates = new Int32Array(size);
    this.distances = new Float64Array(size);
    this.remembers = metric === 'hamming' && size <= MOST_REMEMBERED;
    this.farthest = new Uint8Array(this.remembers ? size * size : 0);
    this.farthestCounts = new Int32Array(size);
    this.knownGenes = new Int32Array(this.remembers ? size * genome.words : 0);
  }

  /** Writes `pairs` pairs of rows to `parents`. */
  pair(pairing: Pairing, pairs: number, parents: Int32Array): void {
    const { random, size, candidates } = this;
    if (pairing === 'selective') {
      const fit = this.listAboveMean();
      for (let i = 0; i < 2 * pairs; i++) parents[i] = candidates[random.below(fit)];
      return;
    }
    if (pairing === 'outbreeding') this.forgetIfChanged();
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
    const { size, farthest, farthestCounts, random } = this;
    if (!this.remembers) return this.candidates[random.below(this.listFarthest(first))];
    if (farthestCounts[first] === 0) farthestCounts[first] = this.rememberFarthest(first);
    return farthest[first * size + random.below(farthestCounts[first])];
  }

  private listFarthest(first: number): number {
    const { size, distances, candidates } = this;
    this.measureFrom(first);
    let most = 0;
    let ties = 0;
    for (let row = 0; row < size; row++) {
      if (distances[row] < most) continue;
      if (distances[row] > most) ties = 0;
      most = distances[row];
      candidates[ties++] = row;
    }
    return ties;
  }

  /** The same by Hamming distance alone, in whole numbers and with a branch that is seldom taken. */
  private rememberFarthest(first: number): number {
    const { size, farthest } = this;
    const { genes } = this.population;
    const { words } = this.genome;
    let most = 0;
    let ties = 0;
    for (let row = 0; row < size; row++) {
      const differing = hamming(genes, first * words, row * words, words);
      if (differing > most) {
        most = differing;
        ties = 0;
      }
      farthest[first * size + ties] = row;
      ties += ((most - differing - 1) >>> 31) | 0;
    }
    return ties;
  }

  /** Most generations of a long run change no genotype, and the search for mates was half of their time. */
  private forgetIfChanged(): void {
    const { knownGenes } = this;
    const { genes } = this.population;
    let change = 0;
    for (let i = 0; i < knownGenes.length; i++) {
      change |= knownGenes[i] ^ genes[i];
      knownGenes[i] = genes[i];
    }
    if (change !== 0) this.farthestCounts.fill(0);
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
