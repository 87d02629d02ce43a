import type { SearchContext } from '../planner.ts';
import type { Start } from '../solvers/solver.ts';
import { SOLVERS } from '../solvers/table.ts';
import { LOCAL_SEARCH } from '../tuning.ts';

/** What a solver has done on this landscape with the starts for which there was a choice. */
interface SolverRecord {
  /** By its searches that have ended, and how many are under way. */
  spent: number;
  running: number;
  /** The sum of the evaluation counts at which it found new peaks, so that old finds fade. */
  finds: number;
  /** A running mean of the evaluations of one of its searches. */
  cost: number;
  /** The same of how often one reaches a peak sought, new or known. */
  success: number;
  /** And of how often the function does not suit it. */
  failure: number;
}

export type SolverRecords = Record<string, SolverRecord>;

export function createSolverRecords(firstCost: number): SolverRecords {
  return Object.fromEntries(
    Object.keys(SOLVERS).map((name) => [
      name,
      { spent: 0, running: 0, finds: 0, cost: firstCost, success: 1, failure: 0 },
    ]),
  );
}

export function suitedTo(start: Start, { plan }: SearchContext): string[] {
  return Object.keys(SOLVERS).filter((name) => SOLVERS[name].suits(start, plan));
}

/**
 * Those of the solvers that have spent no more than their share. Shares follow the rates at which they find new peaks,
 * and even out while none finds any.
 */
function withinShare(names: string[], records: SolverRecords, { plan, totals }: SearchContext): string[] {
  const firstCost = LOCAL_SEARCH.firstCost * plan.levels.length;
  const rates = names.map((name) => {
    const { spent, finds, failure } = records[name];
    const presumed = SOLVERS[name].prior;
    return (presumed * (1 - failure) * (1 - failure) + finds / (totals.evaluations || 1)) / (spent + firstCost);
  });
  const allRates = rates.reduce((sum, rate) => sum + rate, 0);
  const allSpent = names.reduce((sum, name) => sum + records[name].spent, 0);
  // The first is cheap, and goes on until its record speaks against it. The others wait until their share pays for them.
  const owed = (name: string, i: number): number => {
    const { spent, running, cost } = records[name];
    return spent + (i === 0 ? 0 : (running + 0.5) * cost);
  };
  return names.filter((name, i) => owed(name, i) <= (rates[i] / allRates) * Math.max(allSpent, firstCost));
}

export function firstSolver(start: Start, records: SolverRecords, search: SearchContext): string {
  const suited = suitedTo(start, search);
  if (records[suited[0]].success >= LOCAL_SEARCH.enoughSuccess) return suited[0];
  return withinShare(suited, records, search).at(0) ?? suited[0];
}
