import { clamp, defaultOffspring, type Individual, type Random, streamOf, UNDEFINED } from '@skerry/core';
import { dealStarts, hasEnded, mergeEpoch, nextEpoch } from '../islands/archipelago.ts';
import type { Goal } from '../plan.ts';
import type { Books, Findings, Order, Planner, Purse } from '../planner.ts';
import { ascentById, mergeComparison, mergeSlice, nextAscentTask, type Progress, startAscent } from './ascents.ts';
import { mergeCrossing, nextCrossing } from './crosses.ts';
import { refinedFindings } from './findings.ts';
import { nextHop } from './hops.ts';
import { gatherSamples, mergeGrouping, nextGrouping, seedsOf, startRound } from './rounds.ts';
import type { Finished, Work } from './search-task.ts';
import type { Ascent, RefiningState, Round, Seed, Source } from './state.ts';

/** The most climbs and hops at one time, and the evaluations that crosses and hops earn for each one spent on basins. */
const EFFORT: Record<Goal, { ascents: number; hops: number; cross: number; hop: number }> = {
  best: { ascents: 4, hops: 2, cross: 2, hop: 2 },
  peaks: { ascents: 32, hops: 32, cross: 0.5, hop: 0.65 },
  landscape: { ascents: 32, hops: 32, cross: 0.05, hop: 0.05 },
};
/** The first round earns less: its basins are the surest finds, and a small budget should reach them all. */
const FIRST_EARNING = 0.2;
const START_STEP = 0.02;

/**
 * Rounds of islands find basins, and climbs take each new basin to its top. What the islands spend also earns credit
 * for two other sources of climbs, crosses of known peaks and hops off lower ones; a new peak earns its source more.
 */
export class RefiningPlanner implements Planner<Work, Finished> {
  constructor(
    private readonly books: Books,
    private readonly state: RefiningState,
  ) {}

  startFrom(starts: Individual[]): void {
    const { state, books } = this;
    const { plan, ledger } = books;
    state.round = startRound(state, books, plan.budget - ledger.evaluations);
    dealStarts(state.round.archipelago, starts);
    const offspring = defaultOffspring(plan.levels.length);
    state.basins = starts
      .map((start, i): Seed => ({
        ...start,
        island: i % plan.islands.length,
        source: 'basin',
        step: START_STEP,
        offspring,
        hops: 0,
      }))
      .filter(({ fitness }) => fitness > UNDEFINED);
    state.tolerance = { left: Infinity, full: Infinity };
  }

  next(purse: Purse): Order<Work> | undefined {
    const { state, books } = this;
    if (purse.free === 0 || books.ledger.targetAt !== null) return undefined;
    const width = this.width();
    while (state.ascents.length < width) {
      const seed = this.nextSeed();
      if (!seed) break;
      startAscent(state, books, seed);
    }
    return nextAscentTask(state, books, purse) ?? this.nextCrossing(purse) ?? this.nextExploration(purse, width);
  }

  merge(finished: Finished, evaluations: number): void {
    const { state, books } = this;
    const { round } = state;
    if (finished.kind === 'points') {
      state.credit.cross -= evaluations;
      mergeCrossing(state, books, finished.output);
    } else if (finished.kind === 'climb' || finished.kind === 'compare') {
      const ascent = ascentById(state, finished.id);
      this.chargeAscent(ascent, evaluations);
      const progress =
        finished.kind === 'climb'
          ? mergeSlice(ascent, finished.output.climb, finished.output.end, state, books)
          : mergeComparison(ascent, finished.rivals, finished.output, state, books);
      if (progress !== 'going') this.endAscent(ascent, progress);
    } else if (round) {
      round.evaluations += evaluations;
      this.charge('basin', evaluations);
      this.mergeExploration(round, finished, evaluations);
    }
  }

  findings(): Findings {
    return refinedFindings(this.state, this.books);
  }

