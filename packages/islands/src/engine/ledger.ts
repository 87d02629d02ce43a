import { type Individual, isFeasible, type Sample } from '@skerry/core';

/** What the evaluations of a task add up to. */
export interface Tally {
  evaluations: number;
  undefinedPoints: number;
  infeasiblePoints: number;
  /** The best point, if it beat the record. */
  best: Sample | null;
  /** Pairs of an evaluation's number within the task and its fitness, for each new record. */
  records: number[];
}

export interface IslandAccount {
  /** Spent by the island's own generations. */
  evaluations: number;
  /** Spent on climbing the hills that it found. */
  refinement: number;
  sent: number;
  /** Of those sent, how many another island took in. */
  accepted: number;
  best: number;
}

/** The running totals of a search. */
export interface Ledger {
  evaluations: number;
  undefinedPoints: number;
  infeasiblePoints: number;
  /** May be infeasible. */
  best: Individual | null;
  /** The evaluation that first reached the target. */
  targetAt: number | null;
  /** Pairs of evaluations and the best fitness by then, at most one for each 3% of evaluations. */
  convergence: number[];
  /** The fitness of the first few feasible points, ascending: what the landscape is like where nobody searched. */
  firstValues: number[];
  islands: IslandAccount[];
}

export const FIRST_VALUES = 256;

export function createLedger(islands: number): Ledger {
  return {
    evaluations: 0,
    undefinedPoints: 0,
    infeasiblePoints: 0,
    best: null,
    targetAt: null,
    convergence: [],
    firstValues: [],
    islands: Array.from({ length: islands }, () => ({
      evaluations: 0,
      refinement: 0,
      sent: 0,
      accepted: 0,
      best: -Infinity,
    })),
  };
}

export function bestFitness(ledger: Ledger): number {
  return ledger.best?.fitness ?? -Infinity;
}

/** Evaluations are numbered in the order in which their tasks were launched, whichever ran first. */
export function enterTally(ledger: Ledger, tally: Tally, island: number, target: number): void {
  const { convergence } = ledger;
  const before = bestFitness(ledger);
  let evaluation = 0;
  for (let i = 0; i < tally.records.length; i += 2) {
    const fitness = tally.records[i + 1];
    evaluation = ledger.evaluations + tally.records[i];
    if (fitness <= before || !isFeasible(fitness)) continue;
    if (fitness >= target) ledger.targetAt ??= evaluation;
    if (convergence.length >= 4 && evaluation < 1.03 * convergence[convergence.length - 4]) convergence.length -= 2;
    convergence.push(evaluation, fitness);
  }
  if (tally.best && tally.best.fitness > before) ledger.best = { ...tally.best, island, evaluation };
  ledger.evaluations += tally.evaluations;
  ledger.undefinedPoints += tally.undefinedPoints;
  ledger.infeasiblePoints += tally.infeasiblePoints;
}

export function enterFirstValues(ledger: Ledger, samples: readonly Sample[]): void {
  const { firstValues } = ledger;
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
export function fitnessScale(ledger: Ledger): number {
  const baseline = ledger.firstValues.at(Math.floor(0.75 * ledger.firstValues.length)) ?? ledger.convergence.at(1);
  return baseline === undefined ? 0 : bestFitness(ledger) - baseline;
}
