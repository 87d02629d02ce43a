import { type Bandit, charge, chooseArm, createBandit, reward } from '../../basics/bandit.ts';
import { type Batch, batchOf, createBatch, type Sample, sampleAt } from '../../basics/batch.ts';
import { byFitness } from '../../basics/fitness.ts';
import { clamp, distance, nearest } from '../../basics/geometry.ts';
import { individualAt } from '../../population/migration.ts';
import { isInView, type Landscape, ofKnownPeaks } from '../landscape.ts';
import { landscapeOf, type Method, type MethodContext, type Outcome, type Start } from '../method.ts';
import { sampleUniformly } from '../random.ts';
import type { Guesses, Move } from './move.ts';
import { closeHop, neighbour, recombination, symmetry } from './sideways.ts';
import { hop, mutation, translation } from './upward.ts';

const MOVES: Move[] = [recombination, symmetry, neighbour, mutation, hop, translation, closeHop];

const HOPPING = {
  /** The most guesses of a batch that get a descent. Any that is within this share of the scale of the peaks sought gets one. */
  descents: 4,
  nearly: 0.02,
  /** The first step size of such a descent, as a share of the way to a peak. */
  stepSize: 0.15,
};

interface State {
  /** Its arms are the moves. */
  bandit: Bandit;
  tries: Record<number, number>[];
  /** The move under way, or −1, and its guesses until they are evaluated. */
  move: number;
  guesses: Guesses | null;
  /** For each move, its starts that are yet to be made. Those from migrants and first samples come before any. */
  queues: Start[][];
  starts: Start[];
}

/**
 * Basin hopping: leave a known peak by some move, and descend. It always goes on from the most promising peak, so a hop
 * that gains carries a chain on, as in Leary's monotonic form (2000). A bandit gives more turns to the moves that pay.
 */
export class Hopping implements Method {
  private readonly state: State;
  private readonly landscape: Landscape;

  constructor(
    private readonly context: MethodContext,
    state?: State,
  ) {
    const landscape = (this.landscape = landscapeOf(context));
    const priors = MOVES.map((move) => move.prior(landscape));
    this.state = state ?? {
      bandit: createBandit(priors, 100 * context.pool.dimension),
      tries: MOVES.map(() => ({})),
      move: -1,
      guesses: null,
      queues: MOVES.map(() => []),
      starts: [],
    };
    priors.forEach((prior, move) => (this.state.bandit.arms[move].prior = prior));
    // Out of view, it would not learn that another island has found the peak meanwhile.
    this.state.queues = this.state.queues.map((queue) => queue.filter(({ point }) => isInView(point, landscape)));
  }

  /** With no peak to leave, it asks for a few uniform samples to begin from. */
  ask(): Batch {
    const { guesses } = this.state;
    const { pool, random } = this.context;
    return guesses ? batchOf(guesses.points) : sampleUniformly(createBatch(6, pool.dimension), random);
  }

  tell(batch: Batch): void {
    const { state } = this;
    const { guesses, move } = state;
    const samples = Array.from({ length: batch.count }, (_, row) => sampleAt(batch, row, this.context.pool.dimension));
    samples.sort(byFitness);
    state.guesses = null;
    if (!guesses) return void state.starts.push({ ...samples[0], stepSize: 0.1, independent: true });
    this.settle(batch.count, false);
    const better = samples.filter(({ fitness }) => fitness > guesses.floor);
    const own = better.length > 0 ? MOVES[move].startsFrom?.(better, guesses.base) : undefined;
    state.queues[move].push(...(own ?? (MOVES[move].startsFrom ? [] : this.startsAmong(samples, guesses))));
  }

  /** The descent from a migrant makes its peak one of the island's own. */
  admit({ point, fitness, responses }: Sample): void {
    const { peaks } = this.landscape;
    const [own] = peaks.nearest(point, 1, (peak) => this.landscape.isOwn(peak));
    if (!own || fitness > own.fitness + own.uncertainty)
      this.state.starts = [{ point, fitness, responses, stepSize: 0.02 }, ...this.state.starts.slice(0, 48)];
  }

