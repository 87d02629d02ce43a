import { type Budget, type Evaluating, searchNeighbourhood, streamOf } from '@skerry/core';
import type { Advance, SolverState, Start, Surroundings } from './solver.ts';
import { SOLVERS } from './table.ts';

/** One slice of a local search. */
export interface Solve {
  kind: 'solve';
  id: number;
  seed: string;
  solver: string;
  start: Start;
  /** Null in the first slice. */
  state: SolverState | null;
  /** True if the solver has converged, and only the look at its neighbourhood is left. */
  finishing: boolean;
  surroundings: Surroundings;
}

export type SolveOutput = Advance & { finishing: boolean };

export function* runSolver(work: Solve, budget: Budget): Evaluating<SolveOutput> {
  const { surroundings } = work;
  const solver = SOLVERS[work.solver];
  const begin = (start: Start): SolverState =>
    solver.begin(start, streamOf(work.seed, work.solver, work.id, start.fitness).save());
  let state = work.state ?? begin(work.start);
  if (!work.finishing) {
    const before = budget.left;
    const advance = yield* solver.advance(state, surroundings, budget);
    state = advance.state;
    // It had its least budget, so it would pause for ever.
    if (advance.end.kind === 'paused' && budget.left === before) advance.end = { kind: 'failed' };
    if (advance.end.kind === 'paused') return { ...advance, finishing: false };
    if (advance.end.kind !== 'converged') return { state: essentials(state), end: advance.end, finishing: false };
  }
  const around = yield* searchNeighbourhood(state.best, surroundings.levels, budget);
  if (!around) return { state: essentials(state), end: { kind: 'paused' }, finishing: true };
  if (around.moved > 0) {
    const start = { ...work.start, ...around.best, stepSize: around.moved };
    return { state: begin(start), end: { kind: 'paused' }, finishing: false };
  }
  const resolution = Math.max(state.resolution, around.resolution);
  return {
    state: { ...essentials(state), best: around.best, resolution },
    end: { kind: 'converged' },
    finishing: false,
  };
}

/** A solver that has ended need not send its matrices back. */
function essentials({ best, stepSize, spread, fineSpread, resolution, stalls }: SolverState): SolverState {
  return { best, stepSize, spread, fineSpread, resolution, stalls };
}
