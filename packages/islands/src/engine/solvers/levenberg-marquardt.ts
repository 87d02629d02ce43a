import {
  type Budget,
  clamp,
  dampedLeastSquares,
  dot,
  evaluate,
  type Evaluating,
  isFeasible,
  power,
  type Sample,
  sampleOf,
  UNDEFINED,
} from '@skerry/core';
import { peakAimedAt } from '../peaks/known-peaks.ts';
import { LEAST_SQUARES, STRATEGY } from '../tuning.ts';
import { broyden, jacobianOf, lengthOf, moved, stencil, suitsDifferences } from './differences.ts';
import type { LocalSolver, SolverEnd, SolverState, Surroundings } from './solver.ts';

/** A residual counts as zero when a move this short, as a share of the box, would account for it. */
const ROOT_DISTANCE = 1e-11;
const SPACINGS = [1e-11, 1e-8];

interface State extends SolverState {
  /** Where it stands. That is not always the best point, since it weighs the residuals in its own way. */
  current: Sample;
  weights: number[];
  /** Of the weighted residuals at `current`, a row each; null when it must be measured. */
  jacobian: number[][] | null;
  /** Whether it was measured at `current`, and not updated since. */
  measured: boolean;
  radius: number;
  /** Trials in a row that went much worse than foretold, and moves in a row that gained little. */
  poor: number;
  slow: number;
  /** By what factor the last move lowered the sum of squares. */
  contraction: number;
  moves: number;
}

const residualsOf = ({ responses }: Sample): number[] => responses?.residuals ?? [];

/**
 * Levenberg-Marquardt in a trust region, within the box. The Jacobian is measured by differences, and then kept up by
 * Broyden's update for as long as that serves, so most moves cost one evaluation.
 */
export const levenbergMarquardt: LocalSolver<State> = {
  varies: 'real',
  suits: (start, plan) => plan.residuals === true && suitsDifferences(start, plan),
  begin: ({ point, fitness, responses, stepSize }) => ({
    best: sampleOf(point, fitness, responses),
    stepSize,
    spread: Infinity,
    fineSpread: 0,
    resolution: 0,
    stalls: [],
    current: sampleOf(point, fitness, responses),
    weights: [],
    jacobian: null,
    measured: false,
    radius: LEAST_SQUARES.firstRadius * stepSize * Math.sqrt(point.length),
    poor: 0,
    slow: 0,
    contraction: 1,
    moves: 0,
  }),
  batchSize: ({ point }) => Math.ceil(point.length / 4 + 1),
  leastBudget: ({ point }) => point.length + 1,
  *advance(from, surroundings, budget) {
    const state = { ...from };
    let end: SolverEnd | undefined;
    while (!end) {
      if (budget.left < (state.jacobian ? 1 : state.best.point.length)) end = { kind: 'paused' };
      else end = yield* state.jacobian ? move(state, state.jacobian, surroundings, budget) : measure(state, budget);
    }
    return { state, end };
  },
};

function* measure(state: State, budget: Budget): Evaluating<SolverEnd | undefined> {
  const { point, fitness } = state.current;
  if (fitness === UNDEFINED) state.best = state.current = (yield* evaluate([point], budget))[0];
  if (!isFeasible(state.current.fitness)) return fail(state);
  if (fitness === UNDEFINED) return undefined;
  const spacing = clamp(1e-2 * state.stepSize, SPACINGS[0], SPACINGS[1]);
  const beside = yield* evaluate(stencil(point, new Array<number>(point.length).fill(spacing)), budget);
  const count = residualsOf(state.current).length;
  if (!beside.every((sample) => isFeasible(sample.fitness) && residualsOf(sample).length === count)) return fail(state);
  const jacobian = jacobianOf(state.current, beside, residualsOf);
  // Flat or stepped ground.
  if (jacobian.every((row) => row.every((entry) => entry === 0))) return fail(state);
  // Weights move no root, and keep one steep equation from hiding the rest. They would move the minimum of a fit.
  const weights = jacobian.map((row) =>
    count <= point.length && LEAST_SQUARES.weighted ? 1 / (lengthOf(row) || 1) : 1,
  );
  const weighted = jacobian.map((row, i) => row.map((entry) => weights[i] * entry));
  Object.assign(state, { weights, jacobian: weighted, measured: true, poor: 0 });
  return undefined;
}

