import type { Individual } from '@skerry/core';
import type { History } from './history.ts';
import type { Ledger } from './ledger.ts';
import type { SearchPlan } from './plan.ts';

/** The parts of a search that every planner reads and writes. */
export interface Books {
  plan: SearchPlan;
  ledger: Ledger;
  history: History;
}

export interface Purse {
  /** The evaluations neither spent nor granted. */
  free: number;
  /** The evaluations spent or granted. */
  clock: number;
  /** True when no task is in flight, so that nothing will come back. */
  idle: boolean;
}

export interface Order<Work> {
  work: Work;
  allowance: number;
  /** The island that gets the credit for what the work finds; −1 for none. */
  island: number;
}

export interface FoundPeak extends Individual {
  global: boolean;
  converged: boolean;
  /** How often it was found, the first time included. */
  hits: number;
}

export interface Findings {
  /** Best first. */
  peaks: FoundPeak[];
  /** Climbs that might still have reached a peak of interest. */
  unfinished: number;
  /** The fitness of the best peak that is left out or not marked global. */
  runnerUp: number | null;
}

/** Decides what a search does next. It must read nothing but its state, so that the seed fixes the result. */
export interface Planner<Work, Finished> {
  next(purse: Purse): Order<Work> | undefined;
  merge(finished: Finished, evaluations: number): void;
  /** Takes the user's starting points, before the first `next`. */
  startFrom(starts: Individual[]): void;
  findings(): Findings;
}
