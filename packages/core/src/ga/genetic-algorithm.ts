import type { Batch, Searcher } from '../basics/batch.ts';
import { Random, type RandomState } from '../basics/random.ts';
import { type Crossover, crossoverNamed, type CrossoverOperator } from './crossover.ts';
import { type Distance, metricNamed } from './distance.ts';
import { fillDiverse } from './first-population.ts';
import { Genome } from './genome.ts';
import {
  chooseReplaced,
  type Emigration,
  emigrationNamed,
  type Individual,
  individualAt,
  type Replacement,
  replacementNamed,
  type ReplacementPolicy,
} from './migration.ts';
import { type Mutation, mutationNamed, type MutationOperator } from './mutation.ts';
import { pairingNamed, type PairingOperator } from './pairing.ts';
import { Pool } from './pool.ts';
import { copyIndividual, createPopulation, type Population, setResponses } from './population.ts';
import { phaseAt, type Regime } from './regime.ts';
import { selectionNamed, type SelectionOperator } from './selection.ts';

export interface GaSettings {
  dimension: number;
  regime: Regime;
  population: number;
  pairs: number;
  bits: number;
  crossover: Crossover;
  mutation: Mutation;
  mutationRate: number;
  distance: Distance;
  /** The generations that the island will live, which place the switches of its regime. */
  life: number;
}

export interface GaState {
  random: RandomState;
  generation: number;
  /** Best first. Null until the first population has been evaluated. */
  population: Population | null;
}

/**
 * The genetic algorithm of Batishchev and Isaev on the unit cube, maximising.
 *
 * @example
 * const ga = new GeneticAlgorithm(settings, { random: new Random('demo').save(), generation: 0, population: null });
 * for (let left = 1000; left > 0; ) {
 *   const { points, fitness, count } = ga.ask(left);
 *   for (let i = 0; i < count; i++) fitness[i] = f(points, i * settings.dimension);
 *   ga.tell();
 *   left -= count;
 * }
 * const best = ga.save().population.fitness[0];
 */
export class GeneticAlgorithm implements Searcher {
  generation: number;
  /** The living individuals; 0 before the first `tell`. */
  private size: number;
  private readonly genome: Genome;
  private readonly random: Random;
  /** The population's rows, then the children's. */
  private readonly group: Population;
  private readonly parents: Int32Array;
  private children: Batch;
  private asked: Batch;
  private readonly pool: Pool;
  private readonly cross: CrossoverOperator;
  private readonly mutate: MutationOperator;
  /** The operators of each phase of the regime. */
  private readonly phases: { pairing: PairingOperator; select: SelectionOperator }[];
  /** The policy that `admit` was last given. */
  private replacement: { name: Replacement; policy: ReplacementPolicy } | null = null;

  /** `birth` labels the individuals to come: this island's number, and the evaluations that went before. */
  constructor(
    private readonly settings: GaSettings,
    state: GaState,
    private readonly birth = { island: 0, evaluation: 0 },
  ) {
    const { dimension, bits, pairs } = settings;
    this.genome = new Genome(dimension, bits);
    this.random = new Random(state.random);
    this.generation = state.generation;
    this.size = state.population?.fitness.length ?? 0;
    this.group = createPopulation(settings.population + 2 * pairs, this.genome);
    this.parents = new Int32Array(2 * pairs);
    if (state.population) {
      for (const column of ['genes', 'points', 'fitness', 'births'] as const) {
        this.group[column].set(state.population[column]);
      }
      state.population.responses?.forEach((responses, row) => setResponses(this.group, row, responses));
    }
    this.asked = this.children = this.batchFrom(settings.population, 0);
    this.pool = new Pool(this.group, settings.population, this.genome);
    this.cross = crossoverNamed(settings.crossover);
    this.mutate = mutationNamed(settings.mutation);
    const { group, genome, random } = this;
    const context = {
      population: group,
      size: settings.population,
      genome,
      metric: metricNamed(settings.distance),
      random,
    };
    this.phases = settings.regime.map(({ pairing, selection }) => ({
      pairing: new (pairingNamed(pairing))(context),
      select: selectionNamed(selection),
    }));
  }

