import {
  advanceClimb,
  type Allowance,
  type Batch,
  type Climb,
  type ClimbEnd,
  evaluatePoints,
  type Evaluating,
  type Grouping,
  type HillQuestion,
  isFeasible,
  type Link,
  linkUphill,
  type Sample,
  sampleAt,
  type Surroundings,
  testHills,
  UNDEFINED,
  type Verdict,
} from '@skerry/core';
import { type Epoch, type EpochOutput, runEpoch } from '../islands/epoch.ts';
import type { Tally } from '../ledger.ts';
import { type HillMerge, mergeHills } from '../peaks/merge-hills.ts';

export type Work =
  | Epoch
  | HillMerge
  | { kind: 'points'; points: number[][] }
  | { kind: 'group'; grouping: Grouping }
  | { kind: 'climb'; id: number; climb: Climb; surroundings: Surroundings }
  | { kind: 'compare'; id: number; rivals: number[]; questions: HillQuestion[] };

interface Outputs {
  epoch: EpochOutput;
  merge: number[];
  points: Sample[];
  group: Link[];
  climb: { climb: Climb; end: ClimbEnd };
  compare: Verdict[];
}

/** A piece of work beside what came of it. */
export type Finished = { [K in Work['kind']]: Extract<Work, { kind: K }> & { output: Outputs[K] } }[Work['kind']];

/** One step of a search. Its result follows from this data and the objective alone. */
export interface SearchTask {
  kind: 'step';
  work: Work;
  allowance: number;
  /** The best fitness known at launch: only better ones are reported. */
  record: number;
  target: number;
}

export interface SearchTaskResult {
  tally: Tally;
  output: Outputs[Work['kind']];
}

export function emptyTally(): Tally {
  return { evaluations: 0, undefinedPoints: 0, infeasiblePoints: 0, best: null, records: [] };
}

/** `tally` is kept up to date after each batch, for a caller that may not see the task to its end. */
export function* performSearchTask(task: SearchTask, tally = emptyTally()): Evaluating<SearchTaskResult> {
  const allowance = { left: task.allowance };
  const work = start(task.work, allowance);
  for (let next = work.next(); ; next = work.next()) {
    if (next.done) return { tally, output: next.value };
    const batch = next.value;
    try {
      yield batch;
    } finally {
      // A caller that breaks off in mid-batch shortens the count, and those evaluations still count.
      addToTally(tally, batch, task.record, batch.points.length / batch.fitness.length);
    }
    if (tally.best && tally.best.fitness >= task.target) allowance.left = 0;
  }
}

function addToTally(tally: Tally, batch: Batch, record: number, dimension: number): void {
  const { fitness, count } = batch;
  let best = tally.best?.fitness ?? record;
  let bestRow = -1;
  for (let row = 0; row < count; row++) {
    const value = fitness[row];
    if (value > best) {
      best = value;
      bestRow = row;
      tally.records.push(tally.evaluations + row + 1, value);
    }
    if (value === UNDEFINED) tally.undefinedPoints++;
    else if (!isFeasible(value)) tally.infeasiblePoints++;
  }
  if (bestRow >= 0) tally.best = sampleAt(batch, bestRow, dimension);
  tally.evaluations += count;
}

function start(work: Work, allowance: Allowance): Evaluating<SearchTaskResult['output']> {
  switch (work.kind) {
    case 'epoch':
      return runEpoch(work, allowance);
    case 'merge':
      return mergeHills(work, allowance);
    case 'points':
      return evaluatePoints(work.points.slice(0, allowance.left));
    case 'group':
      return linkUphill(work.grouping, allowance);
    case 'climb':
      return advanceClimb(work.climb, work.surroundings, allowance);
    case 'compare':
      return testHills(work.questions, allowance);
  }
}
