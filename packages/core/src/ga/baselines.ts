import { squaredRowDistance } from '../basics/geometry.ts';
import type { Random } from '../basics/random.ts';
import type { Breeder } from './breeder.ts';
import type { Pool } from './pool.ts';
import { lookUp, namesOf } from './table.ts';

const HALF_MANTISSA = 1 << 26;

/** Uniform samples, of which the best are the population. They get genes too, for a later phase that breeds from them. */
class RandomSearch implements Breeder {
  constructor(
    protected readonly pool: Pool,
    protected readonly random: Random,
  ) {}

  found(count: number): void {
    this.sample(0, count);
  }

  breed(count: number): void {
    this.sample(this.pool.size, count);
  }

  select(count: number): void {
    this.pool.gatherBetter(count);
  }

  private sample(first: number, count: number): void {
    const { random } = this;
    const { group, genome } = this.pool;
    for (let i = first * genome.dimension; i < (first + count) * genome.dimension; i++) {
      // One draw has only 32 bits.
      group.points[i] = ((random.int32() >>> 6) + ((random.int32() >>> 6) + 0.5) / HALF_MANTISSA) / HALF_MANTISSA;
    }
    genome.encodeRows(group.genes, group.points, first, count);
  }
}

/** The usual differential weight and crossover rate. */
const F = 0.5;
const CR = 0.9;

/** DE/rand/1/bin with crowding: a trial competes with the member nearest to it, so that each hill keeps its own. */
class CrowdingDe extends RandomSearch {
  /** For each place in the population, the row that holds it. */
  private readonly holders = new Int32Array(this.pool.size);

  override breed(count: number): void {
    const { random } = this;
    const { group, genome, size } = this.pool;
    const { points } = group;
    const { dimension } = genome;
    // A generation may have fewer trials than members, so the turn begins anywhere.
    const first = random.below(size);
    for (let i = 0; i < count; i++) {
      const target = (first + i) % size;
      // Fewer than four members cannot all differ; the two of the difference still must.
      const base = this.otherThan(target, target, target);
      const plus = this.otherThan(base, size > 2 ? target : base, base);
      const minus = this.otherThan(plus, size > 2 ? base : plus, size > 3 ? target : plus);
      const forced = random.below(dimension);
      for (let j = 0; j < dimension; j++) {
        const own = points[target * dimension + j];
        let u = own;
        if (j === forced || random.uniform() < CR) {
          u = points[base * dimension + j] + F * (points[plus * dimension + j] - points[minus * dimension + j]);
        }
        // Halfway to the bound that it crossed, since clamping would pile trials up there.
        points[(size + i) * dimension + j] = u < 0 ? own / 2 : u > 1 ? (own + 1) / 2 : u;
      }
    }
    genome.encodeRows(group.genes, points, size, count);
  }

  override select(count: number): void {
    const { pool, holders } = this;
    const { size, group, genome } = pool;
    for (let place = 0; place < size; place++) holders[place] = place;
    for (let trial = size; trial < size + count; trial++) {
      let nearest = 0;
      let least = Infinity;
      for (let place = 0; place < size; place++) {
        const distance = squaredRowDistance(group.points, trial, holders[place], genome.dimension);
        if (distance >= least) continue;
        least = distance;
        nearest = place;
      }
      // A tie goes to the trial, so that the population can drift over a plateau.
      if (group.fitness[trial] >= group.fitness[holders[nearest]]) holders[nearest] = trial;
    }
    pool.gatherAll(count);
    for (let place = 0; place < size; place++) pool.keep(holders[place]);
  }

  private otherThan(a: number, b: number, c: number): number {
    const { size } = this.pool;
    for (;;) {
      const row = this.random.below(size);
      if (size === 1 || (row !== a && row !== b && row !== c)) return row;
    }
  }
}

type BreederClass = new (pool: Pool, random: Random) => Breeder;

/** Regimes that work on the points themselves, not on genes. */
const TABLE = {
  random: RandomSearch,
  de: CrowdingDe,
  // Once peaks are known, a refining search has it sample the gaps between them too.
  repelled: RandomSearch,
} satisfies Record<string, BreederClass>;

export const BASELINES = namesOf(TABLE);
export type Baseline = (typeof BASELINES)[number];

export const baselineNamed = (name: Baseline): BreederClass => lookUp<BreederClass>('baseline', TABLE, name);
