import { type Budget, type Evaluating, neighbourhoodSize, searchNeighbourhood, streamOf } from '@skerry/core';
import { GROUND_BUDGET, surveyGround } from '../peaks/ground.ts';
import { STRATEGY } from '../tuning.ts';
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
  // A solver that has measured the ground round its top needs no second look, unless all was nearly level.
  const level = state.stepSize > 10 * STRATEGY.pinnedStepSize || state.fineSpread <= 1e-24 * surroundings.scale;
  const surveying = level && !state.root && surroundings.levels.includes(0);
  if (state.root || (state.isolated !== undefined && !surveying)) return converged(state);
  if (budget.left < neighbourhoodSize(surroundings.levels) + (surveying ? GROUND_BUDGET : 0)) {
    return { state: essentials(state), end: { kind: 'paused' }, finishing: true };
  }
  const around = yield* searchNeighbourhood(state.best, surroundings.levels, budget);
  if (around && around.moved > 0) {
    const start = { ...work.start, ...around.best, stepSize: around.moved };
    return { state: begin(start), end: { kind: 'paused' }, finishing: false };
  }
  const best = around?.best ?? state.best;
  const ground = surveying ? yield* surveyGround(best, surroundings.levels, budget) : undefined;
  return converged({ ...state, best, ground, resolution: Math.max(state.resolution, around?.resolution ?? 0) });
}

/** The budget with which a search that is `finishing` can finish. */
export function finishingBudget(levels: readonly number[]): number {
  return neighbourhoodSize(levels) + (levels.includes(0) ? GROUND_BUDGET : 0);
}

function converged(state: SolverState): SolveOutput {
  return { state: essentials(state), end: { kind: 'converged' }, finishing: false };
}

/** A solver that has ended need not send its matrices back. */
function essentials(state: SolverState): SolverState {
  const { best, stepSize, spread, fineSpread, resolution, stalls, root, isolated, ground } = state;
  return { best, stepSize, spread, fineSpread, resolution, stalls, root, isolated, ground };
}
