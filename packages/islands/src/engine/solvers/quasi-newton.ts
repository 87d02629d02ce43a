import {
  type Budget,
  clamp,
  constrainedMove,
  distance,
  dot,
  evaluate,
  type Evaluating,
  isFeasible,
  multiply,
  power,
  type Sample,
  sampleOf,
  UNDEFINED,
} from '@skerry/core';
import { peakAbove, peakAimedAt } from '../peaks/known-peaks.ts';
import { NEWTON, STRATEGY } from '../tuning.ts';
import { identity, lineMinimum, updatedInverse } from './bfgs.ts';
import { jacobianOf, lengthOf, moved, stencil, suitsDifferences } from './differences.ts';
import { type Hessian, inverseOf, measureMixed, pairsLeft } from './hessian.ts';
import { constraintsOf, linearised, MOST_CORRECTIONS, restoreFeasibility, violationOf } from './restoration.ts';
import { isUndecided, type LocalSolver, type SolverEnd, type SolverState, type Surroundings } from './solver.ts';

/** Spacings of a stencil, and the shortest move, as shares of the box. */
const FIRST_SPACING = 1e-8;
const LEAST_SPACING = 1e-13;
const LEAST_CENTRAL_SPACING = 1e-10;
const MOST_SPACING = 1e-5;
/** The share of the predicted gain that a move must make (Armijo's condition). */
const SUFFICIENT_GAIN = 1e-4;
/** No top is claimed to be more exact than this share of its fine spread. */
const LEAST_SPREAD = 1e-10;
/** A slope this small a share of another's counts as none. */
const NO_CHANGE = 1e-18;

/** It minimises the loss, which is minus the fitness. */
interface State extends SolverState {
  origin: number[];
  /** Of the loss and of each constraint at `best`; null until they are measured there. */
  gradient: number[] | null;
  normals: number[][];
  /** The BFGS estimate of the inverse Hessian of the Lagrangian; null before the first update. */
  inverse: number[] | null;
  /** The last move, and the Lagrangian's gradient and multipliers before it. */
  last: { move: number[]; gradient: number[]; multipliers: number[] } | null;
  radius: number;
  /** What the last two moves gained. */
  gains: number[];
  /** Whether the last move went as its model foretold. */
  trusted: boolean;
  /** Trials since the last that succeeded. */
  failures: number;
  /** How erratic the loss has shown itself to be, beyond the rounding of its last digit. */
  noise: number;
  /** Central differences are for the last digits. They also show whether the ground is smooth. */
  central: boolean;
  smooth: boolean;
  hessian: Hessian;
  /** Whether the curvature along the axes accounts for that between them. */
  separable: boolean;
  /** How often they have not settled the matter. Each time their spacing is widened. */
  doubts: number;
  /** Narrowed where a stencil does not fit between the constraints. */
  mostSpacing: number;
  moves: number;
}

/**
 * BFGS on finite differences. It keeps to the box and to the feasible side of the constraints, and follows those that
 * bind. It claims convergence only where central differences show smooth ground, and otherwise fails.
 */
export const quasiNewton: LocalSolver<State> = {
  varies: 'real',
  suits: suitsDifferences,
  begin: ({ point, fitness, responses, stepSize }) => ({
    best: sampleOf(point, fitness, responses),
    stepSize,
    spread: Infinity,
    fineSpread: 0,
    resolution: 0,
    stalls: [],
    origin: point,
    gradient: null,
    normals: [],
    inverse: null,
    last: null,
    radius: NEWTON.firstRadius * stepSize * Math.sqrt(point.length),
    gains: [Infinity, Infinity],
    trusted: false,
    failures: 0,
    noise: 0,
    central: false,
    smooth: false,
    hessian: { spacings: [], diagonal: [], mixed: [] },
    separable: false,
    doubts: 0,
    mostSpacing: responses?.constraints ? FIRST_SPACING : MOST_SPACING,
    moves: 0,
  }),
  batchSize: ({ point }) => point.length + 1,
  leastBudget: ({ point }) => point.length + Math.max(point.length + 4, MOST_CORRECTIONS),
  *advance(from, surroundings, budget) {
    const state = { ...from };
    const descent = new Descent(state, surroundings, budget);
    let end: SolverEnd | undefined;
    while (!end) end = yield* descent.next();
    return { state, end };
  },
};

