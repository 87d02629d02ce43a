import {
  confidenceRatio,
  type Individual,
  isFeasible,
  residualCountOf,
  roundingNoise,
  type Sample,
} from '@skerry/core';
import { type Lane, onClock } from './clock.ts';
import type { SearchPlan } from './plan.ts';
import { ARCHIVE } from './tuning.ts';

/** What the evaluations of a task add up to. */
export interface TaskCounts {
  evaluations: number;
  undefinedPoints: number;
  infeasiblePoints: number;
  /** The best point, if it beat the record. */
  best: Sample | null;
  /** Pairs of an evaluation's number within the task and its fitness, for each new record. */
  records: number[];
  /** Once the task has ended: the batches that it asked for. */
  batches?: number;
}

export interface IslandTotals {
  /** Its place in the plan's `islands`, if that is not its own number. */
  kind?: number;
  /** Spent by the island's own generations. */
  evaluations: number;
  /** Spent on local searches from the hills that it found. */
  refinement: number;
  sent: number;
  /** Of those sent, how many another island took in. */
  accepted: number;
  /** The migrants that it took in itself. Older releases did not count them. */
  takenIn?: number;
  best: number;
}

/** The running totals of a search. */
export interface Totals {
  evaluations: number;
  undefinedPoints: number;
  infeasiblePoints: number;
  /** May be infeasible. */
  best: Individual | null;
  /** The evaluation that first reached the target. */
  targetAt: number | null;
  /** The evaluation of the last new peak, or of a best point that was better by more than rounding. */
  progressAt?: number;
  /** How far the best peak's value may be off, and the most that another's uncertainty counts for. */
  bestUncertainty?: number;
  mostUncertainty?: number;
  /** For a fit: by what factor its sum of squares may exceed the least, and pass the F test. */
  plausibleRatio?: number;
  /** With `autoStall`: whether more budget was unlikely to help, when that was last asked. */
  saturated?: boolean;
  /** The descents that have ended, of those from independent starts. */
  independentStarts?: number;
  /** What a descent to a new peak has lately cost. */
  findCost?: number;
  /** True once a root is known. */
  solvable?: true;
  /** True once an equality constraint has shown. */
  equalities?: true;
  /** True once every point of a discrete space has been evaluated. */
  exhausted?: true;
  /** With noise: the tasks launched so far. Each draws the seeds of its evaluations from a stream of its own. */
  seededTasks?: number;
  /** The fitness of a point, and the other fitness that it had when it was evaluated again. */
  mismatch?: [number, number];
  /** Pairs of evaluations and the best fitness by then, at most one for each 3% of evaluations. */
  convergence: number[];
  /** The fitness of the first few feasible points, ascending: what the landscape is like where nobody searched. */
  firstValues: number[];
  islands: IslandTotals[];
}

export const FIRST_VALUES = 256;

const newIsland = (): IslandTotals => ({
  evaluations: 0,
  refinement: 0,
  sent: 0,
  accepted: 0,
  takenIn: 0,
  best: -Infinity,
});

/** Gives its number. */
export function addIsland(totals: Totals, kind: number): number {
  return totals.islands.push({ ...newIsland(), kind }) - 1;
}

export const kindOf = ({ islands }: Pick<Totals, 'islands'>, island: number): number => islands[island].kind ?? island;

export function createTotals(islands: number): Totals {
  return {
    evaluations: 0,
    undefinedPoints: 0,
    infeasiblePoints: 0,
    best: null,
    targetAt: null,
    convergence: [],
    firstValues: [],
    islands: Array.from({ length: islands }, newIsland),
  };
}

export function bestFitness(totals: { best: Pick<Sample, 'fitness'> | null }): number {
  return totals.best?.fitness ?? -Infinity;
}

/** A task's records with their numbers on the search's clock. Without a lane, it follows all that was merged before it. */
export function recordsOf(totals: Totals, { records }: TaskCounts, lane?: Lane): number[] {
  return records.map((entry, i) => (i % 2 ? entry : lane ? onClock(lane, entry) : totals.evaluations + entry));
}

/** A task in a lane may hold evaluations that come before some that were merged earlier. */
export function addCounts(totals: Totals, counts: TaskCounts, island: number, plan: SearchPlan, lane?: Lane): void {
  // A single value of a noisy objective reaches no target, and is the best only until there is a mean.
  const target = plan.noisy ? Infinity : plan.target;
  const before = totals.best?.responses?.samples ? Infinity : bestFitness(totals);
  const records = recordsOf(totals, counts, lane);
  for (let i = 0; i < records.length && before < Infinity; i += 2) {
    const [evaluation, fitness] = [records[i], records[i + 1]];
    if (!isFeasible(fitness)) continue;
    if (fitness >= target) totals.targetAt = Math.min(totals.targetAt ?? Infinity, evaluation);
    insertRecord(totals.convergence, evaluation, fitness);
  }
  const evaluation = records.at(-2) ?? 0;
  const residuals = plan.residuals && counts.best ? residualCountOf(counts.best) : 0;
  if (residuals > plan.levels.length) totals.plausibleRatio ??= confidenceRatio(plan.levels.length, residuals);
  if (counts.best?.responses?.equalities) totals.equalities = true;
  if (counts.best && counts.best.fitness > before) {
    const negligible = roundingNoise(counts.best.fitness) + ARCHIVE.negligibleGain * fitnessScale(totals);
    if (!(counts.best.fitness - before <= negligible)) totals.progressAt = evaluation;
    totals.best = { ...counts.best, island, evaluation };
  } else if (totals.best && counts.best?.fitness === before && evaluation < totals.best.evaluation) {
    if (totals.progressAt === totals.best.evaluation) totals.progressAt = evaluation;
    totals.best = { ...counts.best, island, evaluation };
  }
  totals.evaluations += counts.evaluations;
  totals.undefinedPoints += counts.undefinedPoints;
  totals.infeasiblePoints += counts.infeasiblePoints;
}

