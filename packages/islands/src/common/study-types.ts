import type { Description, Direction } from '@skerry/core';
import type { StudyOptions } from './option-types.ts';
import type { Contribution, Latencies, StopReason, Timing, Warning } from './result-types.ts';

export interface StudyRun {
  problem: string;
  arm: string;
  /** With the problem's and the arm's options, it repeats this run. */
  seed: string;
  /** The best value. Null if no point was both defined and feasible. */
  best: number | null;
  evaluations: number;
  peaks: number;
  globalPeaks: number;
  /** Null unless the optima are known. */
  peakRatio: number | null;
  f1: number | null;
  /** Whether the target, or the known optimum, was reached. Null if there is neither. */
  success: boolean | null;
  evaluationsToTarget: number | null;
  undefinedPoints: number;
}

/** How one run went. The last point is its result. `peaks` is null where an older release did not note it. */
export interface Trajectory extends Pick<StudyRun, 'problem' | 'arm' | 'seed'> {
  points: { evaluations: number; best: number | null; peaks: number | null }[];
}

/** The runs' best values after so many evaluations. A quantile is null while too many runs have no value. */
export interface ConvergencePoint {
  evaluations: number;
  median: number | null;
  q1: number | null;
  q3: number | null;
  /** The share of the runs that have reached the target. */
  atTarget: number | null;
  /**
   * The mean of the peaks found by then: global ones, or all for the goal `landscape`. Where the optima are known, it is
   * the peak ratio times their number. Null if no run noted it, as those of older releases did not.
   */
  peaks: number | null;
}

/** One arm on one problem. */
export interface Summary {
  problem: string;
  arm: string;
  direction: Direction;
  runs: number;
  /** Runs that found no value, and so are not in `best`. */
  emptyRuns: number;
  best: Description | null;
  /** Means over the runs. `peaks` counts global ones, or all for the goal `landscape`. */
  peaks: number;
  /** The area under the curve of peaks found, divided by the budget. */
  peakArea: number | null;
  peakRatio: number | null;
  f1: number | null;
  successRate: number | null;
  /** Over the runs that reached the target. */
  evaluationsToTarget: Latencies | null;
  /** Expected running time: the evaluations of all runs, failed ones too, for each success. */
  ert: number | null;
  convergence: ConvergencePoint[];
  /** Totals over the runs. */
  regimes: (Contribution & { islands: number })[];
}

export type Measure = 'best' | 'peaks' | 'evaluationsToTarget' | 'peakArea';

/** Two arms on one problem, by Wilcoxon's signed-rank test over the seeds. */
export interface Comparison {
  problem: string;
  measure: Measure;
  a: string;
  b: string;
  /** The seeds that both have finished. */
  seeds: number;
  p: number;
  /** By Holm's method, over all the comparisons of the study. */
  pAdjusted: number;
  /** The chance that a run of `a` is better than one of `b`, with ties counted half. */
  a12: number;
  /** The better arm; null for no clear difference. */
  winner: string | null;
  /** True if no outcome of so few seeds could be clear by itself, among so many comparisons. */
  tooFewSeeds: boolean;
  verdict: string;
}

/** Friedman's test across the problems. */
export interface Ranking {
  measure: Measure;
  problems: number;
  /** Best first; rank 1 is the best. */
  meanRanks: { arm: string; rank: number }[];
  p: number;
  /** By Holm's method, over the rankings of the study. */
  pAdjusted: number;
  verdict: string;
}

export interface StudyResult {
  formatVersion: number;
  seed: string;
  stoppedBy: Exclude<StopReason, 'target' | 'peaks' | 'stall'>;
  /** More than `runs` holds if the study was stopped. */
  plannedRuns: number;
  evaluations: number;
  runs: StudyRun[];
  summary: Summary[];
  comparisons: Comparison[];
  /** Empty unless there are several problems and several arms. */
  rankings: Ranking[];
  warnings: Warning[];
  /** The options that repeat this study. Functions are left out. */
  config: StudyOptions;
  timing: Timing;
}