const PAUSED: SolverEnd = { kind: 'paused' };

class Descent {
  private readonly n: number;
  /** The stencil that was evaluated together with `best`, if any. */
  private beside: Sample[] | undefined;

  constructor(
    private readonly state: State,
    private readonly surroundings: Surroundings,
    private readonly budget: Budget,
  ) {
    this.n = state.best.point.length;
  }

  next(): Evaluating<SolverEnd | undefined> {
    const { best, gradient } = this.state;
    if (!isFeasible(best.fitness)) return this.becomeFeasible();
    return gradient ? this.tryMove(gradient) : this.differentiate();
  }

  private get noise(): number {
    return Math.max(this.state.noise, 4 * Number.EPSILON * Math.abs(this.state.best.fitness));
  }

  private get mostMoves(): number {
    return 100 + 30 * this.n;
  }

  private *becomeFeasible(): Evaluating<SolverEnd | undefined> {
    const { state, budget } = this;
    const before = state.best;
    if (budget.left < (before.fitness === UNDEFINED ? 1 : this.n + 3)) return PAUSED;
    if (before.fitness === UNDEFINED) [state.best] = yield* evaluate([before.point], budget);
    else state.best = yield* restoreFeasibility(before, null, state.mostSpacing, budget);
    if (state.best.responses?.constraints) state.mostSpacing = Math.min(state.mostSpacing, FIRST_SPACING);
    if (state.best.fitness === UNDEFINED) return { kind: 'failed' };
    if (before.fitness === UNDEFINED || violationOf(state.best) < 0.9 * violationOf(before)) return undefined;
    return this.narrowStencil();
  }

  private narrowStencil(): SolverEnd | undefined {
    this.state.mostSpacing /= 30;
    return this.state.mostSpacing < LEAST_SPACING ? this.fail() : undefined;
  }

  /** Wide enough that curvature shows above the noise, and no wider. */
  private spacings(): number[] {
    const { inverse, central, mostSpacing, doubts, best } = this.state;
    const least = Math.min(central ? LEAST_CENTRAL_SPACING * power(50, doubts) : LEAST_SPACING, mostSpacing);
    return best.point.map((_, j) => {
      const natural = inverse ? (central ? 100 : 2) * Math.sqrt(this.noise * inverse[j * this.n + j]) : FIRST_SPACING;
      return clamp(natural || least, least, mostSpacing);
    });
  }

