import { type Bandit, type Individual, individualAt, type Population, streamOf } from '@skerry/core';
import { onClock } from '../clock.ts';
import type { Findings, Knowledge, SearchContext } from '../findings.ts';
import { isWatched, keepDiversity, keepLifeEnd, keepRelief, reliefCapacity } from '../history.ts';
import type { Epoch, EpochOutput } from '../islands/epoch.ts';
import { foundIsland } from '../islands/island.ts';
import type { Finished, Work } from '../islands/search-task.ts';
import { policyOf } from '../migration-plan.ts';
import { prospectOf } from '../outlook.ts';
import { addFirstValues, addIsland, FIRST_VALUES, kindOf, type TaskCounts } from '../totals.ts';
import { OUTLOOK } from '../tuning.ts';
import { createHills, Hills, type HillsState } from './hills.ts';
import { dealStarts, routeMigrants } from './migration.ts';
import { createPeaks, Peaks, type PeaksState } from './peaks.ts';
import type { BudgetStatus, Island, Order, Schedule, Turn } from './schedule.ts';
import { createStages, Stages, type StagesState } from './stages.ts';
import { BanditTurns, createMixBandit, EqualTurns } from './turns.ts';

export interface ArchipelagoState {
  islands: Island[];
  /** The evaluations of a search that was taken over. New islands must not draw its samples again. */
  before: number;
  /** With refinement. `had` serves islands that the user has named, and `bandit` the default mix. */
  peaks: PeaksState;
  had: number[];
  bandit: Bandit;
  /** The evaluation from which `autoStall` next looks at the outlook. */
  nextOutlook: number;
  /** Without it. `allotted` is the budget that has been shared out so far. */
  stages: StagesState;
  hills: HillsState;
  allotted: number;
}

function islandOf({ plan, totals }: SearchContext, index: number, before: number): Island {
  const random = streamOf(plan.seed, 'island', index, before).save();
  return {
    state: foundIsland(plan.islands[kindOf(totals, index)], random, Number(before > 0)),
    inbox: [],
    running: false,
    width: 2,
  };
}

/** @param spent The evaluations that come before the islands' own. */
export function createArchipelago(search: SearchContext, spent: number): ArchipelagoState {
  const { plan, totals } = search;
  const before = totals.evaluations;
  return {
    islands: totals.islands.map((_, i) => islandOf(search, i, before)),
    before,
    peaks: createPeaks(plan),
    had: totals.islands.map(() => 0),
    bandit: createMixBandit(plan),
    nextOutlook: 0,
    stages: createStages(totals.islands.length),
    hills: createHills(),
    allotted: spent,
  };
}

/** The islands of a search. It launches their epochs, merges what they find, and routes their migrants. */
export class Archipelago {
  private readonly schedule: Schedule;
  private readonly peaks: Peaks;
  private readonly hills: Hills;

  constructor(
    private readonly search: SearchContext,
    private readonly state: ArchipelagoState,
  ) {
    const { plan } = search;
    const { islands } = state;
    this.peaks = new Peaks(search, islands, state.peaks);
    this.hills = new Hills(search, state.hills);
    if (plan.refine) {
      this.schedule = plan.mix
        ? new BanditTurns(search, islands, state.bandit, this.peaks, (kind) => this.found(kind))
        : new EqualTurns(search, islands, state.had);
      return;
    }
    const stages = (this.schedule = new Stages(search, islands, state.stages));
    const budget = plan.budget - state.allotted;
    if (budget > 0) stages.allot(budget - this.hills.reserve(budget));
    state.allotted += Math.max(budget, 0);
  }

  /** Takes the user's starting points, or what another version of the search knew. */
  startFrom(known: Knowledge): void {
    if (this.search.plan.refine) return this.peaks.startFrom(known);
    this.hills.state.hills = known.peaks;
    dealStarts(this.state.islands, this.schedule, known.samples);
  }

  next(status: BudgetStatus): Order<Work> | undefined {
    const { schedule } = this;
    let turn = schedule.next(status);
    if (!turn && schedule instanceof Stages && schedule.isBetween && status.idle) {
      const last = status.stopping || schedule.isOver;
      const clustering = this.hills.next(status, last, () => this.members());
      if (clustering || last) return clustering;
      schedule.begin(status);
      turn = schedule.next(status);
    }
    return turn && { work: this.epochOf(turn, status), budget: turn.budget, island: turn.island };
  }

