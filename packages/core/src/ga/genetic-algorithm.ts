import type { Batch, Searcher } from '../basics/batch.ts';
import { Random, type RandomState } from '../basics/random.ts';
import { baselineNamed } from './baselines.ts';
import { type Breeder, GeneticBreeder } from './breeder.ts';
import { crossoverNamed } from './crossover.ts';
import { type Distance, metricNamed } from './distance.ts';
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
import { mutationNamed } from './mutation.ts';
import { pairingNamed } from './pairing.ts';
import { PluginAdapters } from './plugin-adapters.ts';
import type { PluginAge } from './plugin-types.ts';
import { Pool } from './pool.ts';
import { copyIndividual, createPopulation, type Population, setResponses } from './population.ts';
import { hasTrigger, type Phase, phaseAt, type Regime } from './regime.ts';
import { selectionNamed } from './selection.ts';
import { afterGeneration, beginPhase, type Switching } from './switching.ts';

export interface GaSettings {
  dimension: number;
  regime: Regime;
  population: number;
  pairs: number;
  bits: number;
  crossover: string;
  mutation: string;
  mutationRate: number;
  distance: Distance;
  /** The generations that the island will live, which place the switches of its regime. */
  life: number;
  /** The key under which each thread has registered the search's plug-ins. */
  plugins?: string;
}

export interface GaState {
  random: RandomState;
  generation: number;
  /** Best first. Null until the first population has been evaluated. */
  population: Population | null;
  /** The row in which each of them lived. Parents are drawn by row, so with these a pause changes nothing. */
  rows?: Int32Array;
  /** Only in a regime with triggers. */
  switching?: Switching;
}

/**
 * The genetic algorithm of Batishchev and Isaev on the unit cube, maximising. A phase of its regime may be a baseline
 * instead, which works on the same population.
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
  private children: Batch;
  private asked: Batch;
  private readonly pool: Pool;
  /** One for each phase of the regime. */
  private readonly breeders: Breeder[];
  private switching: Switching | undefined;
  /** The policy that `admit` was last given. */
  private replacement: { name: Replacement; policy: ReplacementPolicy } | null = null;

  /**
   * `birth` labels the individuals to come: this island's number, the evaluations that went before, and those that other
   * islands make between two of its generations.
   */
  constructor(
    private readonly settings: GaSettings,
    state: GaState,
    private readonly birth: { island: number; evaluation: number; skip?: number } = { island: 0, evaluation: 0 },
  ) {
    const { dimension, bits, pairs } = settings;
    this.genome = new Genome(dimension, bits);
    this.random = new Random(state.random);
    this.generation = state.generation;
    this.size = state.population?.fitness.length ?? 0;
    this.group = createPopulation(settings.population + 2 * pairs, this.genome);
    this.asked = this.children = this.batchFrom(settings.population, 0);
    this.pool = new Pool(this.group, settings.population, this.genome);
    const { ranking } = this.pool;
    if (state.rows) ranking.set(state.rows);
    for (let i = 0; state.population && i < this.size; i++)
      copyIndividual(state.population, i, this.group, ranking[i], this.genome);
    this.breeders = settings.regime.map((phase) => this.breederOf(phase));
    this.switching = state.switching;
  }

  get isFounded(): boolean {
    return this.size > 0;
  }

  /** The index of the regime's phase that breeds the next generation. */
  get phaseIndex(): number {
    if (this.switching) return this.switching.switches.length;
    return phaseAt(this.settings.regime, this.generation / Math.max(this.settings.life, 1));
  }

  /** The generations at which a regime with triggers has switched so far. */
  get switches(): number[] | undefined {
    return this.switching?.switches;
  }

  ask(limit: number): Batch {
    const { settings } = this;
    if (this.size === 0) {
      this.asked = this.batchFrom(0, Math.min(limit, settings.population));
      this.breeders[0].found(this.asked.count);
    } else {
      // The batch is used again, but not with the last generation's responses.
      if (this.children.responses) this.children = this.batchFrom(settings.population, 0);
      this.asked = this.children;
      this.asked.count = Math.min(limit, 2 * settings.pairs);
      this.breeders[this.phaseIndex].breed(this.asked.count);
    }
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
    this.birth.evaluation += this.birth.skip ?? 0;
    if (responses || this.group.responses) {
      for (let i = 0; i < count; i++) setResponses(this.group, first + i, responses?.[i]);
    }
    if (this.size === 0) {
      this.size = count;
      this.padPopulation();
      this.pool.rank();
      if (hasTrigger(this.settings.regime)) this.switching = beginPhase(this.pool, 0);
    } else {
      this.breeders[this.phaseIndex].select(count);
      this.pool.advance();
      this.generation++;
      this.switching &&= afterGeneration(this.switching, this.pool, this.generation, this.settings);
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
    const { generation, switching } = this;
    const state: GaState = { random: this.random.save(), generation, population: this.size ? this.snapshot() : null };
    if (this.size) state.rows = this.pool.ranking.slice();
    if (switching) state.switching = switching;
    return state;
  }

  private breederOf(phase: Phase): Breeder {
    const { settings, pool, group, genome, random } = this;
    if (phase.baseline) return new (baselineNamed(phase.baseline))(pool, random);
    const { crossover, mutation, mutationRate, plugins } = settings;
    const age = (): PluginAge => Object.freeze({ generation: this.generation, life: settings.life });
    const added = plugins === undefined ? undefined : new PluginAdapters(plugins, pool, random, age);
    const context = { population: group, size: pool.size, genome, metric: metricNamed(settings.distance), random };
    return new GeneticBreeder(pool, random, {
      pairing: added?.pairing(phase.pairing) ?? new (pairingNamed(phase.pairing))(context),
      cross: added?.crossover(crossover) ?? crossoverNamed(crossover),
      mutate: added?.mutation(mutation) ?? mutationNamed(mutation),
      mutationRate,
      select: added?.selection(phase.selection) ?? selectionNamed(phase.selection),
    });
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