  private *differentiate(): Evaluating<SolverEnd | undefined> {
    const { state, budget, n } = this;
    const { best, central } = state;
    const spacings = this.spacings();
    const points = this.beside ? [] : stencil(best.point, spacings);
    if (central) {
      const opposite = spacings.map((spacing) => -spacing);
      // Beside a constraint there is room only for the reach of the stencil.
      const shrink = best.responses?.constraints ? Math.sqrt(n) : 1;
      const oblique = spacings.map((spacing, j) => (spacing * (j % 2 ? -1 : 1)) / (shrink * Math.sqrt(n + j)));
      points.push(...stencil(best.point, opposite), ...[1, -1, 0.25, -0.25].map((t) => moved(best.point, oblique, t)));
    }
    if (budget.left < points.length) return PAUSED;
    const samples = this.beside ?? (yield* evaluate(points, budget));
    this.beside = undefined;
    const ahead = samples.slice(0, n);
    state.normals = jacobianOf(best, ahead, constraintsOf);
    if (samples.some(({ fitness }) => fitness === UNDEFINED)) return this.fail();
    if (samples.some(({ fitness }) => !isFeasible(fitness))) return yield* this.drawIn();

    const loss = ({ fitness }: Sample): number[] => [-fitness];
    let [gradient] = jacobianOf(best, ahead, loss);
    if (central) {
      const behind = samples.slice(n, 2 * n);
      const [other] = jacobianOf(best, behind, loss);
      const offset = (side: Sample[], j: number): number => side[j].point[j] - best.point[j];
      const curvature = other.map((slope, j) => (2 * (gradient[j] - slope)) / (offset(ahead, j) - offset(behind, j)));
      // An axis on which next to nothing changes may be idle, a flat tail, or a stair whose edge lies farther off.
      const changes = gradient.map((slope, j) => Math.abs(slope) + Math.abs(other[j]));
      if (Math.min(...changes) <= NO_CHANGE * Math.max(...changes) && state.normals.length === 0) return this.doubt();
      gradient = gradient.map((slope, j) => slope - (curvature[j] * offset(ahead, j)) / 2);
      state.hessian = { spacings, diagonal: curvature, mixed: [] };
      this.judgeGround(samples.slice(2 * n));
      // A search that began on its top has made no move to learn from.
      if (curvature.every((value) => value > 0))
        state.inverse ??= identity(n, 1).map((entry, at) => entry / curvature[at % n]);
      state.fineSpread = power(STRATEGY.fineStepSize, 2) * curvature.reduce((sum, value) => sum + Math.abs(value), 0);
    } else if (!state.inverse && gradient.every((slope) => slope === 0)) {
      return this.fail();
    }
    if (!gradient.every(Number.isFinite)) return this.fail();
    this.updateInverse(gradient);
    state.gradient = gradient;
    return undefined;
  }

  /** Over a quarter of the spacing, a second difference shrinks 16 times on smooth ground, but only 4 times at a kink. */
  private judgeGround([a, b, c, d]: Sample[]): void {
    const { state } = this;
    const { point, fitness } = state.best;
    // At a face of the box the differences are one-sided, and show nothing.
    const onFace = point.some((u) => u === 0 || u === 1);
    const [wide, narrow] = [2 * fitness - a.fitness - b.fitness, 2 * fitness - c.fitness - d.fitness];
    const erratic = Math.abs(narrow - wide / 16);
    state.smooth = onFace || erratic <= Math.abs(wide) / 100 + 16 * Number.EPSILON * Math.abs(fitness);
    if (state.smooth && !onFace) state.noise = Math.max(erratic, state.noise / 2);
    const alongAxes = state.hessian.diagonal.map((value, j) => value * power(a.point[j] - point[j], 2));
    state.separable = Math.abs(alongAxes.reduce((rest, value) => rest - value, wide)) < Math.min(...alongAxes) / 100;
  }

  /** The stencil broke a constraint, so its centre moves inside by the stencil's reach. */
  private *drawIn(): Evaluating<SolverEnd | undefined> {
    const { state, budget } = this;
    const { best, normals } = state;
    const still = best.point.map(() => 0);
    const { move } = constrainedMove(best.point, still, null, linearised(best, normals, state.mostSpacing));
    const reach = lengthOf(move);
    if (budget.left === 0 || !(reach > 0 && reach < 1e3 * state.mostSpacing) || ++state.failures > 2) {
      state.failures = 0;
      return this.narrowStencil();
    }
    const [inside] = yield* evaluate([moved(best.point, move)], budget);
    if (!isFeasible(inside.fitness)) return this.narrowStencil();
    state.best = inside;
    return undefined;
  }

  private lagrangian(gradient: number[], multipliers: number[]): number[] {
    const { normals } = this.state;
    return gradient.map((slope, j) => multipliers.reduce((sum, weight, i) => sum + weight * normals[i][j], slope));
  }