  /**
   * Takes in the oldest pending task.
   *
   * @param paid Its evaluations that the cache could not answer.
   */
  merge(finished: Finished, granted: number, counts: TaskCounts, paid = counts.evaluations): void {
    if (finished.kind === 'cluster') this.hills.merge(finished.output, counts.evaluations);
    if (finished.kind !== 'epoch') return;
    const { search, state, schedule } = this;
    const { plan, totals } = search;
    const { island: index, output } = finished;
    const width = counts.evaluations / (counts.batches ?? 1) || 1;
    Object.assign(state.islands[index], { state: output.state, running: false, width });
    this.account(finished, counts.evaluations, paid);
    const finds = plan.refine ? this.peaks.merge(finished, totals.evaluations - paid) : 0;
    schedule.ended(
      index,
      granted,
      plan.refine && !plan.mix ? Math.max(paid, 1) : counts.evaluations - output.followed,
      finds,
    );
    routeMigrants(search, state.islands, schedule, finished);
    // Listing the peaks takes time, so it is done ever more seldom. Work that ends after the stop may undo it.
    if (!plan.autoStall || (!totals.saturated && totals.evaluations < state.nextOutlook)) return;
    const starts = plan.refine ? (totals.independentStarts ?? 0) : Infinity;
    totals.saturated = starts >= OUTLOOK.leastToStop && prospectOf(this.findings(), search) === 'none';
    state.nextOutlook = 1.05 * totals.evaluations;
  }

  /** `totals` may be ahead of the search's own, by what pending tasks have evaluated. */
  findings(totals = this.search.totals): Findings {
    return (this.search.plan.refine ? this.peaks : this.hills).findings(totals);
  }

  knowledge(): Knowledge {
    if (this.search.plan.refine) return this.peaks.knowledge();
    const peaks = this.hills.state.hills.map((hill) => ({ ...hill, converged: false, uncertainty: 0, stepSize: 0 }));
    return { peaks, samples: this.members() };
  }

  /** Whether so many peaks of the kind that `plan.peaks` counts have converged. */
  hasFound(count: number): boolean {
    return this.peaks.archive.holds(count);
  }

  /** Of the islands that have one, best first. */
  populations(): Population[] {
    return this.state.islands.flatMap(({ state }) => state.evolution.population ?? []);
  }

  private members(): Individual[] {
    const n = this.search.plan.levels.length;
    return this.populations().flatMap((all) => Array.from(all.fitness, (_, row) => individualAt(all, row, n)));
  }

  /** A new island of the mix. */
  private found(kind: number): number {
    const { search, state } = this;
    return state.islands.push(islandOf(search, addIsland(search.totals, kind), state.before)) - 1;
  }

  /** An epoch takes the migrants that have been merged by now, so it never waits for a neighbour. */
  private epochOf(turn: Turn, status: BudgetStatus): Epoch {
    const { plan, totals, history } = this.search;
    const { island: index, lane, depth, among, until = Infinity } = turn;
    const island = this.state.islands[index];
    const { state, inbox } = island;
    const { replacement, migrants, ...policy } = policyOf(plan.migration, kindOf(totals, index));
    const sends = plan.migration.topology !== 'none' && this.state.islands.length > 1;
    const wanted = Math.max(FIRST_VALUES - totals.firstValues.length, reliefCapacity(plan) - history.relief.length);
    const refinement = plan.refine ? this.peaks.refinementFor(turn, status) : undefined;
    island.inbox = inbox.filter(({ due = 0 }) => due > state.age);
    island.running = true;
    return {
      kind: 'epoch',
      island: index,
      state,
      clock: lane?.clock ?? status.committed,
      ...(lane && lane.skip > 0 && { lane }),
      depth,
      arrivals: inbox.filter(({ due = 0 }) => due <= state.age),
      replacement,
      sending: { ...policy, migrants: sends ? migrants : 0, until, latestOnly: plan.mix !== undefined },
      watched: isWatched(plan, index),
      keep: state.evolution.population
        ? Math.ceil(wanted / among)
        : Math.max(wanted, totals.evaluations < 1000 ? 6 : 0),
      refinement,
    };
  }

  private account({ island, lane, output }: Epoch & { output: EpochOutput }, asked: number, paid: number): void {
    const { plan, totals, history } = this.search;
    const own = totals.islands[island];
    const descended = Math.round((output.descended * paid) / (asked || 1));
    own.evaluations += paid - descended;
    own.refinement += descended;
    own.best = Math.max(own.best, output.state.evolution.population?.fitness[0] ?? -Infinity);
    addFirstValues(totals, output.kept);
    keepRelief(history, plan, output.kept);
    keepDiversity(history, plan, totals.evaluations, () => this.populations());
    if (!isWatched(plan, island)) return;
    (history.firstLives[island] ??= []).push(...output.snapshots);
    history.lifeEnds[island] ??= [];
    for (const { life, nth, snapshot } of output.lifeEnds) {
      const clock = lane ? onClock(lane, nth) : totals.evaluations - Math.min(asked - nth, paid);
      keepLifeEnd(history, island, life, clock, snapshot);
    }
  }
}
