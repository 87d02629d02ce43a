import {
  type Budget,
  type Batch,
  evaluate,
  evaluatePoints,
  type Evaluating,
  type Grouping,
  type HillQuestion,
  isFeasible,
  type Link,
  linkUphill,
  Random,
  type Sample,
  sampleAt,
  testHills,
  UNDEFINED,
  type Verdict,
  withoutLongList,
} from '@skerry/core';
import { type Epoch, type EpochOutput, runEpoch } from '../islands/epoch.ts';
import { type GapSampling, sampleGaps } from '../islands/gaps.ts';
import { type HillClustering, clusterHills } from '../peaks/cluster-hills.ts';
import { type Connect, connectFamily, type ConnectOutput } from '../peaks/family.ts';
import { testNoisyHills } from '../peaks/noisy-valley.ts';
import { runSolver, type Solve, type SolveOutput } from '../solvers/run-solver.ts';
import type { TaskCounts } from '../totals.ts';

export type Work =
  | Epoch
  | GapSampling
  | HillClustering
  | { kind: 'points'; points: number[][]; tolerances?: number[]; forSolvers?: boolean }
  | { kind: 'link'; grouping: Grouping }
  | Solve
  | Connect
  | { kind: 'compare'; id: number; peaks: number[]; questions: HillQuestion[]; eager: boolean; ofMeans?: boolean };

interface Outputs {
  epoch: EpochOutput;
  gaps: Sample[];
  cluster: number[];
  points: Sample[];
  link: Link[];
  solve: SolveOutput;
  compare: Verdict[];
  connect: ConnectOutput;
}

/** A piece of work beside what came of it. */
export type Finished = { [K in Work['kind']]: Extract<Work, { kind: K }> & { output: Outputs[K] } }[Work['kind']];

/** One piece of a search. Its result follows from this data and the objective alone. */
export interface SearchTask {
  kind: 'search';
  work: Work;
  budget: number;
  /** The best fitness known at launch: only better ones are reported. */
  record: number;
  target: number;
  /** For a noisy objective: names the stream that gives each evaluation its seed. */
  seeds?: string;
}

export interface SearchTaskResult {
  counts: TaskCounts;
  output: Outputs[Work['kind']];
}

export function emptyCounts(): TaskCounts {
  return { evaluations: 0, undefinedPoints: 0, infeasiblePoints: 0, best: null, records: [] };
}

/** `counts` is kept up to date after each batch, for a caller that may not see the task to its end. */
export function* performSearchTask(task: SearchTask, counts = emptyCounts()): Evaluating<SearchTaskResult> {
  const budget = { left: task.budget };
  const work = start(task.work, budget);
  const random = task.seeds === undefined ? undefined : new Random(task.seeds);
  const brief = !needsResiduals(task.work);
  for (let next = work.next(); ; next = work.next()) {
    if (next.done) return { counts, output: next.value };
    const batch = next.value;
    batch.brief = brief;
    if (random) batch.seeds = Int32Array.from({ length: batch.count }, () => 1 + random.below(0x7fffffff));
    try {
      yield batch;
    } finally {
      // A caller that breaks off in mid-batch shortens the count, and those evaluations still count.
      countBatch(counts, batch, task.record, batch.points.length / batch.fitness.length);
    }
    if (counts.best && counts.best.fitness >= task.target) budget.left = 0;
  }
}

function countBatch(counts: TaskCounts, batch: Batch, record: number, dimension: number): void {
  const { fitness, count } = batch;
  let best = counts.best?.fitness ?? record;
  let bestRow = -1;
  for (let row = 0; row < count; row++) {
    const value = fitness[row];
    if (value > best) {
      best = value;
      bestRow = row;
      counts.records.push(counts.evaluations + row + 1, value);
    }
    if (value === UNDEFINED) counts.undefinedPoints++;
    else if (!isFeasible(value)) counts.infeasiblePoints++;
  }
  if (bestRow >= 0) counts.best = briefly(sampleAt(batch, bestRow, dimension));
  counts.evaluations += count;
}

/** A fit to many rows has a long list of residuals for each point. It is kept only while a solver or the judge works on it. */
function needsResiduals(work: Work): boolean {
  return work.kind === 'points' ? work.forSolvers === true : ['solve', 'compare', 'connect'].includes(work.kind);
}

function briefly<S extends Sample>(sample: S): S {
  return sample.responses?.residualCount ? { ...sample, responses: withoutLongList(sample.responses) } : sample;
}

function* solve(work: Solve, budget: Budget): Evaluating<SolveOutput> {
  const { point, responses } = work.start;
  if (!work.state && responses?.residualCount && !responses.residuals && budget.left > 0) {
    const [whole] = yield* evaluate([point], budget);
    work = { ...work, start: { ...work.start, responses: undefined, ...whole } };
  }
  const { state, end } = yield* runSolver(work, budget);
  if (end.kind === 'paused') return { state, end };
  return {
    state: { ...state, progress: { ...state.progress, best: briefly(state.progress.best) } },
    end:
      end.kind === 'certified' ? { ...end, certified: { ...end.certified, best: briefly(end.certified.best) } } : end,
  };
}

function start(work: Work, budget: Budget): Evaluating<SearchTaskResult['output']> {
  switch (work.kind) {
    case 'epoch':
      return runEpoch(work, budget);
    case 'gaps':
      return sampleGaps(work, budget);
    case 'cluster':
      return clusterHills(work, budget);
    case 'points':
      return evaluatePoints(work.points.slice(0, budget.left), work.tolerances);
    case 'link':
      return linkUphill(work.grouping, budget);
    case 'solve':
      return solve(work, budget);
    case 'connect':
      return connectFamily(work, budget);
    case 'compare':
      return work.ofMeans ? testNoisyHills(work.questions, budget) : testHills(work.questions, budget, work.eager);
  }
}