  private updateInverse(gradient: number[]): void {
    const { state } = this;
    if (!state.last) return;
    const { move, gradient: before, multipliers } = state.last;
    state.last = null;
    const change = this.lagrangian(gradient, multipliers).map((slope, j) => slope - before[j]);
    state.inverse = updatedInverse(state.inverse, move, change);
  }

  private *tryMove(gradient: number[]): Evaluating<SolverEnd | undefined> {
    const { state, surroundings, budget, n } = this;
    const { best, normals } = state;
    const inverse = state.inverse ?? identity(n, state.radius / lengthOf(gradient));
    const halfSpaces = linearised(best, normals, state.mostSpacing).map(({ normal, bound }) => {
      return { normal, bound: Math.max(bound, 0) };
    });
    const { move: whole, multipliers, pushes } = constrainedMove(best.point, gradient, inverse, halfSpaces);
    const length = lengthOf(whole);
    const binding = multipliers.some((weight) => weight > 0);
    const predicted = -dot(gradient, whole);
    if (!Number.isFinite(predicted)) return this.fail();
    if (this.hasConvergedFast(gradient, length, predicted)) return { kind: 'converged' };
    // A stencil that constraints keep narrow gives a gradient with this much error in its gain.
    const blur = binding
      ? power(this.noise / state.mostSpacing, 2) * inverse.reduce((a, b) => Math.max(a, b)) + 100 * this.noise
      : 0;
    if (predicted <= this.noise + blur || length <= LEAST_SPACING) {
      if (binding && state.central && state.smooth) return yield* this.reachEdge(gradient, inverse, multipliers, blur);
      return yield* this.settle(
        gradient,
        pushes.map((push) => push === 0),
      );
    }

    if (state.inverse && state.trusted && state.failures === 0) {
      state.spread = Math.max(predicted, ...state.gains);
      const miss = surroundings.careful && length > STRATEGY.fineStepSize ? 0 : NEWTON.aim;
      const peak = peakAimedAt(best, moved(best.point, whole), miss, surroundings.known);
      if (peak) return { kind: 'joined', peak: peak.id };
      const patience = Math.max(NEWTON.patience, surroundings.careful ? surroundings.patience : 0);
      const shortfall = surroundings.threshold - best.fitness;
      if (shortfall > Math.max(patience * state.spread, NEWTON.nearlyBest * surroundings.scale))
        return { kind: 'abandoned' };
    }

    const eager = surroundings.eager && !state.central && normals.length === 0;
    if (budget.left < (normals.length > 0 ? n + MOST_CORRECTIONS : eager ? n + 1 : 1)) return PAUSED;
    const share = Math.min(1, state.radius / length);
    const point = moved(best.point, whole, share);
    const [first, ...beside] = yield* evaluate([point, ...(eager ? stencil(point, this.spacings()) : [])], budget);
    let trial = yield* restoreFeasibility(first, normals, state.mostSpacing, budget);
    const slope = share * predicted;
    // What a curved constraint adds by bringing the point nearer to its edge is no progress.
    const [before, after] = [constraintsOf(best), constraintsOf(trial)];
    const drift = multipliers.reduce(
      (sum, weight, i) => sum + weight * (after[i] - before[i] - share * dot(normals[i], whole)),
      0,
    );
    const gain = trial.fitness - best.fitness - drift;
    if (!(gain > SUFFICIENT_GAIN * slope)) {
      const shorter = isFeasible(trial.fitness) ? clamp(lineMinimum(slope, gain), 0.05, 0.5) : 0.3;
      state.radius = shorter * share * length;
      const hopeless = shorter * slope <= this.noise || state.radius <= LEAST_SPACING || ++state.failures > 8;
      return hopeless ? this.doubt() : undefined;
    }
    const agreement = gain / (slope * (1 - share / 2));
    state.trusted = state.failures === 0 && agreement > 0.5 && agreement < 1.7;
    if (eager) this.beside = beside;
    else if (n >= NEWTON.exactLineFrom && trial === first && !binding) trial = yield* this.refineAlong(trial, slope);

    const move = trial.point.map((u, j) => u - best.point[j]);
    state.last = { move, gradient: this.lagrangian(gradient, multipliers), multipliers };
    state.gains = [state.gains[1], gain];
    state.radius = Math.max(state.failures > 0 ? 0 : state.radius / 2, (state.failures > 0 ? 2 : 3) * lengthOf(move));
    if (state.failures === 0 && share === 1) state.radius = Math.max(state.radius, 10 * lengthOf(move));
    Object.assign(state, { best: trial, gradient: null, failures: 0, stepSize: lengthOf(move) / Math.sqrt(n) });
    if (++state.moves > this.mostMoves) return this.fail();
    return n >= NEWTON.checkFrom && state.moves % 2 === 0 ? yield* this.checkKnownPeaks() : undefined;
  }