function* move(
  state: State,
  jacobian: number[][],
  surroundings: Surroundings,
  budget: Budget,
): Evaluating<SolverEnd | undefined> {
  const { current, weights } = state;
  const weighted = (sample: Sample): number[] => residualsOf(sample).map((value, i) => weights[i] * value);
  const residuals = weighted(current);
  const loss = dot(residuals, residuals);
  const norms = jacobian.map(lengthOf);
  const { move, damped, regular } = dampedLeastSquares(current.point, residuals, jacobian, state.radius);
  const point = moved(current.point, move);
  const length = lengthOf(move);
  const left = residuals.map((value, i) => value + dot(jacobian[i], move));
  const predicted = loss - dot(left, left);

  // An updated Jacobian is believed only while it keeps lowering the residuals.
  const believed = state.measured || state.contraction < 0.5;
  if (believed && residuals.every((value, i) => Math.abs(value) <= ROOT_DISTANCE * norms[i])) {
    const isolated = regular && (state.measured || state.contraction < 1e-2);
    const fineSpread = power(STRATEGY.fineStepSize * lengthOf(norms.map((norm, i) => norm / weights[i])), 2);
    Object.assign(state, {
      best: current,
      root: true,
      isolated,
      spread: -current.fitness,
      fineSpread,
      stepSize: ROOT_DISTANCE,
    });
    return { kind: 'converged' };
  }
  if (!(predicted > 1e-14 * loss && length > 1e-15)) {
    if (!state.measured) state.jacobian = null;
    else if (predicted < 0 && length > 1e-6) state.radius = length / 4;
    else return isHopeless(state, surroundings) ? { kind: 'abandoned' } : fail(state);
    return undefined;
  }
  if (!damped && believed && predicted > loss / 2) {
    const miss = surroundings.careful && length > STRATEGY.fineStepSize ? 0 : LEAST_SQUARES.aim;
    const peak = peakAimedAt(current, point, state.moves === 0 ? miss / 2 : miss, surroundings.known);
    if (peak) return { kind: 'joined', peak: peak.id };
  }

  const [trial] = yield* evaluate([point], budget);
  const usable = isFeasible(trial.fitness) && residualsOf(trial).length === residuals.length;
  const gain = usable ? loss - dot(weighted(trial), weighted(trial)) : -Infinity;
  const agreement = gain / predicted;
  state.poor = agreement < 0.1 ? state.poor + 1 : 0;
  if (agreement < 0.1) state.radius = (state.measured || state.poor === 1 ? 0.5 : 1) * Math.min(state.radius, length);
  else if (agreement > 0.5) state.radius = Math.max(state.radius, 2.5 * length);
  if (trial.fitness > state.best.fitness) state.best = trial;
  if (gain > 0) {
    state.slow = gain < LEAST_SQUARES.slowGain * loss ? state.slow + 1 : 0;
    state.spread = Math.max((gain / loss) * -state.best.fitness, state.slow > 1 ? state.spread / 2 : 0);
    Object.assign(state, { current: trial, contraction: 1 - gain / loss, stepSize: length / Math.sqrt(point.length) });
    state.moves++;
  }
  // A wild trial would spoil the Jacobian, and one that is exact here is worth keeping.
  if (gain > 0 || (!state.measured && gain > -10 * loss)) {
    state.jacobian = broyden(jacobian, current, trial, weighted);
    state.measured = false;
  }
  const stale = state.poor >= 2 || (gain > 0 && state.slow % 3 === 2);
  if (!state.measured && (stale || surroundings.eager)) state.jacobian = null;
  if (state.slow >= LEAST_SQUARES.slowMoves && isHopeless(state, surroundings)) return { kind: 'abandoned' };
  // Along a constraint, or where the residuals stay large, another solver does better.
  const stuck = state.poor > 12 || state.slow > 40 || state.moves > 60 + 5 * point.length;
  return stuck ? fail(state) : undefined;
}

function isHopeless({ best, spread }: State, { threshold, careful, patience }: Surroundings): boolean {
  return threshold - best.fitness > Math.max(LEAST_SQUARES.patience, careful ? Math.min(patience, 1e4) : 0) * spread;
}

function fail(state: State): SolverEnd {
  state.stepSize = state.moves > 3 ? Math.max(10 * state.stepSize, 1e-4) : Infinity;
  return { kind: 'failed' };
}
