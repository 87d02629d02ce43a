import type { Certificate, Individual } from '@skerry/core';
import type { History } from './history.ts';
import type { SearchPlan } from './plan.ts';
import type { Totals } from './totals.ts';

/** The parts of a search that every planner reads and writes. */
export interface SearchContext {
  plan: SearchPlan;
  totals: Totals;
  history: History;
}

export interface BudgetStatus {
  /** The evaluations neither spent nor granted to a task. */
  free: number;
  /** The evaluations spent or granted. */
  committed: number;
  /** The evaluations that the pending tasks are expected to make. */
  load: number;
  /** True when no task is pending, so that no budget will come back. */
  idle: boolean;
  /** True once a stop rule is met. */
  stopping: boolean;
}

/** A planner's request for one task. */
export interface Order<Work> {
  work: Work;
  budget: number;
  /** The evaluations that it is expected to make, if that is less than its budget. */
  load?: number;
  /** The island that is credited with what the work finds; −1 for none. */
  island: number;
}

/** What sets some peaks apart. */
export interface PeakKind {
  /** With residuals: whether they are zero there, as far as the objective's digits can tell. */
  root?: boolean;
  flat?: 'plateau' | 'tail';
  /** What was measured there. Peaks that have not converged, and those from older releases, have none. */
  certificate?: Certificate;
  /** Other points of its family. */
  members?: number[][];
}

export interface FoundPeak extends Individual, PeakKind {
  global: boolean;
  converged: boolean;
  /** How often it was found, the first time included. */
  hits: number;
}

export interface Findings {
  /** Best first. */
  peaks: FoundPeak[];
  /** Local searches that might still have reached a peak of interest. */
  unfinished: number;
  /** The lower hills far from any better one that were first seen in the second half of the search. */
  lateHills?: number;
  /** True if the best point is no root, though there are roots. */
  nearMiss?: boolean;
  /** The fitness of the best peak that is left out or not marked global. */
  runnerUp: number | null;
}

/** A peak as any version of the search can take it over. */
export interface KeptPeak extends Individual, PeakKind {
  converged: boolean;
  hits: number;
  /** How far below the best it may be and still be its equal. */
  uncertainty: number;
  /** The last step size of its search. */
  stepSize: number;
}

/** What a search has learnt of the landscape, in terms that do not depend on how it searches. */
export interface Knowledge {
  /** Best first, the lower ones too. */
  peaks: KeptPeak[];
  /** Evaluated points that are worth searching from. */
  samples: Individual[];
}

/** Decides what a search does next. It must read nothing but its state, so that the seed fixes the result. */
export interface Planner<Work, Finished> {
  /** Takes the user's starting points, or what another version of the search knew, before the first `next`. */
  startFrom(known: Knowledge): void;
  next(status: BudgetStatus): Order<Work> | undefined;
  /** Takes in the oldest pending task. */
  merge(finished: Finished, evaluations: number): void;
  /** `totals` may be ahead of the search's own, by what pending tasks have evaluated. */
  findings(totals?: Totals): Findings;
  knowledge(): Knowledge;
  /** Whether so many peaks of the kind that `plan.peaks` counts have converged. */
  hasFound(count: number): boolean;
}
