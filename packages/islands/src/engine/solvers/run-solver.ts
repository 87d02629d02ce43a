import {
  type Axes,
  bestNeighbour,
  type Budget,
  discreteMoves,
  distance,
  evaluate,
  type Evaluating,
  isFeasible,
  measureResolution,
  snap,
  streamOf,
} from '@skerry/core';
import { groundBudget, surveyGround } from '../peaks/ground.ts';
import { samplesOf } from '../peaks/means.ts';
import { ARCHIVE, STRATEGY } from '../tuning.ts';
import { Chart } from './chart.ts';
import type { Advance, SolverEnd, SolverState, Start, Surroundings } from './solver.ts';
import { SOLVERS } from './table.ts';

/** How a solver has ended, while the look at its neighbourhood is still to come. */
export type Finishing = 'converged' | 'abandoned' | null;

/** One slice of a local search. */
export interface Solve {
  kind: 'solve';
  id: number;
  seed: string;
  solver: string;
  start: Start;
  /** Null in the first slice. */
  state: SolverState | null;
  finishing: Finishing;
  surroundings: Surroundings;
}

export type SolveOutput = Advance & { finishing: Finishing };

export function* runSolver(work: Solve, budget: Budget): Evaluating<SolveOutput> {
  const output = yield* searchAndFinish(work, budget);
  const { best, spread, fineSpread } = output.state;
  const { periodic = [], levels } = work.surroundings;
  const atSeam = periodic.filter((axis) => levels[axis] === 0 && best.point[axis] > 1 - STRATEGY.fineStepSize);
  if (output.end.kind !== 'converged' || atSeam.length === 0 || budget.left === 0 || samplesOf(best) > 0) return output;
  // People expect an angle of 0, not one a hair short of a full turn.
  const [low] = yield* evaluate([best.point.map((u, axis) => (atSeam.includes(axis) ? 0 : u))], budget);
  const equal = low.fitness >= best.fitness - Math.min(spread, fineSpread);
  return equal ? { ...output, state: { ...output.state, best: low } } : output;
}

/** Takes turns between the solver and a pattern search on the discrete variables, and then looks round the top. */
function* searchAndFinish(work: Solve, budget: Budget): Evaluating<SolveOutput> {
  const { surroundings } = work;
  const solver = SOLVERS[work.solver];
  const neighbours = discreteMoves(surroundings).length;
  const granted = budget.left;
  let state = work.state ?? begin(work, work.start);
  for (let { finishing } = work; ; finishing = null) {
    if (!finishing) {
      if (budget.left < granted && budget.left < solver.leastBudget(work.start)) return paused(state, null);
      const before = budget.left;
      const advanced = yield* advance(work, state, budget);
      const { end } = advanced;
      state = advanced.state;
      // It had its least budget, so it would pause for ever.
      if (end.kind === 'paused') return budget.left === before ? ended(state, { kind: 'failed' }) : paused(state, null);
      const unfinished = end.kind === 'abandoned' && solver.varies === 'real' && neighbours > 0;
      if ((end.kind !== 'converged' && !unfinished) || state.root || samplesOf(state.best) > 0)
        return ended(state, end);
      const { anchor, best } = state;
      if (anchor && best.fitness > anchor.fitness && Chart.of(solver, anchor.point, surroundings)?.isAtEdge(best)) {
        state = begin(work, { ...work.start, ...best });
        continue;
      }
      finishing = unfinished ? 'abandoned' : 'converged';
    }
    // A solver that has measured the ground round its top needs no second look, unless all was nearly level.
    const level = state.stepSize > 10 * STRATEGY.pinnedStepSize || state.fineSpread <= 1e-24 * surroundings.scale;
    const surveying = finishing === 'converged' && level && surroundings.levels.includes(0);
    const measuring = finishing === 'converged' && (state.isolated === undefined || surveying);
    const kept = (measuring ? 2 : 0) + (surveying ? groundBudget(surroundings.levels) : 0);
    if (budget.left < neighbours + kept) return paused(essentials(state), finishing);
    budget.left -= kept;
    const better = neighbours > 0 ? yield* bestNeighbour(state.best, surroundings, budget) : state.best;
    budget.left += kept;
    if (better !== state.best) {
      const peak = surroundings.known.find(({ point }) => distance(point, better.point) < ARCHIVE.samePoint);
      if (peak) return ended({ ...state, best: better }, { kind: 'joined', peak: peak.id });
      const stepSize = solver.varies ? work.start.stepSize : distance(better.point, state.best.point);
      state = begin(work, { ...work.start, responses: undefined, ...better, stepSize });
      continue;
    }
    if (!measuring || !isFeasible(better.fitness))
      return ended(state, { kind: isFeasible(better.fitness) ? finishing : 'abandoned' });
    const { best, resolution } = yield* measureResolution(better, surroundings.levels, budget);
    const ground = surveying ? yield* surveyGround(best, surroundings.levels, budget) : undefined;
    return ended({ ...state, best, ground, resolution: Math.max(state.resolution, resolution) }, { kind: 'converged' });
  }
}

/** The budget with which a search that is `finishing` can finish. */
export function finishingBudget(axes: Axes): number {
  return discreteMoves(axes).length + 2 + groundBudget(axes.levels);
}

function begin({ seed, solver: name, id, surroundings }: Solve, start: Start): SolverState {
  const solver = SOLVERS[name];
  const random = streamOf(seed, name, id, start.fitness).save();
  const anchor = { point: snap(start.point, surroundings.levels), fitness: start.fitness };
  const chart = Chart.of(solver, anchor.point, surroundings);
  return chart ? { ...chart.lifted(solver.begin(chart.project(start), random)), anchor } : solver.begin(start, random);
}

function advance({ solver: name, surroundings }: Solve, state: SolverState, budget: Budget): Evaluating<Advance> {
  const solver = SOLVERS[name];
  const { anchor, onChart, best } = state;
  const chart = anchor && Chart.of(solver, anchor.point, surroundings);
  if (!chart || !onChart) return solver.advance(state, surroundings, budget);
  return chart.advance(surroundings, (seen) =>
    solver.advance({ ...state, best: { ...best, point: onChart } }, seen, budget),
  );
}

const paused = (state: SolverState, finishing: Finishing): SolveOutput => ({
  state,
  end: { kind: 'paused' },
  finishing,
});
const ended = (state: SolverState, end: SolverEnd): SolveOutput => ({ state: essentials(state), end, finishing: null });

/** A solver that has ended need not send its matrices back. */
function essentials(state: SolverState): SolverState {
  const { best, stepSize, spread, fineSpread, resolution, stalls, root, isolated, ground } = state;
  return { best, stepSize, spread, fineSpread, resolution, stalls, root, isolated, ground };
}