  /** With many variables, the model's aim is long too rough, and a valley test costs less than one gradient. */
  private *checkKnownPeaks(): Evaluating<SolverEnd | undefined> {
    const { state, surroundings } = this;
    const way = distance(state.origin, state.best.point);
    const reach = Math.max(NEWTON.checkWithin * state.stepSize * Math.sqrt(this.n), NEWTON.checkShare * way);
    const known = surroundings.known.filter(({ familiar }) => familiar);
    const most = surroundings.careful ? STRATEGY.checkWithin * STRATEGY.carefulStepSize * Math.sqrt(this.n) : Infinity;
    const peak = yield* peakAbove(state.best, Math.min(reach, most), { ...surroundings, known }, this.budget);
    return peak && { kind: 'joined', peak: peak.id };
  }

  /** Moves to the minimum of the parabola along the line, while that lies well away from the point reached. */
  private *refineAlong(reached: Sample, firstSlope: number): Evaluating<Sample> {
    const { best, radius } = this.state;
    let [trial, slope] = [reached, firstSlope];
    for (let tries = 0; tries < 3 && this.budget.left > 0; tries++) {
      const move = trial.point.map((u, j) => u - best.point[j]);
      const farthest = Math.min(30, (3 * radius) / lengthOf(move));
      const share = Math.min(lineMinimum(slope, trial.fitness - best.fitness), farthest);
      if (Math.abs(share - 1) < 0.2 || slope < 100 * this.noise) break;
      const [next] = yield* evaluate([moved(best.point, move, share)], this.budget);
      if (!(next.fitness > trial.fitness)) break;
      [trial, slope] = [next, slope * share];
    }
    return trial;
  }

  /** Only on smooth ground do the gains shrink ever faster as foretold, so that needs no further check. */
  private hasConvergedFast(gradient: number[], length: number, predicted: number): boolean {
    const { state, n } = this;
    const { inverse, trusted, gains, normals } = state;
    if (!inverse || !trusted || state.failures > 0 || normals.length > 0 || gradient.includes(0)) return false;
    // A fall into a narrow valley looks the same, unless what is left to gain is all that is left of the value.
    if (Math.abs((2 * Math.abs(state.best.fitness)) / predicted - 1) > 0.5) return false;
    if (length > NEWTON.lastMove || predicted > 1e-2 * gains[1] || predicted > 1e-4 * gains[0]) return false;
    if (isUndecided(state.best, predicted, this.surroundings)) return false;
    const curvature = gradient.reduce((sum, _, j) => sum + 1 / inverse[j * n + j], 0);
    const fineSpread = power(STRATEGY.fineStepSize, 2) * curvature;
    Object.assign(state, { spread: predicted + this.noise, fineSpread, isolated: false, stepSize: length });
    return true;
  }