  /** The index of the regime's phase that breeds the next generation. */
  get phaseIndex(): number {
    return phaseAt(this.settings.regime, this.generation / Math.max(this.settings.life, 1));
  }

  ask(limit: number): Batch {
    const { settings, genome, random } = this;
    const { genes, points } = this.group;
    const first = this.size === 0 ? 0 : settings.population;
    if (this.size === 0) {
      this.asked = this.batchFrom(0, Math.min(limit, settings.population));
      fillDiverse(genes, this.asked.count, genome, random);
    } else {
      // The batch is used again, but not with the last generation's responses.
      if (this.children.responses) this.children = this.batchFrom(first, 0);
      this.asked = this.children;
      this.asked.count = Math.min(limit, 2 * settings.pairs);
      this.breed(this.asked.count);
    }
    genome.express(genes, points, first, this.asked.count, random);
    return this.asked;
  }

  tell(): void {
    const { count, responses } = this.asked;
    const { births } = this.group;
    const first = this.size === 0 ? 0 : this.settings.population;
    for (let row = first; row < first + count; row++) {
      births[2 * row] = this.birth.island;
      births[2 * row + 1] = ++this.birth.evaluation;
    }
    if (responses || this.group.responses) {
      for (let i = 0; i < count; i++) setResponses(this.group, first + i, responses?.[i]);
    }
    if (this.size === 0) {
      this.size = count;
      this.padPopulation();
      this.pool.rank();
    } else {
      this.phases[this.phaseIndex].select(this.pool, count, this.parents, this.random);
      this.pool.advance();
      this.generation++;
    }
  }

  emigrants(policy: Emigration, count: number): Individual[] {
    const { dimension } = this.settings;
    const choose = emigrationNamed(policy);
    if (count === 0) return [];
    const rows = choose(count, this.group, this.pool.ranking, dimension, this.random);
    return rows.map((row) => individualAt(this.group, row, dimension));
  }

  /** True if the migrant was taken in. It keeps its point and value, so it costs no evaluation. */
  admit(policy: Replacement, migrant: Individual): boolean {
    const { group, genome } = this;
    if (!this.replacement || this.replacement.name !== policy)
      this.replacement = { name: policy, policy: replacementNamed(policy) };
    const row = chooseReplaced(this.replacement.policy, migrant, this.pool.ranking, group);
    if (row < 0) return false;
    genome.encode(group.genes, row * genome.words, migrant.point);
    group.points.set(migrant.point, row * genome.dimension);
    group.fitness[row] = migrant.fitness;
    group.births[2 * row] = migrant.island;
    group.births[2 * row + 1] = migrant.evaluation;
    setResponses(group, row, migrant.responses);
    this.pool.rank();
    return true;
  }

  /** A copy of the population, best first. */
  snapshot(): Population {
    const population = createPopulation(this.size, this.genome);
    const { ranking } = this.pool;
    for (let i = 0; i < this.size; i++) copyIndividual(this.group, ranking[i], population, i, this.genome);
    return population;
  }

  save(): GaState {
    return { random: this.random.save(), generation: this.generation, population: this.size ? this.snapshot() : null };
  }

  private breed(count: number): void {
    const { settings, genome, random, parents, cross, mutate } = this;
    const { genes } = this.group;
    const pairs = (count + 1) >> 1;
    this.phases[this.phaseIndex].pairing.pair(pairs, parents);
    for (let i = 0; i < 2 * pairs; i += 2) {
      cross(genes, genome, parents[i], parents[i + 1], settings.population + i, random);
    }
    mutate(genes, genome, settings.population, count, settings.mutationRate, random);
  }

  /** A budget smaller than the population leaves it short. Copies fill it, in case the search is carried on. */
  private padPopulation(): void {
    const living = this.size;
    for (; this.size < this.settings.population; this.size++) {
      copyIndividual(this.group, this.size % living, this.group, this.size, this.genome);
    }
  }

  private batchFrom(row: number, count: number): Batch {
    const { points, fitness } = this.group;
    return { points: points.subarray(row * this.settings.dimension), fitness: fitness.subarray(row), count };
  }
}