/** Known points count toward the best and the scale, but not toward the evaluations. */
export function addKnown(totals: Totals, plan: SearchPlan): void {
  const samples = plan.known?.samples ?? [];
  if (samples.length === 0) return;
  const best = samples.reduce((a, b) => (b.fitness > a.fitness ? b : a));
  addCounts(
    totals,
    { evaluations: 0, undefinedPoints: 0, infeasiblePoints: 0, best, records: [0, best.fitness] },
    -1,
    plan,
  );
  addFirstValues(totals, samples.slice(0, FIRST_VALUES / 4));
}

/** Unlike a record, a mean may be lower than the last. */
export function setBestMean(totals: Totals, mean: Individual, onTarget: boolean): void {
  const { convergence, evaluations } = totals;
  const { point, fitness, responses, island, evaluation } = mean;
  if (!totals.best?.responses?.samples) convergence.length = 0;
  totals.best = { point, fitness, responses, island, evaluation };
  if (onTarget) totals.targetAt ??= evaluations;
  if (convergence.at(-1) === fitness) return;
  if (stepOf(convergence.at(-2) ?? NaN) === stepOf(evaluations)) convergence.length -= 2;
  convergence.push(evaluations, fitness);
}

/** The curve keeps one point in each of these steps. */
const stepOf = (evaluation: number): number => Math.floor(Math.log(evaluation) / Math.log(1.03));

/** The curve comes out the same in whatever order its records are given. */
function insertRecord(curve: number[], evaluation: number, fitness: number): void {
  const step = stepOf(evaluation);
  let from = curve.length;
  while (from > 0 && stepOf(curve[from - 2]) > step) from -= 2;
  if (curve[from - 1] > fitness || (curve[from - 1] === fitness && curve[from - 2] <= evaluation)) return;
  let to = from;
  while (curve[to + 1] <= fitness) to += 2;
  if (from > 0 && stepOf(curve[from - 2]) === step) from -= 2;
  curve.splice(from, to - from, evaluation, fitness);
}

/** A search that is cut short may have an island ahead of the others. Its finds then count as the latest. */
export function capClock(totals: Totals): void {
  const { evaluations, best, convergence, targetAt, progressAt } = totals;
  if (best) best.evaluation = Math.min(best.evaluation, evaluations);
  if (targetAt) totals.targetAt = Math.min(targetAt, evaluations);
  if (progressAt) totals.progressAt = Math.min(progressAt, evaluations);
  if (!(convergence[convergence.length - 2] > evaluations)) return;
  const fitness = convergence[convergence.length - 1];
  while (convergence[convergence.length - 2] >= evaluations) convergence.length -= 2;
  convergence.push(evaluations, fitness);
}

export function addFirstValues(totals: Totals, samples: readonly Sample[]): void {
  const { firstValues } = totals;
  if (firstValues.length === FIRST_VALUES) return;
  // Equal values count once, or a huge penalty over most of the box would set the scale.
  const values = [...new Set(samples.map(({ fitness }) => fitness))].filter(
    (fitness) => isFeasible(fitness) && !firstValues.includes(fitness),
  );
  firstValues.push(...values.slice(0, FIRST_VALUES - firstValues.length));
  firstValues.sort((a, b) => a - b);
}

/**
 * The unit in which fitness is measured, so that nothing depends on the user's: how far the best stands above the
 * upper quartile of the first points.
 */
export function fitnessScale(totals: Totals): number {
  const baseline = totals.firstValues.at(Math.floor(0.75 * totals.firstValues.length)) ?? totals.convergence.at(1);
  return baseline === undefined ? 0 : bestFitness(totals) - baseline;
}

/** The fitness from which `widerScale` is measured; null before the first samples. */
export function baselineOf(totals: Totals): number | null {
  return totals.evaluations > 0 && totals.firstValues.length > 0 ? bestFitness(totals) - widerScale(totals) : null;
}

/** The same as `fitnessScale`, but not next to nothing where most of the box is a flat tail as high as the best. */
export function widerScale(totals: Totals): number {
  const low = totals.firstValues.at(Math.floor(0.1 * totals.firstValues.length)) ?? bestFitness(totals);
  return Math.max(fitnessScale(totals), 1e-6 * (bestFitness(totals) - low));
}
