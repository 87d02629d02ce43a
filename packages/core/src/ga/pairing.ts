import { isFeasible, UNDEFINED } from '../basics/fitness.ts';
import type { Random } from '../basics/random.ts';
import { byHamming, type Metric } from './distance.ts';
import { type Genome, hamming } from './genome.ts';
import type { Population } from './population.ts';
import { lookUp, namesOf } from './table.ts';

/** What a pairing works with. Parents come from the first `size` rows of the population, which changes in place. */
export interface PairingContext {
  population: Population;
  size: number;
  genome: Genome;
  metric: Metric;
  random: Random;
}

export interface PairingOperator {
  /** Writes `pairs` pairs of rows to `parents`. */
  pair(pairs: number, parents: Int32Array): void;
}

type PairingClass = new (context: PairingContext) => PairingOperator;

/** Any two individuals. */
class Panmixia implements PairingOperator {
  constructor(private readonly context: PairingContext) {}

  pair(pairs: number, parents: Int32Array): void {
    const { size, random } = this.context;
    for (let i = 0; i < 2 * pairs; i++) parents[i] = random.below(size);
  }
}

/** Any two of those at or above the mean fitness. */
class Selective implements PairingOperator {
  private readonly candidates: Int32Array;

  constructor(private readonly context: PairingContext) {
    this.candidates = new Int32Array(context.size);
  }

  pair(pairs: number, parents: Int32Array): void {
    const { random } = this.context;
    const fit = this.listAboveMean();
    for (let i = 0; i < 2 * pairs; i++) parents[i] = this.candidates[random.below(fit)];
  }

  /** The mean is taken within the best band of fitness present: the other bands are on other scales. */
  private listAboveMean(): number {
    const { candidates } = this;
    const { size, population } = this.context;
    const { fitness } = population;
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
}

/** Any individual, and a mate that is likely to be near it. */
class Inbreeding implements PairingOperator {
  private readonly cumulative: Float64Array;

  constructor(private readonly context: PairingContext) {
    this.cumulative = new Float64Array(context.size);
  }

  pair(pairs: number, parents: Int32Array): void {
    const { size, random } = this.context;
    for (let i = 0; i < 2 * pairs; i += 2) {
      parents[i] = random.below(size);
      parents[i + 1] = this.nearMate(parents[i]);
    }
  }

  /** Each row at a distance d > 0 is drawn with weight 1/d². */
  private nearMate(first: number): number {
    const { cumulative } = this;
    const { population, size, genome, metric, random } = this.context;
    metric(population, genome, first, cumulative);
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
}

const MOST_REMEMBERED = 256;

/** Any individual, and one of those farthest from it. */
class Outbreeding implements PairingOperator {
  private readonly candidates: Int32Array;
  private readonly distances: Float64Array;
  /** Whether each row's farthest rows are kept for as long as the genes equal `knownGenes`. */
  private readonly remembers: boolean;
  private readonly farthest: Uint8Array;
  private readonly farthestCounts: Int32Array;
  private readonly knownGenes: Int32Array;

  constructor(private readonly context: PairingContext) {
    const { size, genome, metric } = context;
    this.candidates = new Int32Array(size);
    this.distances = new Float64Array(size);
    this.remembers = metric === byHamming && size <= MOST_REMEMBERED;
    this.farthest = new Uint8Array(this.remembers ? size * size : 0);
    this.farthestCounts = new Int32Array(size);
    this.knownGenes = new Int32Array(this.remembers ? size * genome.words : 0);
  }

  pair(pairs: number, parents: Int32Array): void {
    const { size, random } = this.context;
    this.forgetIfChanged();
    for (let i = 0; i < 2 * pairs; i += 2) {
      const first = random.below(size);
      parents[i] = first;
      parents[i + 1] = this.farthestMate(first);
    }
  }

  private farthestMate(first: number): number {
    const { farthest, farthestCounts } = this;
    const { size, random } = this.context;
    if (!this.remembers) return this.candidates[random.below(this.listFarthest(first))];
    if (farthestCounts[first] === 0) farthestCounts[first] = this.rememberFarthest(first);
    return farthest[first * size + random.below(farthestCounts[first])];
  }

  private listFarthest(first: number): number {
    const { distances, candidates } = this;
    const { population, size, genome, metric } = this.context;
    metric(population, genome, first, distances);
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
    const { farthest } = this;
    const { population, size, genome } = this.context;
    const { genes } = population;
    const { words } = genome;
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
    const { genes } = this.context.population;
    let change = 0;
    for (let i = 0; i < knownGenes.length; i++) {
      change |= knownGenes[i] ^ genes[i];
      knownGenes[i] = genes[i];
    }
    if (change !== 0) this.farthestCounts.fill(0);
  }
}

const TABLE = {
  panmixia: Panmixia,
  selective: Selective,
  inbreeding: Inbreeding,
  outbreeding: Outbreeding,
} satisfies Record<string, PairingClass>;

export const PAIRINGS = namesOf(TABLE);
export type Pairing = (typeof PAIRINGS)[number];

export const pairingNamed = (name: Pairing): PairingClass => lookUp<PairingClass>('pairing', TABLE, name);
