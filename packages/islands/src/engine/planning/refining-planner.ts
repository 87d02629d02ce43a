import { clamp, distance, nearest, streamOf } from '@skerry/core';
import type { BudgetStatus, Findings, Knowledge, Order, Planner, SearchContext } from '../planner.ts';
import type { SourceContext } from '../starts/source.ts';
import { SOURCES } from '../starts/table.ts';
import type { Finished, Work } from '../tasks/search-task.ts';
import { LOCAL_SEARCH } from '../tuning.ts';
import { refinedFindings } from './findings.ts';
import { beginLocalSearch, localSearchById, mergeLocalTask, nextLocalTask } from './local-searches.ts';
import type { RefiningState } from './state.ts';

/**
 * Sources propose starts, and local searches take them to the archive. What the main source spends earns credit for
 * the others, and a new peak earns its source more. No source or solver is known here by name.
 */
export class RefiningPlanner implements Planner<Work, Finished> {
  constructor(
    private readonly search: SearchContext,
    private readonly state: RefiningState,
  ) {}

  startFrom({ peaks, samples }: Knowledge): void {
    const { state } = this;
    for (const peak of peaks) {
      const [better] = nearest(state.peaks, peak.point, 1);
      const isolation = better ? distance(better.point, peak.point) : Infinity;
      state.peaks.push({ ...peak, id: state.serial++, isolation, plateau: [], translations: 0, restarts: 0 });
    }
    for (const name in SOURCES) SOURCES[name].onGivenPoints?.(state.sources[name], this.contextOf(name), samples);
  }

  knowledge(): Knowledge {
    const { peaks, running } = this.state;
    return {
      peaks: peaks.map(({ point, fitness, responses, island, evaluation, converged, hits, uncertainty, stepSize }) => {
        return { point, fitness, responses, island, evaluation, converged, hits, uncertainty, stepSize };
      }),
      samples: running.map(({ start: { island, evaluation }, state }) => ({ ...state.best, island, evaluation })),
    };
  }

  next(status: BudgetStatus): Order<Work> | undefined {
    if (status.free === 0 || status.stopping) return undefined;
    while (this.state.running.length < this.width() && this.beginNext());
    return nextLocalTask(this.state, this.search, status) ?? this.nextSourceTask(status);
  }

  merge(finished: Finished, evaluations: number): void {
    const { state, search } = this;
    if (finished.kind !== 'solve' && finished.kind !== 'compare') {
      const [name] = state.sourceTasks.splice(0, 1);
      this.charge(name, evaluations);
      SOURCES[name].merge?.(state.sources[name], this.contextOf(name), finished, evaluations);
      return;
    }
    const local = localSearchById(state, finished.id);
    const [source, own] = [SOURCES[local.source], state.sources[local.source]];
    local.evaluations += evaluations;
    search.totals.islands[local.start.island].refinement += evaluations;
    this.charge(local.source, evaluations);

    const outcome = mergeLocalTask(local, finished, state, search);
    if (outcome === 'running') return;
    state.running.splice(state.running.indexOf(local), 1);
    if (outcome === 'new-peak') own.credit += LOCAL_SEARCH.reward * local.evaluations;
    source.onEnd?.(own, local, outcome === 'new-peak');
  }

  findings(): Findings {
    return refinedFindings(this.state, this.search);
  }

  /** More searches at once fill more cores; fewer waste less on one hill, and leave fewer unfinished at the end. */
  private width(): number {
    const { plan, totals } = this.search;
    const affordable = (plan.budget - totals.evaluations) / this.state.searchCost;
    return clamp(Math.floor(Math.min(affordable / 2, Math.sqrt(affordable))), 1, LOCAL_SEARCH.mostAtOnce[plan.goal]);
  }

  private beginNext(): boolean {
    for (const name in SOURCES) {
      const start = SOURCES[name].nextStart(this.state.sources[name], this.contextOf(name));
      if (!start) continue;
      beginLocalSearch(this.state, this.search, name, start);
      return true;
    }
    return false;
  }

  private nextSourceTask(status: BudgetStatus): Order<Work> | undefined {
    for (const name in SOURCES) {
      const order = SOURCES[name].nextTask?.(this.state.sources[name], this.contextOf(name), status);
      if (!order) continue;
      this.state.sourceTasks.push(name);
      return order;
    }
    return undefined;
  }

  private charge(name: string, evaluations: number): void {
    const { sources } = this.state;
    sources[name].credit -= evaluations;
    const funds = evaluations * (SOURCES[name].funding?.(sources[name]) ?? 0);
    for (const other in SOURCES) sources[other].credit += funds * (SOURCES[other].share?.(this.search.plan.goal) ?? 0);
  }

  private contextOf(name: string): SourceContext {
    const { state } = this;
    const { plan, totals, history } = this.search;
    return {
      plan,
      totals,
      history,
      peaks: state.peaks,
      running: state.running,
      ownRunning: state.running.filter(({ source }) => source === name).length,
      width: this.width(),
      searchCost: state.searchCost,
      stream: (purpose) => streamOf(plan.seed, purpose, state.serial++),
    };
  }
}
