import type { Axes, Budget, Evaluating, Individual, RandomState, Sample } from '@skerry/core';
import type { Ground } from '../peaks/ground.ts';
import type { KnownPeak } from '../peaks/known-peaks.ts';
import type { SearchPlan } from '../plan.ts';

/** Where and how a local search begins. Its fitness is −∞ if the point is yet to be evaluated. */
export interface Start extends Individual {
  /** How far to look at first, along one axis. */
  stepSize: number;
  /** The points of one generation, for a solver that has generations. */
  offspring: number;
  /** True if the solver should smooth out the ripples around it, not stop on the nearest. */
  smoothing?: boolean;
  /** The source that first led to this hill, if that is not its own. */
  origin?: string;
  /** The restarts of basin hopping that led here. */
  restarts: number;
  /** True unless it was derived from known peaks. Only then does reaching one show how easily that is found. */
  independent?: boolean;
  /** The least patience of its search. Without it, a few independent searches get more by chance. */
  patience?: number;
  /** For a search that is to find a noisy peak more exactly: that peak, and the most generations to take. */
  replaces?: number;
  generations?: number;
}

/** What every solver keeps up to date for the planner, beside its own state. All of it is plain data. */
export interface SolverState {
  best: Sample;
  stepSize: number;
  /** How much the fitness of its recent points varies; Infinity until that is known. */
  spread: number;
  /** What a move of a millionth of the box does to the fitness; 0 if that is not known. */
  fineSpread: number;
  /** Once converged, what a change in the last few digits of its point does to the fitness. */
  resolution: number;
  /** Pairs of fitness and spread, one for each halving of the spread. They show how long a stall can last. */
  stalls: number[];
  /** Once converged: whether its residuals are zero, and whether no equal point lies beside it, if it has measured that. */
  root?: boolean;
  isolated?: boolean;
  /** What the look round its top has shown. */
  ground?: Ground;
  /** Where it began, and its best point as the solver sees it, if it works on a chart. */
  anchor?: Sample;
  onChart?: number[];
}

/** What the rest of the search knows that bears on a local search. */
export interface Surroundings extends Axes {
  /** The fitness that a peak must reach to be of interest. */
  threshold: number;
  /** Give up when the threshold is more than this many spreads away. */
  patience: number;
  /** The range of fitness in the landscape. */
  scale: number;
  /** Stop on the way to any of these. */
  known: KnownPeak[];
  /** Whether to make sure of that first. */
  careful: boolean;
  /** If the threshold is the height of a peak that has converged: the largest spread at which another may tie. Else 0. */
  tie: number;
  /** Of the whole search. */
  budget: number;
  /** Whether to spend more evaluations for fewer batches. */
  eager: boolean;
}

/** Whether a top lies below a converged peak, and could pass for its equal only by being far less exact. */
export function isUndecided(
  { fitness }: Sample,
  spread: number,
  { threshold, tie }: Pick<Surroundings, 'threshold' | 'tie'>,
): boolean {
  return tie > 0 && spread > tie && fitness < threshold && threshold - fitness <= 20 * spread;
}

/** `failed` means that the ground does not suit the solver. The next goes on from its best point and step size. */
export type SolverEnd = { kind: 'paused' | 'converged' | 'abandoned' | 'failed' } | { kind: 'joined'; peak: number };

export interface Advance<State = SolverState> {
  state: State;
  end: SolverEnd;
}

/** A way to take a start to the top of its hill. It maximises on the unit cube. */
export interface LocalSolver<State extends SolverState = SolverState> {
  /** The axes that it can vary, if not all. The others are held. */
  varies?: 'real' | 'ordered';
  suits(start: Start, plan: SearchPlan): boolean;
  begin(start: Start, random: RandomState): State;
  /** How many points it usually asks for at a time. */
  batchSize(start: Start): number;
  /** The budget with which it can always make progress. */
  leastBudget(start: Start): number;
  /** Goes on until it ends or the budget is spent. It leaves `state` as it is, since a task may be run again. */
  advance(state: State, surroundings: Surroundings, budget: Budget): Evaluating<Advance<State>>;
}