  nextStart(): Start | undefined {
    const { state } = this;
    const { pool } = this.context;
    // As a later phase of a regime, it goes on from the population.
    if (state.move < 0 && state.starts.length === 0 && pool.founded && state.bandit.total === 0)
      this.admit(individualAt(pool.group, pool.ranking[0], pool.dimension));
    let start = state.starts.shift();
    // Some moves have nothing to try until a peak is certified. Each gets its first turn as soon as it has.
    for (let move = 0; !start && !state.guesses && move < MOVES.length; move++) {
      const { prior, spent } = state.bandit.arms[move];
      if (prior === 0 || spent > 0) continue;
      state.move = move;
      start = this.propose();
    }
    for (let turns = 0; !start && !state.guesses && turns < 2 * MOVES.length; turns++) {
      state.move = chooseArm(state.bandit);
      start = state.queues[state.move].shift() ?? this.propose();
      if (!start && !state.guesses) this.pass();
    }
    return start;
  }

  reached({ evaluations, found }: Outcome): void {
    this.settle(evaluations, found);
  }

  save(): State {
    return { ...this.state, tries: this.state.tries.map((tries) => ofKnownPeaks(tries, this.landscape.peaks)) };
  }

  /** Gives the chosen move's start, or keeps its guesses for the next batch. */
  private propose(): Start | undefined {
    const { state, landscape } = this;
    const proposal = MOVES[state.move].propose({
      landscape,
      random: this.context.random,
      tries: state.tries[state.move],
    });
    if (!proposal || 'point' in proposal) return proposal && isInView(proposal.point, landscape) ? proposal : undefined;
    const points = proposal.points.filter((point) => isInView(point, landscape));
    if (points.length > 0) state.guesses = { ...proposal, points, base: bare(proposal.base) };
    return undefined;
  }

  private settle(evaluations: number, found: boolean): void {
    const { bandit, move } = this.state;
    if (move < 0) return;
    charge(bandit, move, evaluations);
    reward(bandit, move, evaluations, Number(found));
  }

  /** A move with nothing to try saves up no credit, and its finds fade. */
  private pass(): void {
    const { bandit, move } = this.state;
    const credits = bandit.arms.flatMap(({ prior, credit }) => (prior > 0 ? [credit] : []));
    bandit.arms[move].credit = Math.min(...credits) - 1;
    bandit.arms[move].finds /= 2;
  }

  /** The best guesses that are not mere copies of a known peak, or of each other. */
  private startsAmong(samples: readonly Sample[], { floor }: Guesses): Start[] {
    const { peaks, best, scale, threshold } = this.landscape;
    const lowest = peaks.sought.reduce((least, { fitness }) => Math.min(least, fitness), best);
    const sure = lowest - HOPPING.nearly * scale;
    const starts: Start[] = [];
    for (const sample of samples) {
      const { point, fitness } = sample;
      if (fitness < sure && (fitness < floor || starts.length >= HOPPING.descents)) break;
      const [next] = nearest([...peaks.nearest(point, 1), ...starts], point, 1);
      const gap = distance(next.point, point);
      const beyond = (peaks.sought.length > 1 ? peaks.nearestSought(next.point, 2) : peaks.nearest(next.point, 2)).at(
        1,
      );
      if (gap < Math.max(1e-4, beyond ? 0.1 * distance(beyond.point, next.point) : 0)) continue;
      // The nearer its value is to a peak's, the nearer it lies to the top.
      const closeness = clamp(Math.sqrt(Math.abs(Math.max(threshold, lowest) - fitness) / scale) || 0, 1e-4, 1);
      const stepSize = HOPPING.stepSize * Math.min(gap / Math.sqrt(point.length), 0.1) * closeness;
      starts.push({ ...sample, stepSize });
    }
    return starts;
  }
}

const bare = ({ point, fitness }: Sample): Sample => ({ point, fitness });
