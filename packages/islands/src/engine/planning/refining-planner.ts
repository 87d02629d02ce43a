import { clamp, streamOf } from '@skerry/core';
import { lookaheadOf } from '../lookahead.ts';
import { Archive, createPeak } from '../peaks/archive.ts';
import type { BudgetStatus, Findings, Knowledge, Order, Planner, SearchContext } from '../planner.ts';
import type { SourceContext } from '../starts/source.ts';
import { SOURCES } from '../starts/table.ts';
import type { Finished, Work } from '../tasks/search-task.ts';
import { LOCAL_SEARCH } from '../tuning.ts';
import { refinedFindings } from './findings.ts';
import { bestOf, LocalSearches } from './local-searches.ts';
import type { RefiningState } from './state.ts';

/**
 * Sources propose starts, and local searches take them to the archive. What the main source spends earns credit for
 * the others, and a new peak earns its source more. No source or solver is known here by name.
 */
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

  /** Local searches are always carried on. Other work is launched only while less is pending than the lookahead asks for. */
  next(status: BudgetStatus): Order<Work> | undefined {
    if (status.free <= 0 || status.stopping) return undefined;
    const context = this.context();
    const { ahead } = context;
    const order = this.searches.nextTask(status, ahead);
    if (order) return order;
    // A search that still waits needs more budget than is free, so it gets what comes back.
    const starved = this.state.waiting.length > 0;
    if (!status.idle && (starved || status.load >= ahead.width * ahead.depth)) return undefined;
    for (const name in SOURCES) {
      const [source, own] = [SOURCES[name], this.state.sources[name]];
      const start = starved ? undefined : source.nextStart(own, context);
      if (start) {
        own.running++;
        this.searches.begin(name, start);
        return this.next(status);
      }
      const task = source.nextTask?.(own, context, status);
      if (task) this.state.sourceTasks.push(name);
      if (task || (!status.idle && source.isEnough?.(own, this.search.plan))) return task;
    }
    return undefined;
  }

  merge(finished: Finished, evaluations: number): void {
    const { state } = this;
    this.archive.review();
    if (finished.kind !== 'solve' && finished.kind !== 'compare' && finished.kind !== 'connect') {
      const [name] = state.sourceTasks.splice(0, 1);
      this.charge(name, evaluations);
      SOURCES[name].merge?.(state.sources[name], this.context(), finished, evaluations);
      return;
    }
    const { local, outcome } = this.searches.merge(finished, evaluations);
    const own = state.sources[local.source];
    this.charge(local.source, evaluations);
    if (outcome === 'running') return;
    own.running--;
    if (outcome === 'new-peak') {
      const { totals } = this.search;
      totals.progressAt = totals.evaluations;
      // A restart finishes what another source began, so both have found the peak.
      for (const name of new Set([local.source, local.start.origin || local.source]))
        state.sources[name].finds += totals.evaluations;
      own.credit += LOCAL_SEARCH.reward * local.evaluations;
    }
    if (outcome === 'new-peak') own.drought = 0;
    own.failures = outcome === 'new-peak' ? 0 : own.failures + 1;
    const surcharge = (own.failures * this.search.totals.evaluations) / LOCAL_SEARCH.longRun;
    const price = Math.max(local.evaluations, Math.min(surcharge, LOCAL_SEARCH.mostPrice));
    own.credit -= price - local.evaluations;
    SOURCES[local.source].onEnd?.(own, price, outcome === 'new-peak');
  }

  findings(totals = this.search.totals): Findings {
    return refinedFindings(this.state, this.archive, { ...this.search, totals });
  }

  hasFound(count: number): boolean {
    return this.archive.holds(count);
  }

  knowledge(): Knowledge {
    return {
      peaks: this.archive.all().map((peak) => {
        const {
          point,
          fitness,
          responses,
          island,
          evaluation,
          converged,
          hits,
          uncertainty,
          stepSize,
          root,
          flat,
          certificate,
          members,
        } = peak;
        return {
          point,
          fitness,
          responses,
          island,
          evaluation,
          converged,
          hits,
          uncertainty,
          stepSize,
          root,
          flat,
          certificate,
          members,
        };
      }),
      samples: this.state.running.map((local) => {
        const { point, fitness, responses } = bestOf(local);
        return { point, fitness, responses, island: local.start.island, evaluation: local.start.evaluation };
      }),
    };
  }

  private charge(name: string, evaluations: number): void {
    const { sources } = this.state;
    sources[name].credit -= evaluations;
    sources[name].drought += evaluations;
    const funds = evaluations * (SOURCES[name].funding?.(sources[name]) ?? 0);
    if (funds === 0) return;
    const { plan, totals } = this.search;
    const { presumedYield, mostYieldFactor } = LOCAL_SEARCH;
    const usual = LOCAL_SEARCH.usualDrought * this.state.searchCost;
    const yieldOf = (source: string): number =>
      (presumedYield + sources[source].finds / (totals.evaluations || 1)) / (usual + sources[source].drought);
    for (const other in SOURCES) {
      const factor = clamp(yieldOf(other) / yieldOf(name), 1 / mostYieldFactor, mostYieldFactor);
      sources[other].credit += funds * factor * (SOURCES[other].share?.(plan) ?? 0);
    }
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
      isSearchNear: (point, reach, smoothing) => this.searches.isNear(point, reach, smoothing),
      stream: (purpose) => streamOf(plan.seed, purpose, state.serial++),
    };
  }
}
