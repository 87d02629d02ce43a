import type { Individual, Random } from '@skerry/core';
import type { Lookahead } from '../lookahead.ts';
import type { Archive } from '../peaks/archive.ts';
import type { SearchPlan } from '../plan.ts';
import type { BudgetStatus, Order, SearchContext } from '../planner.ts';
import type { Start } from '../solvers/solver.ts';
import type { Finished, Work } from '../tasks/search-task.ts';

/** What a source may know of the search. */
export interface SourceContext extends SearchContext {
  archive: Archive;
  ahead: Lookahead;
  /** The usual evaluations of a local search that converges. */
  searchCost: number;
  /** Whether a local search under way, or with `smoothing` a restart, is within reach of a point. */
  isSearchNear(point: number[], reach: number, smoothing?: boolean): boolean;
  /** A fresh random stream. */
  stream(purpose: string): Random;
}

/** Plain data. The planner keeps these up to date. */
export interface SourceState {
  /** The evaluations that the source has earned and not yet spent. */
  credit: number;
  /** Its local searches that are under way. */
  running: number;
  /** The sum of the evaluation counts at which it found new peaks, so that old finds fade. */
  finds: number;
  /** Its searches since the last that found one. */
  failures: number;
  /** And its evaluations since then. */
  drought: number;
}

/** Proposes where local searches begin. */
export interface StartSource<State extends SourceState = SourceState> {
  /** The credit that it earns for each evaluation of the main source. */
  share?(plan: SearchPlan): number;
  /** For the main source, which needs no credit: how much each of its evaluations counts toward that of the others. */
  funding?(state: State): number;
  create(plan: SearchPlan): Omit<State, keyof SourceState>;
  nextStart(state: State, search: SourceContext): Start | undefined;
  /** For a source that evaluates points to find its starts. Its tasks come back in the order in which it gave them. */
  nextTask?(state: State, search: SourceContext, status: BudgetStatus): Order<Work> | undefined;
  merge?(state: State, search: SourceContext, finished: Finished, evaluations: number): void;
  /** True while the sources after it should not fill the gaps that it leaves. */
  isEnough?(state: State, plan: SearchPlan): boolean;
  /** The starts that it has ready, to be listed when the budget ends before their turn. */
  waiting?(state: State): readonly Start[];
  /** Evaluated points that the search was given before it began. */
  onGivenPoints?(state: State, search: SourceContext, points: Individual[]): void;
  /** One of its local searches has ended, with or without a new peak of the kind sought. */
  onEnd?(state: State, evaluations: number, foundNew: boolean): void;
}
