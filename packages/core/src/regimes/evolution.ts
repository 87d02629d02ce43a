import { type Batch, createBatch, type Searcher } from '../basics/batch.ts';
import { copyOf } from '../basics/copy.ts';
import { Random, type RandomState } from '../basics/random.ts';
import { crossoverNamed } from '../methods/ga/crossover.ts';
import { type Distance, metricNamed } from '../methods/ga/distance.ts';
import { GeneticAlgorithm } from '../methods/ga/genetic-algorithm.ts';
import { mutationNamed } from '../methods/ga/mutation.ts';
import { pairingNamed } from '../methods/ga/pairing.ts';
import { selectionNamed } from '../methods/ga/selection.ts';
import type { Landscape } from '../methods/landscape.ts';
import type { Method, MethodContext } from '../methods/method.ts';
import { Genome } from '../population/genome.ts';
import {
  chooseReplaced,
  type Emigration,
  emigrationNamed,
  type Individual,
  individualAt,
  type Replacement,
  replacementNamed,
} from '../population/migration.ts';
import { type Birth, Pool } from '../population/pool.ts';
import { copyIndividual, createPopulation, type Population } from '../population/population.ts';
import { methodNamed } from './methods.ts';
import { PluginAdapters } from './plugin-adapters.ts';
import { PluginMethodAdapter } from './plugin-method.ts';
import { pluginOperator } from './plugin-registry.ts';
import type { PluginAge } from './plugin-types.ts';
import { hasTrigger, type Phase, phaseAt, type Regime } from './regime.ts';
import { afterGeneration, beginPhase, type Switching } from './switching.ts';

export interface IslandSettings {
  dimension: number;
  regime: Regime;
  population: number;
  pairs: number;
  /** For `cma`, if the user has chosen a population. */
  offspring?: number;
  bits: number;
  crossover: string;
  mutation: string;
  mutationRate: number;
  distance: Distance;
  /** The generations of a life, which place the switches of its regime. */
  life: number;
  /** The key under which each thread has registered the search's plug-ins. */
  plugins?: string;
}

export interface EvolutionState {
  random: RandomState;
  generation: number;
  /** Best first. Null until the first points have been evaluated. */
  population: Population | null;
  /** The row in which each of them lived. Parents are drawn by row, so with these a pause changes nothing. */
  rows?: Int32Array;
  /** Only in a regime with triggers. */
  switching?: Switching;
  /** What the method of a phase has saved. */
  method?: { phase: number; state: unknown };
  /** For a method with batches of its own: the evaluations toward the next generation, and a batch that was cut. */
  bred?: number;
  cut?: Cut;
}

interface Cut {
  batch: Batch;
  filled: number;
}

/**
 * One population under a regime: the method of each phase takes it over in turn. A generation is twice `pairs`
 * evaluations, whatever the method.
 *
 * @example
 * const evolution = new Evolution(settings, { random: new Random('demo').save(), generation: 0, population: null });
 * for (let left = 1000; left > 0; ) {
 *   const { points, fitness, count } = evolution.ask(left);
 *   for (let i = 0; i < count; i++) fitness[i] = f(points, i * settings.dimension);
 *   evolution.tell();
 *   left -= count;
 * }
 * const best = evolution.save().population.fitness[0];
 */
export class Evolution implements Searcher {
  generation: number;
  /** The index of the regime's phase that makes the next points. */
  phaseIndex: number;
  private readonly random: Random;
  private readonly pool: Pool;
  /** One for each phase. */
  private readonly methods: Method[];
  private switching: Switching | undefined;
  private bred: number;
  private cut: Cut | undefined;
  private asked: Batch = createBatch(0, 0);

  constructor(
    private readonly settings: IslandSettings,
    state: EvolutionState,
    private readonly birth: Birth = { island: 0, evaluations: 0, clock: (nth) => nth },
    landscape?: Landscape,
  ) {
    const { dimension, bits, population, pairs, regime, offspring } = settings;
    const genome = new Genome(dimension, bits);
    const pool = (this.pool = new Pool(createPopulation(population + 2 * pairs, genome), population, genome));
    if (state.population) pool.restore(state.population, state.rows);
    this.random = new Random(state.random);
    this.generation = state.generation;
    this.switching = state.switching;
    this.bred = state.bred ?? (state.population ? 0 : -population);
    this.cut = copyOf(state.cut);
    this.phaseIndex = this.cut && state.method ? state.method.phase : this.phaseNow();
    const context = { pool, random: this.random, landscape, offspring };
    this.methods = regime.map((phase, i) =>
      this.methodOf(phase, context, state.method?.phase === i ? copyOf(state.method.state) : undefined),
    );
  }

  get isFounded(): boolean {
    return this.pool.founded;
  }

  get bestFitness(): number {
    return this.pool.group.fitness[this.pool.ranking[0]];
  }

  /** The method in force. While it waits for a batch, nothing else may be asked of it. */
  get method(): Method {
    return this.methods[this.phaseIndex];
  }

  get isWaiting(): boolean {
    return this.cut !== undefined;
  }

  /** The generations at which a regime with triggers has switched so far. */
  get switches(): number[] | undefined {
    return this.switching?.switches;
  }

