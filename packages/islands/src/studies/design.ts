import { CEC_ACCURACIES, feasibleFitness, power } from '@skerry/core';
import type { StudyOptions } from '../common/option-types.ts';
import type { SearchPlan } from '../engine/plan.ts';
import type { Problem } from '../runtime/problem.ts';
import type { RunTask, Scoring } from '../runtime/tasks/whole-run.ts';
import { minimaOf } from './minima.ts';

/** One arm on one problem. Both are indices. */
export interface Cell {
  problem: number;
  arm: number;
  plan: SearchPlan;
  regimes: string[];
}

/** All the runs of a study. Run i is cell i mod cells with seed i div cells, so more seeds only add runs at the end. */
export interface Design<P extends Problem = Problem> {
  problems: P[];
  fingerprints: string[];
  arms: string[];
  cells: Cell[];
  seed: string;
  seeds: number;
  /** The part, from 1, and the number of parts. */
  shard: [number, number];
  accuracy: number | null;
  alpha: number;
  /** The versions of the search that have done its runs. */
  searchVersions: number[];
  /** Without the problems, whose options a resume may change. */
  config: StudyOptions;
}

const DEFAULT_ACCURACY = 1e-4;
const MARKS = 24;

function runCount({ cells, seeds }: Design): number {
  return cells.length * seeds;
}

export function cellOf({ cells }: Design, run: number): Cell {
  return cells[run % cells.length];
}

export function seedOf({ cells, seed }: Design, run: number): string {
  return `${seed}-${Math.floor(run / cells.length) + 1}`;
}

/** Each shard gets a like share of every cell. */
function shardOf({ cells, shard }: Design, run: number): number {
  const turn = cells.length % shard[1] === 0 ? Math.floor(run / cells.length) : 0;
  return ((run + turn) % shard[1]) + 1;
}

export function ownRuns(design: Design): number[] {
  return Array.from({ length: runCount(design) }, (_, run) => run).filter(
    (run) => shardOf(design, run) === design.shard[0],
  );
}

export function scoringOf(problem: Problem, accuracy: number | null): Scoring {
  const { direction, variables, optima, target, budget } = problem;
  const nearOptimum = optima ? feasibleFitness(optima.value, direction) - (accuracy ?? DEFAULT_ACCURACY) : Infinity;
  const first = Math.min(10, budget);
  const marks = Array.from({ length: MARKS }, (_, i) => Math.round(first * power(budget / first, i / (MARKS - 1))));
  return {
    direction,
    variables,
    optima,
    accuracies: accuracy === null ? [...CEC_ACCURACIES] : [accuracy],
    success: target === null ? nearOptimum : feasibleFitness(target, direction),
    ...(problem.peaks !== undefined && { byPeaks: true }),
    marks: [...new Set(marks)],
  };
}

export function taskOf(design: Design, scorings: readonly Scoring[], run: number): RunTask {
  const { plan, problem } = cellOf(design, run);
  const minima = minimaOf(design.problems[problem]);
  const scoring = { ...scorings[problem], ...(minima && { minima }) };
  return { kind: 'run', plan: { ...plan, seed: seedOf(design, run) }, scoring };
}
