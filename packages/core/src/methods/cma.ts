import type { Batch, Sample } from '../basics/batch.ts';
import { isFeasible, roundingNoise, UNDEFINED } from '../basics/fitness.ts';
import { clamp } from '../basics/geometry.ts';
import { power } from '../basics/power.ts';
import { Random } from '../basics/random.ts';
import { EvolutionStrategy, startStrategy, type StrategyState } from '../local/evolution-strategy.ts';
import { defaultOffspring } from '../local/rates.ts';
import { individualAt } from '../population/migration.ts';
import { diversityOf } from '../population/population.ts';
import { mostPromising, nicheRadius, ofKnownPeaks } from './landscape.ts';
import type { Method, MethodContext, Outcome, Start } from './method.ts';

/** σ₀ for a run from anywhere, as a share of the box, and the step size at which a run has no digits left. */
const FIRST_STEP_SIZE = 0.2;
const LAST_STEP_SIZE = 1e-15;
const MOST_OFFSPRING = 4096;

const RESTARTS = {
  /** The first step size of a run from a peak, as a share of the way to a better one. */
  stepSizes: [0.12, 0.35] as [number, number],
  /** A run has no more offspring than can afford so many generations. */
  generations: 200,
  /** Below this share of its first step size a run is past the ripples, and a descent takes over. */
  pastRipples: 0.01,
  /** One takes over too when the best value is so many times farther off than the run's values vary. */
  patience: 8,
};

interface Run {
  /** As it was before the generation under way was drawn. */
  strategy: StrategyState;
  firstStepSize: number;
  /** The best fitness of each of the last generations. */
  recent: number[];
  best: number;
  /** The generations since that improved. */
  stagnation: number;
  /** The migrant that is injected into the generation under way. */
  injected?: number[];
  /** For a run from a peak: its fitness, and how often the offspring had been doubled. */
  from?: { fitness: number; doublings: number };
}

interface State {
  run: Run | null;
  /** The runs so far that began anywhere, and by a peak's id those that began there. */
  runs: number;
  restarts: Record<number, number>;
  migrant?: number[];
  start?: Start;
  /** What the peak inherits that the last run's descent reaches. */
  doublings?: number;
}

/**
 * CMA-ES with restarts that double the offspring (Auger and Hansen, 2005). A large cloud smooths out the ripples that
 * hide a hill's real top. Once peaks are known, it restarts from the most promising one, and not anywhere.
 */
export class RestartedCma implements Method {
  private readonly state: State;
  private strategy: EvolutionStrategy | undefined;
  private asked: Batch | undefined;

  constructor(
    private readonly context: MethodContext,
    state?: State,
  ) {
    this.state = state ?? { run: null, runs: 0, restarts: {} };
  }

  ask(): Batch {
    const { state } = this;
    const run = (state.run ??= this.restart());
    [run.injected, state.migrant] = [state.migrant, undefined];
    return this.draw(run);
  }

  tell(batch: Batch): void {
    const { state } = this;
    const { run } = state;
    if (!run) return;
    // After a pause, the same stream draws the same generation again.
    if (batch !== this.asked) this.draw(run).fitness.set(batch.fitness);
    const strategy = this.strategyOf(run);
    strategy.tell();
    run.strategy = strategy.save();
    if (!this.isOver(run, strategy)) return;
    if (this.context.landscape) state.start = this.handOver(run, strategy);
    state.doublings = run.from?.doublings;
    [state.run, this.strategy] = [null, undefined];
  }

  admit({ point }: Sample): void {
    this.state.migrant = point;
  }

  nextStart(): Start | undefined {
    const { start } = this.state;
    this.state.start = undefined;
    return start;
  }

  /** A run that ends on another ripple of the same hill has not begun afresh, so the doubling goes on. */
  reached({ peak }: Outcome): void {
    const { restarts, doublings = 0 } = this.state;
    restarts[peak.id] = Math.max(restarts[peak.id] ?? 0, doublings);
  }

  save(): State {
    const { state, context } = this;
    return context.landscape ? { ...state, restarts: ofKnownPeaks(state.restarts, context.landscape.peaks) } : state;
  }