  /** More climbs at once fill more cores; fewer waste less on one hill, and leave fewer unfinished at the end. */
  private width(): number {
    const { plan, ledger } = this.books;
    const affordable = (plan.budget - ledger.evaluations) / this.state.climbCost;
    return clamp(Math.floor(Math.min(affordable / 2, Math.sqrt(affordable))), 1, EFFORT[plan.goal].ascents);
  }

  private stream(purpose: string): Random {
    return streamOf(this.books.plan.seed, purpose, this.state.serial++);
  }

  private nextSeed(): Seed | undefined {
    const { state, books } = this;
    if (state.crosses.length > 0) return state.crosses.shift();
    const hopping = state.ascents.filter(({ seed }) => seed.source === 'hop').length;
    const crowded = hopping >= EFFORT[books.plan.goal].hops;
    const hop = !crowded && state.credit.hop > hopping * state.climbCost && nextHop(state, books, this.stream('hop'));
    return hop || state.basins.shift();
  }

  private nextCrossing(purse: Purse): Order<Work> | undefined {
    const { state, books } = this;
    if (state.crossing || state.crosses.length > 0 || state.credit.cross <= 0 || purse.free < state.climbCost) {
      return undefined;
    }
    return nextCrossing(state, books, this.stream('cross'), purse.free);
  }

  private nextExploration(purse: Purse, width: number): Order<Work> | undefined {
    const { state, books } = this;
    if (!state.round) {
      const climbing = state.ascents.length;
      if (
        state.basins.length > 0 ||
        (climbing > 0 && (climbing >= width || purse.free < 2 * climbing * state.climbCost))
      ) {
        return undefined;
      }
      state.round = startRound(state, books, purse.free);
    }
    return nextEpoch(state.round.archipelago, books, purse, true) ?? nextGrouping(state.round, books, purse);
  }

  private mergeExploration(round: Round, finished: Finished, evaluations: number): void {
    const { state, books } = this;
    if (finished.kind === 'epoch') {
      const { island, clock, settings, output } = finished;
      mergeEpoch(round.archipelago, books, finished, evaluations);
      state.yields[island].spent += evaluations;
      output.kept.slice(0, settings.population).forEach((sample, i) => {
        round.firstPopulations.push({ ...sample, island, evaluation: clock + i + 1 });
      });
      if (hasEnded(round.archipelago)) gatherSamples(round, state, books);
    } else if (finished.kind === 'group') {
      mergeGrouping(round, finished.grouping.rows, finished.output);
    }
    if (round.samples && round.grouping === 0 && round.ungrouped.length === 0) {
      state.basins.push(...seedsOf(round, state, books));
      const full = round.evaluations + 3 * state.climbCost;
      state.tolerance = { left: full, full };
      state.round = null;
    }
  }

  private chargeAscent(ascent: Ascent, evaluations: number): void {
    const { source, island } = ascent.seed;
    ascent.evaluations += evaluations;
    this.books.ledger.islands[island].refinement += evaluations;
    if (source === 'basin') this.state.yields[island].spent += evaluations;
    this.charge(source, evaluations);
  }

  private charge(source: Source, evaluations: number): void {
    const { credit } = this.state;
    if (source !== 'basin') {
      credit[source] -= evaluations;
      return;
    }
    const effort = EFFORT[this.books.plan.goal];
    const earning = this.state.rounds === 1 ? FIRST_EARNING * evaluations : evaluations;
    credit.cross += effort.cross * earning;
    credit.hop += effort.hop * earning;
  }

  private endAscent(ascent: Ascent, progress: Progress): void {
    const { state } = this;
    const { source, island } = ascent.seed;
    state.ascents.splice(state.ascents.indexOf(ascent), 1);
    if (source !== 'basin') {
      if (progress === 'new') state.credit[source] += 2 * ascent.evaluations + (source === 'cross' ? 100 : 0);
    } else if (progress === 'new') {
      state.fruitful = true;
      state.yields[island].found++;
      state.tolerance.left = state.tolerance.full;
    } else {
      state.tolerance.left -= ascent.evaluations;
      if (state.tolerance.left < 0) state.basins = [];
    }
  }
}
