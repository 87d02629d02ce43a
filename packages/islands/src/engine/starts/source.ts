import type { Individual, Random } from '@skerry/core';
import type { Peak } from '../peaks/archive.ts';
import type { Goal, SearchPlan } from '../plan.ts';
import type { BudgetStatus, Order, SearchContext } from '../planner.ts';
import type { SolverState, Start } from '../solvers/solver.ts';
import type { Finished, Work } from '../tasks/search-task.ts';

/** A local search as a source sees it. */
export interface Running {
  start: Start;
  state: SolverState;
  evaluations: number;
}

/** What a source may know of the search. */
export interface SourceContext extends SearchContext {
  /** The archive, best first. */
  peaks: readonly Peak[];
  running: readonly Running[];
  /** How many of those came from this source. */
  ownRunning: number;
  /** How many local searches the planner would like to have under way. */
  width: number;
  /** The usual evaluations of a local search that converges. */
  searchCost: number;
  /** A fresh random stream. */
  stream(purpose: string): Random;
}

/** Plain data. */
export interface SourceState {
  /** The evaluations that the source has earned and not yet spent. The planner keeps it up to date. */
  credit: number;
}

/** Proposes where local searches begin. */
export interface StartSource<State extends SourceState = SourceState> {
  /** The credit that it earns for each evaluation of the main source. */
  share?(goal: Goal): number;
  /** For the main source, which needs no credit: how much each of its evaluations counts toward that of the others. */
  funding?(state: State): number;
  create(plan: SearchPlan): State;
  nextStart(state: State, search: SourceContext): Start | undefined;
  /** For a source that evaluates points to find its starts. Its tasks come back in the order in which it gave them. */
  nextTask?(state: State, search: SourceContext, status: BudgetStatus): Order<Work> | undefined;
  merge?(state: State, search: SourceContext, finished: Finished, evaluations: number): void;
  /** The starts that it has ready, to be listed when the budget ends before their turn. */
  waiting?(state: State): readonly Start[];
  /** Evaluated points that the search was given before it began. */
  onGivenPoints?(state: State, search: SourceContext, points: Individual[]): void;
  /** One of its local searches has ended, with or without a new peak of the kind sought. */
  onEnd?(state: State, ended: Running, foundNew: boolean): void;
}
