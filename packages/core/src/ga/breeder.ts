import type { Random } from '../basics/random.ts';
import type { CrossoverOperator } from './crossover.ts';
import { fillDiverse } from './first-population.ts';
import type { MutationOperator } from './mutation.ts';
import type { PairingOperator } from './pairing.ts';
import type { Pool } from './pool.ts';
import type { SelectionOperator } from './selection.ts';

/** How one phase of a regime makes a generation. */
export interface Breeder {
  /** Writes the genes and points of a first population of `count`. */
  found(count: number): void;
  /** Writes the genes and points of `count` children, behind the population. */
  breed(count: number): void;
  /** Once they are evaluated, tells the pool who survives. */
  select(count: number): void;
}

export interface GeneticOperators {
  pairing: PairingOperator;
  cross: CrossoverOperator;
  mutate: MutationOperator;
  mutationRate: number;
  select: SelectionOperator;
}

/** Pairing, crossover, mutation and selection on chromosomes. */
export class GeneticBreeder implements Breeder {
  private readonly parents: Int32Array;
  private pairedAt = -1;

  constructor(
    private readonly pool: Pool,
    private readonly random: Random,
    private readonly operators: GeneticOperators,
  ) {
    this.parents = new Int32Array(pool.group.fitness.length - pool.size);
  }

  found(count: number): void {
    const { group, genome } = this.pool;
    fillDiverse(group.genes, count, genome, this.random);
    genome.express(group.genes, group.points, 0, count, this.random);
  }

  breed(count: number): void {
    const { random, parents } = this;
    const { pairing, cross, mutate, mutationRate } = this.operators;
    const { group, genome, size } = this.pool;
    const { genes } = group;
    const pairs = (count + 1) >> 1;
    pairing.pair(pairs, parents, this.pool.changes === this.pairedAt);
    this.pairedAt = this.pool.changes;
    for (let i = 0; i < 2 * pairs; i += 2) cross(genes, genome, parents[i], parents[i + 1], size + i, random);
    mutate(genes, genome, size, count, mutationRate, random);
    genome.express(genes, group.points, size, count, random);
  }

  select(count: number): void {
    this.operators.select(this.pool, count, this.parents, this.random);
  }
}