  private strategyOf(run: Run): EvolutionStrategy {
    return (this.strategy ??= new EvolutionStrategy(run.strategy));
  }

  private draw(run: Run): Batch {
    const strategy = this.strategyOf(run);
    this.asked = strategy.ask(Infinity);
    this.asked.responses = undefined;
    if (run.injected) strategy.inject(run.injected);
    return this.asked;
  }

  private restart(): Run {
    const { state } = this;
    const { pool, random, landscape } = this.context;
    const n = pool.dimension;
    // Each further run from a peak costs twice as much as the last, and is less likely to find what that missed.
    const base = landscape && mostPromising(landscape, ({ id }) => power(4, state.restarts[id] ?? 0));
    if (base) {
      const doublings = (state.restarts[base.id] = (state.restarts[base.id] ?? 0) + 1);
      const sigma = nicheRadius(base) * random.logUniform(...RESTARTS.stepSizes);
      return { ...this.runFrom(base.point, sigma, doublings), from: { fitness: base.fitness, doublings } };
    }
    // As a later phase of a regime, it goes on from the population.
    if (state.runs++ === 0 && pool.founded) {
      const spread = diversityOf(pool.group.points, pool.size, n);
      return this.runFrom(individualAt(pool.group, pool.ranking[0], n).point, clamp(spread, 1e-3, FIRST_STEP_SIZE), 0);
    }
    const anywhere = Array.from({ length: n }, () => 0.1 + 0.8 * random.uniform());
    return this.runFrom(anywhere, FIRST_STEP_SIZE, state.runs - 1);
  }

  private runFrom(mean: number[], sigma: number, doublings: number): Run {
    const { random, landscape, offspring: first = defaultOffspring(mean.length) } = this.context;
    const affordable = Math.min((landscape?.left ?? Infinity) / RESTARTS.generations, MOST_OFFSPRING);
    const offspring = Math.round(Math.max(first, Math.min(first * power(2, doublings), affordable)));
    const stream = new Random({ a: random.int32(), b: random.int32(), c: random.int32(), d: random.int32() });
    const largestStepSize = landscape ? Math.max(sigma, 0.03) : 0.5;
    const strategy = startStrategy(mean, { sigma, largestStepSize, offspring, random: stream.save(), mirrored: true });
    return { strategy, firstStepSize: sigma, recent: [], best: UNDEFINED, stagnation: 0 };
  }

  /** Hansen's tests of equal values and of stagnation. With refinement, a run also ends where a descent can take over. */
  private isOver(run: Run, { batch, ranking, stepSize }: EvolutionStrategy): boolean {
    const { pool, landscape } = this.context;
    const [top, median] = [batch.fitness[ranking[0]], batch.fitness[ranking[batch.count >> 1]]];
    const window = 10 + Math.ceil((3 * pool.dimension) / batch.count);
    if (run.recent.push(top) > window) run.recent.shift();
    run.stagnation = top > run.best ? 0 : run.stagnation + 1;
    run.best = Math.max(run.best, top);
    if (stepSize < (landscape ? RESTARTS.pastRipples * run.firstStepSize : LAST_STEP_SIZE)) return true;
    if (run.stagnation > 120 + (30 * pool.dimension) / batch.count) return true;
    if (run.recent.length < window) return false;
    const high = Math.max(...run.recent);
    const spread = high - Math.min(median, ...run.recent);
    if (spread <= roundingNoise(high)) return true;
    return landscape !== undefined && isFeasible(high) && landscape.threshold - high > RESTARTS.patience * spread;
  }

  /** The descent keeps the shape that the run has learnt. Its last digits cost in proportion to the offspring. */
  private handOver({ from }: Run, strategy: EvolutionStrategy): Start {
    const { mean, shape, sigma, offspring } = strategy.save();
    return {
      point: Array.from(mean, (u) => clamp(u, 0, 1)),
      fitness: UNDEFINED,
      stepSize: strategy.stepSize,
      shape: shape.map((entry) => (entry * sigma) / strategy.stepSize),
      offspring: Math.min(offspring, 3 * defaultOffspring(mean.length)),
      independent: !from,
    };
  }
}
