import type { Individual, Random } from '@skerry/core';
import type { Lookahead } from '../lookahead.ts';
import type { Archive } from '../peaks/archive.ts';
import type { SearchPlan } from '../plan.ts';
import type { BudgetStatus, Order, SearchContext } from '../planner.ts';
import type { Proposal } from '../solvers/solver.ts';
import type { Finished, Work } from '../tasks/search-task.ts';

/** What a source may know of the search. */
export interface SourceContext extends SearchContext {
  archive: Archive;
  ahead: Lookahead;
  /** The usual evaluations of a local search that converges. */
  searchCost: number;
  /** Whether a local search under way is within reach of a point. */
  isSearchNear(point: number[], reach: number): boolean;
  /** Whether one has got as high as this. */
  isSearchAsGood(fitness: number): boolean;
  /** A fresh random stream. */
  stream(purpose: string): Random;
}

/** Plain data. The planner keeps these up to date. */
export interface SourceState {
  /** The evaluations that the source has earned and not yet spent. */
  credit: number;
  /** Its local searches that are under way, and the evaluations that its other tasks are expected to make. */
  running: number;
  pending: number;
  /** A running mean of what one of its searches costs. */
  cost: number;
  /** The least that it is charged for a turn. */
  price: number;
  /** The sum of the evaluation counts at which it found new peaks, so that old finds fade. */
  finds: number;
  /** Its turns and its evaluations since it last found one. */
  failures: number;
  sinceFind: number;
}

/** Proposes where local searches begin. It is asked only when it is its turn. */
export interface StartSource<State extends SourceState = SourceState> {
  /** Its part of the budget beside the islands' 1, before its yield is known. */
  share(plan: SearchPlan): number;
  /** True if it compares single values, which noise would spoil. */
  exact?: true;
  /** True while it is to be asked before its turn, since what it has is all but sure to pay. */
  isUrgent?(state: State, search: SourceContext): boolean;
  /** The credit that it begins with. */
  headStart?(plan: SearchPlan): number;
  create(plan: SearchPlan): Omit<State, keyof SourceState>;
  nextStart(state: State, search: SourceContext): Proposal | undefined;
  /** True while it has nothing to give only because it waits for its tasks. Then it keeps its credit and its turn. */
  isWaiting?(state: State): boolean;
  /** For a source that evaluates points to find its starts. Its tasks come back in the order in which it gave them. */
  nextTask?(state: State, search: SourceContext, status: BudgetStatus): Order<Work> | undefined;
  merge?(state: State, search: SourceContext, finished: Finished, evaluations: number): void;
  /** The starts that it has ready, to be listed when the budget ends before their turn. */
  waiting?(state: State): readonly Proposal[];
  /** Evaluated points that the search was given before it began. */
  onGivenPoints?(state: State, search: SourceContext, points: Individual[]): void;
  /** One of its local searches has ended, with or without a new peak of the kind sought. */
  onEnd?(state: State, evaluations: number, foundNew: boolean): void;
}
