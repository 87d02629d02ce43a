import { streamOf } from '@skerry/core';
import { lookaheadOf } from '../lookahead.ts';
import { prospectOf } from '../outlook.ts';
import { Archive, createPeak, keptOf } from '../peaks/archive.ts';
import type { BudgetStatus, Findings, Knowledge, Order, Planner, SearchContext } from '../planner.ts';
import type { SourceContext, SourceState } from '../starts/source.ts';
import { MAIN_SOURCE, SOURCES } from '../starts/table.ts';
import type { Finished, Work } from '../tasks/search-task.ts';
import { fitnessScale } from '../totals.ts';
import { LOCAL_SEARCH, SHARES } from '../tuning.ts';
import { refinedFindings } from './findings.ts';
import { LocalSearches } from './local-searches.ts';
import { bestOf } from './peak-tests.ts';
import { balanceOf, charge, endTurn, isOverdrawn, settle, sourcesInTurn } from './shares.ts';
import type { RefiningState } from './state.ts';

/** Sources propose starts, and local searches take them to the archive. No source or solver is known here by name. */
export class RefiningPlanner implements Planner<Work, Finished> {
  private readonly archive: Archive;
  private readonly searches: LocalSearches;

  constructor(
    private readonly search: SearchContext,
    private readonly state: RefiningState,
  ) {
    this.archive = new Archive(state.archive, search);
    this.searches = new LocalSearches(state, this.archive, search);
  }

  startFrom({ peaks, samples }: Knowledge): void {
    const { state } = this;
    for (const peak of peaks) this.archive.insert(createPeak(state.serial++, peak));
    for (const name in SOURCES) SOURCES[name].onGivenPoints?.(state.sources[name], this.context(), samples);
  }

  /** Local searches go first. Other work is launched only while less is pending than the lookahead asks for. */
  next(status: BudgetStatus): Order<Work> | undefined {
    if (status.free <= 0 || status.stopping) return undefined;
    const context = this.context();
    const { ahead } = context;
    const order = this.searches.nextTask(status, ahead, (local) => !isOverdrawn(this.state, this.search, local));
    if (order) return order;
    const { state } = this;
    // While nothing is found the islands' tasks grow large, and there must still be one for each worker.
    const enough = Math.max(ahead.width * ahead.depth, Math.min(2 * state.sources[MAIN_SOURCE].price, status.free / 2));
    if (!status.idle && status.load >= enough) return undefined;
    const passed: SourceState[] = [];
    for (const { name, urgent } of sourcesInTurn(state, context)) {
      const [source, own] = [SOURCES[name], state.sources[name]];
      const balance = balanceOf(own);
      // One that has backed off does not fill in for the islands.
      if (!urgent && !status.idle && own.price > own.cost && passed.includes(state.sources[MAIN_SOURCE])) continue;
      const start = source.nextStart(own, context);
      const task = start ? undefined : source.nextTask?.(own, context, status);
      if (!start && !task) {
        if (urgent) continue;
        if (!source.isWaiting?.(own)) passed.push(own);
        // Others fill the gap only if there are workers to be kept busy.
        else if (!status.idle && ahead.width < SHARES.leastWidthToFill) return undefined;
        continue;
      }
      // A source with nothing to do saves up no credit.
      if (!urgent) for (const idle of passed) idle.credit -= Math.max(0, balanceOf(idle) - balance);
      if (start) {
        own.running++;
        this.searches.begin(name, start);
        return this.next(status);
      }
      const load = task?.load ?? task?.budget ?? 0;
      own.pending += load;
      state.sourceTasks.push({ name, load });
      return task;
    }
    return this.searches.nextTask(status, ahead, () => true, true);
  }

  merge(finished: Finished, evaluations: number): void {
    const { state, search } = this;
    const { plan, totals } = search;
    this.route(finished, evaluations);
    // Listing the peaks takes time, so it is done ever more seldom. Work that ends after the stop may undo it.
    if (!plan.autoStall || (!totals.saturated && totals.evaluations < state.nextOutlook)) return;
    totals.saturated = prospectOf(this.findings(), search) === 'none';
    state.nextOutlook = 1.05 * totals.evaluations;
  }

  private route(finished: Finished, evaluations: number): void {
    const { state, search } = this;
    this.archive.review();
    if (finished.kind !== 'solve' && finished.kind !== 'compare' && finished.kind !== 'connect') {
      const [{ name, load }] = state.sourceTasks.splice(0, 1);
      state.sources[name].pending -= load;
      charge(state, search, name, evaluations);
      if (name !== MAIN_SOURCE) endTurn(state.sources[name], search, evaluations, false);
      SOURCES[name].merge?.(state.sources[name], this.context(), finished, evaluations);
      return;
    }
    const { local, outcome } = this.searches.merge(finished, evaluations);
    charge(state, search, local.source, evaluations);
    if (outcome === 'running') return;
    if (outcome === 'new-peak') search.totals.progressAt = search.totals.evaluations;
    const price = settle(state.sources[local.source], search, local, outcome === 'new-peak');
    SOURCES[local.source].onEnd?.(state.sources[local.source], price, outcome === 'new-peak');
  }

  findings(totals = this.search.totals): Findings {
    return refinedFindings(this.state, this.archive, { ...this.search, totals });
  }

  hasFound(count: number): boolean {
    return this.archive.holds(count);
  }

  knowledge(): Knowledge {
    return {
      peaks: this.archive.all().map(keptOf),
      samples: this.state.running.map((local) => {
        const { point, fitness, responses } = bestOf(local);
        return { point, fitness, responses, island: local.start.island, evaluation: local.start.evaluation };
      }),
    };
  }

  private context(): SourceContext {
    const { state, archive, search } = this;
    const { plan, totals, history } = search;
    return {
      plan,
      totals,
      history,
      archive,
      ahead: lookaheadOf(search, state.searchCost),
      searchCost: state.searchCost,
      isSearchNear: (point, reach) => this.searches.isNear(point, reach),
      isSearchAsGood: (fitness) =>
        state.running.some((local) => bestOf(local).fitness >= fitness - fitnessScale(totals) * LOCAL_SEARCH.handOver),
      stream: (purpose) => streamOf(plan.seed, purpose, state.serial++),
    };
  }
}