  ask(limit: number): Batch {
    if (!this.cut) {
      const batch = this.method.ask(limit);
      if (batch.count <= limit) return (this.asked = batch);
      this.cut = { batch, filled: 0 };
    }
    const { batch, filled } = this.cut;
    const [n, count] = [this.settings.dimension, Math.min(limit, batch.count - filled)];
    const points = batch.points.slice(filled * n, (filled + count) * n);
    return (this.asked = { points, fitness: new Float64Array(count), count });
  }

  tell(): void {
    const { asked, pool, birth, method, cut } = this;
    const { founded } = pool;
    if (pool.holds(asked)) {
      pool.label(asked, birth);
      if (founded) method.tell(asked);
      birth.evaluations += asked.count;
      this.bred = 0;
      return this.advance(Number(founded));
    }
    pool.keepBest(asked, birth);
    birth.evaluations += asked.count;
    if (cut) {
      cut.batch.fitness.set(asked.fitness, cut.filled);
      asked.responses?.forEach((responses, row) => ((cut.batch.responses ??= [])[cut.filled + row] = responses));
      if ((cut.filled += asked.count) === cut.batch.count) this.cut = undefined;
    }
    if (!this.cut) method.tell(cut?.batch ?? asked);
    this.bred += asked.count;
    const generations = Math.max(0, Math.floor(this.bred / pool.capacity));
    this.bred -= generations * pool.capacity;
    this.advance(generations);
  }

  /** Ages by so many generations, and switches where the regime says so. */
  advance(generations: number): void {
    const { settings, pool } = this;
    const { regime } = settings;
    if (regime.length === 1) return void (this.generation += generations);
    // A later phase may breed from genes, and the trigger `diversity` counts them.
    if (regime[this.phaseIndex].method) pool.genome.encodeRows(pool.group.genes, pool.group.points, 0, pool.size);
    if (hasTrigger(regime)) this.switching ??= beginPhase(pool, 0);
    for (let i = 0; i < generations; i++) {
      this.generation++;
      this.switching &&= afterGeneration(this.switching, pool, this.generation, settings);
    }
    if (!this.cut) this.phaseIndex = this.phaseNow();
  }

  emigrants(policy: Emigration, count: number): Individual[] {
    const { group, ranking, dimension } = this.pool;
    const choose = emigrationNamed(policy);
    if (count === 0) return [];
    return choose(count, group, ranking, dimension, this.random).map((row) => individualAt(group, row, dimension));
  }

  /** True if the individual was taken in. It keeps its point and value, so it costs no evaluation. */
  admit(policy: Replacement, individual: Individual): boolean {
    const { pool } = this;
    const row = pool.founded ? chooseReplaced(replacementNamed(policy), individual, pool.ranking, pool.group) : 0;
    if (row >= 0) pool.takeIn(row, individual);
    return row >= 0;
  }

  /** A copy of the population, best first. */
  snapshot(): Population {
    const { group, ranking, size, genome } = this.pool;
    const population = createPopulation(size, genome);
    for (let i = 0; i < size; i++) copyIndividual(group, ranking[i], population, i, genome);
    return population;
  }

  save(): EvolutionState {
    const { generation, switching, pool, bred, cut } = this;
    const state: EvolutionState = { random: this.random.save(), generation, population: null, bred };
    if (pool.founded) Object.assign(state, { population: this.snapshot(), rows: pool.ranking.slice() });
    if (switching) state.switching = switching;
    if (cut) state.cut = cut;
    if (this.method.save) state.method = { phase: this.phaseIndex, state: this.method.save() };
    return state;
  }

  private phaseNow(): number {
    const { regime, life } = this.settings;
    return hasTrigger(regime)
      ? (this.switching?.switches.length ?? 0)
      : phaseAt(regime, this.generation / Math.max(life, 1));
  }

  private methodOf(phase: Phase, context: MethodContext, state: unknown): Method {
    const { settings } = this;
    const { pool, random, landscape } = context;
    const { crossover, mutation, mutationRate, plugins, life } = settings;
    // An island that lives on begins a further life.
    const age = (): PluginAge => Object.freeze({ generation: this.generation % (life || Infinity), life });
    if (phase.method !== undefined) {
      const added = pluginOperator(plugins, 'methods', phase.method);
      if (added) return new PluginMethodAdapter(context, added, age, state as never);
      return new (methodNamed(phase.method, landscape !== undefined))(context, state as never);
    }
    const added = plugins === undefined ? undefined : new PluginAdapters(plugins, pool, random, age);
    const { group, size, genome } = pool;
    const mating = { population: group, size, genome, metric: metricNamed(settings.distance), random };
    return new GeneticAlgorithm(context, {
      pairing: added?.pairing(phase.pairing) ?? new (pairingNamed(phase.pairing))(mating),
      cross: added?.crossover(crossover) ?? crossoverNamed(crossover),
      mutate: added?.mutation(mutation) ?? mutationNamed(mutation),
      mutationRate,
      select: added?.selection(phase.selection) ?? selectionNamed(phase.selection),
    });
  }
}