  /** No more stencils are needed, so the point may now come right up to the constraints that bind. */
  private *reachEdge(
    gradient: number[],
    inverse: number[],
    multipliers: number[],
    blur: number,
  ): Evaluating<SolverEnd> {
    const { state, budget } = this;
    const { best, normals } = state;
    if (budget.left === 0) return PAUSED;
    const { move } = constrainedMove(best.point, gradient, inverse, linearised(best, normals, LEAST_SPACING));
    const [tried] = yield* evaluate([moved(best.point, move)], budget);
    const edge = yield* restoreFeasibility(tried, normals, LEAST_SPACING, budget);
    if (edge.fitness > best.fitness) state.best = edge;
    const slacks = constraintsOf(state.best).map((value, i) => multipliers[i] * Math.abs(value));
    state.resolution = 2 * slacks.reduce((sum, value) => sum + value, 0);
    return this.converge(blur);
  }

  private converge(spread: number): SolverEnd {
    const { state } = this;
    state.spread = spread + LEAST_SPREAD * state.fineSpread;
    state.isolated = false;
    state.stepSize = Math.min(state.stepSize, STRATEGY.pinnedStepSize);
    return { kind: 'converged' };
  }

  /** The model promises no more. It may have learnt too sharp a curvature, so the measured one must agree. */
  private *settle(gradient: number[], free: boolean[]): Evaluating<SolverEnd | undefined> {
    const { state, surroundings } = this;
    const isLevel = (slope: number, j: number): boolean => {
      const curvature = Math.abs(state.hessian.diagonal[j]);
      return (
        !free[j] || slope * slope <= 20 * this.noise * curvature || Math.abs(slope) <= 10 * LEAST_SPACING * curvature
      );
    };
    if (!state.central || !state.smooth || !gradient.every(isLevel)) return this.doubt();
    const shortfall = surroundings.threshold - state.best.fitness;
    const low = shortfall > Math.max(NEWTON.nearlyBest * surroundings.scale, state.fineSpread);
    const plain = state.separable || low || this.n > NEWTON.mostHessianDimensions;
    return plain ? this.converge(this.noise) : yield* this.checkValleyFloor(gradient);
  }

  /** Each axis crosses an oblique valley, so all are level anywhere on its floor. Only the whole Hessian shows its slope. */
  private *checkValleyFloor(gradient: number[]): Evaluating<SolverEnd | undefined> {
    const { state, budget } = this;
    const { best } = state;
    while (pairsLeft(best.point, state.hessian).length > 0) {
      if (budget.left < 2) return PAUSED;
      state.hessian = yield* measureMixed(best, state.hessian, budget);
    }
    const inverse = inverseOf(best.point, state.hessian, this.noise);
    if (!inverse) return this.doubt();
    const move = multiply(inverse, gradient);
    if (dot(gradient, move) <= 20 * this.noise + LEAST_SPREAD * state.fineSpread) return this.converge(this.noise);
    const learnt = state.inverse ?? inverse;
    state.inverse = inverse.map((entry, at) => entry || (at % (this.n + 1) === 0 ? learnt[at] : 0));
    Object.assign(state, { radius: lengthOf(move), trusted: false, failures: 0 });
    return ++state.moves > this.mostMoves ? this.fail() : undefined;
  }

  /** Either the differences are too coarse, or their spacing is lost in noise, or the ground is not smooth. */
  private doubt(): SolverEnd | undefined {
    const { state } = this;
    if (state.central && ++state.doubts > NEWTON.mostDoubts) return this.fail();
    const radius = Math.max(state.radius, 10 * state.stepSize);
    Object.assign(state, { central: true, gradient: null, last: null, failures: 0, radius });
    return undefined;
  }

  /** After a long way the next solver has only to finish; after a short one it has all to do. */
  private fail(): SolverEnd {
    const { state } = this;
    const way = distance(state.origin, state.best.point) / Math.sqrt(this.n);
    state.stepSize =
      state.moves > 3 && way > 30 * state.stepSize ? Math.max(10 * state.stepSize, 1e-3 * way) : Infinity;
    return { kind: 'failed' };
  }
}
