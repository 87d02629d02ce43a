import {
  type Axes,
  type Certificate,
  Chart,
  clamp,
  constraintCount,
  evaluatePoints,
  type Evaluating,
  isFeasible,
  isHopeless,
  type Iterate,
  levenbergMarquardt,
  limitedMemory,
  type Progress,
  type Solver,
  Random,
  residualsOf,
  roundingNoise,
  type Sample,
  sqp,
  type SqpState,
  vectors as v,
} from '@skerry/core';
import { DESCENTS } from '../tuning.ts';

// A family is a connected curve or surface of equal optima. It is followed by predictor-corrector continuation
// (Allgower and Georg, 1990), with a local solver as the corrector. Lengths are shares of the cube.

/** What makes a point a member: its fitness, or for roots each equation's own tolerance. */
export interface Level {
  fitness: number;
  tolerance: number;
  tolerances?: number[];
  /** Over the real variables, at a member close by. */
  hessian?: number[][];
}

/** What a point loses that misses the family by this share of the cube, in the steepest direction. */
export function lossAt(miss: number, { curvatures = [] }: Certificate): number {
  return miss * miss * curvatures.reduce((most: number, curvature) => Math.max(most, curvature ?? 0), 0);
}

/** The first steps that are tried. */
const FIRST_STEPS = [0.03, 0.003, 0.0003];
const LEAST_NEW = 0.02;
/** A path's steps. A barrier narrower than half the longest can go unseen. */
export const LONGEST_STEP = 0.01;
const SHORTEST_STEP = 1e-5;
/** As a share of a step: how far its prediction may miss the family, and how far its middle may. */
const [STEP_MISS, MIDDLE_MISS] = [0.1, 0.02];
/** The most steps each way along a curve, and the most iterations of a correction in few variables. */
const MOST_STEPS = 1000;
const MOST_ITERATIONS = 60;

function isLevel(sample: Sample, { fitness, tolerance, tolerances }: Level): boolean {
  if (!isFeasible(sample.fitness)) return false;
  return tolerances
    ? residualsOf(sample).every((value, i) => Math.abs(value) <= 10 * tolerances[i])
    : sample.fitness >= fitness - tolerance;
}

/** The short way from one point to another, across a seam if need be. */
function way(from: v.Vector, to: v.Vector, { periodic }: Axes): number[] {
  return to.map((u, j) => u - from[j] - (periodic?.includes(j) ? Math.round(u - from[j]) : 0));
}

const gap = (a: v.Vector, b: v.Vector, axes: Axes): number => v.norm(way(a, b, axes));

function moved(from: v.Vector, move: v.Vector, share: number, { periodic }: Axes): number[] {
  return v.add(from, move, share).map((u, j) => (periodic?.includes(j) ? u - Math.floor(u) : clamp(u, 0, 1)));
}

/** The real axis along which a direction moves most, among those that are not yet held. */
function leadingAxis(direction: v.Vector, held: readonly number[], { levels }: Axes): number {
  const sizes = direction.map((entry, j) => (held.includes(j) || levels[j] > 0 ? -1 : Math.abs(entry)));
  return sizes.indexOf(Math.max(...sizes));
}

/**
 * The member that a solver reaches from a predicted point without going farther than `reach`. The variable that led the
 * prediction is held, so that the solver cannot slide back (Rheinboldt's local parametrisation, 1980).
 */
function* correct(
  predicted: Sample,
  held: readonly number[],
  reach: number,
  level: Level,
  axes: Axes,
): Evaluating<Sample | undefined> {
  if (isLevel(predicted, level)) return predicted;
  const chart = new Chart(axes, predicted.point, 'real', held);
  if (chart.dimension === 0) return undefined;
  const random = new Random('').save();
  const run = <State extends Progress>(
    solver: Solver<State>,
    from: Sample,
    more: Partial<State>,
  ): [Progress, Iterate] => {
    const start = { ...from, stepSize: reach / 4 / Math.sqrt(chart.dimension), offspring: 0 };
    const state = { ...solver.begin(start, chart, random), ...more };
    return [state, solver.resume(state, chart)];
  };
  const plain = residualsOf(predicted).length > 0 && constraintCount(predicted) === 0;
  let [state, iterate] = plain
    ? run(levenbergMarquardt, predicted, { tolerance: 1e-12 })
    : axes.gradients
      ? run(limitedMemory, predicted, {})
      : run(sqp, predicted, { tolerance: 1e-11, ...curvatureOn(chart, level) });
  let forward = !plain && !axes.gradients;
  for (let turn = 0; turn < MOST_ITERATIONS + 4 * chart.dimension; turn++) {
    const ending = yield* iterate();
    if (gap(predicted.point, state.best.point, axes) > reach) return undefined;
    if (isLevel(state.best, level)) return state.best;
    const least = level.tolerances ? -Infinity : level.fitness - level.tolerance;
    if (!ending && !isHopeless(state, least, DESCENTS.longPatience)) continue;
    if (!forward) break;
    // Forward differences miss a minimum by half their step, which can be more than the level allows.
    const { hessian, updates } = state as SqpState;
    [[state, iterate], forward] = [run(sqp, state.best, { tolerance: 1e-12, central: true, hessian, updates }), false];
  }
  return undefined;
}

/** What is known of the curvature, for the variables of a chart. A ridge keeps it positive along the family. */
function curvatureOn({ axes, anchor, free }: Chart, { hessian }: Level): Partial<SqpState> {
  if (!hessian) return {};
  const real = new Chart(axes, anchor).free;
  const rows = free.map((axis) => real.indexOf(axis));
  return { hessian: rows.map((i) => rows.map((j) => hessian[i][j] * (i === j ? 1.001 : 1))), updates: 1 };
}

/** One step of the given length. Undefined if the family does not go on that way. */
function* stepFrom(
  from: v.Vector,
  direction: v.Vector,
  length: number,
  level: Level,
  axes: Axes,
  held: readonly number[] = [],
): Evaluating<{ to: Sample; miss: number; straight: boolean } | undefined> {
  const point = moved(from, direction, length / v.norm(direction), axes);
  const reach = gap(from, point, axes);
  if (!(reach > length / 2)) return undefined;
  const [predicted] = yield* evaluatePoints([point]);
  const to = yield* correct(predicted, [...held, leadingAxis(direction, held, axes)], reach, level, axes);
  return (
    to && {
      to,
      miss: gap(point, to.point, axes),
      straight: isLevel(predicted, { ...level, tolerance: 100 * level.tolerance }),
    }
  );
}

/** Follows each direction without curvature for a step. The dimension is the number along which the value stays level. */
export function* findFamily(
  from: Sample,
  directions: readonly v.Vector[],
  level: Level,
  axes: Axes,
): Evaluating<{ dimension: number; points: number[][] } | { better: Sample }> {
  const points: number[][] = [];
  // Each direction must move one more variable, while those that the others led with stay as they are.
  const followed: { axis: number; direction: v.Vector }[] = [];
  for (const given of directions) {
    const direction = followed.reduce(
      (rest, { axis, direction }) => v.add(rest, direction, -rest[axis] / direction[axis]),
      given,
    );
    // Little is left of one that is a mixture of the others.
    if (v.norm(direction) < LEAST_NEW * v.norm(given)) continue;
    const held = followed.map(({ axis }) => axis);
    for (const length of [FIRST_STEPS[0], -FIRST_STEPS[0], ...FIRST_STEPS.slice(1)]) {
      // A shorter step must stay level to match, or it could not tell a valley's slope from none.
      const share = (length / FIRST_STEPS[0]) * (length / FIRST_STEPS[0]);
      const tolerance = Math.min(level.tolerance, Math.max(share * level.tolerance, 4 * roundingNoise(level.fitness)));
      const signed = v.scaled(direction, Math.sign(length));
      const step = yield* stepFrom(from.point, signed, Math.abs(length), { ...level, tolerance }, axes, held);
      if (!step) continue;
      if (!level.tolerances && step.to.fitness > level.fitness + 10 * tolerance) return { better: step.to };
      // The bottom of x⁴ is level too, as far as rounding goes. A small family shows by its bend, and by going on
      // both ways, since one short step may only have crossed the bottom of a valley.
      const back = v.scaled(signed, -1);
      if (
        Math.abs(length) === FIRST_STEPS[0] ||
        (!step.straight && (yield* stepFrom(from.point, back, length, { ...level, tolerance }, axes, held)))
      ) {
        points.push(step.to.point);
        followed.push({ axis: leadingAxis(direction, held, axes), direction });
      }
      break;
    }
  }
  return { dimension: points.length, points };
}

/** Goes on from one member through the next, until the family ends, leaves the box or closes. */
function* trace(
  first: number[],
  toward: number[],
  steps: number,
  level: Level,
  axes: Axes,
): Evaluating<{ points: number[][]; closed: boolean }> {
  const points = [first];
  let direction = way(first, toward, axes);
  for (let length = Math.min(LONGEST_STEP, v.norm(direction)) / 2; points.length <= steps && length > SHORTEST_STEP;) {
    const last = points[points.length - 1];
    const step = yield* stepFrom(last, direction, length, level, axes);
    // The direction of the first step is only a guess, which the path to its end must bear out.
    const followed =
      step &&
      (points.length === 1
        ? yield* pathBetween(last, step.to.point, level, axes)
        : step.miss === 0
          ? isLevel(yield* middleOf(last, step.to.point, axes), level)
          : step.miss <= STEP_MISS * length);
    if (!step || !followed) {
      length /= points.length === 1 ? 8 : 2;
      continue;
    }
    if (points.length > 4 && gap(step.to.point, first, axes) < length) return { points: points.slice(1), closed: true };
    direction = way(last, step.to.point, axes);
    points.push(step.to.point);
    if (step.miss < (STEP_MISS * length) / 2) length = Math.min(1.5 * length, LONGEST_STEP);
  }
  return { points: points.slice(1), closed: false };
}

/** Members of a family in each of its directions, given by a point `beside` the first. A curve is followed to its ends. */
export function* traceFamily(
  from: number[],
  beside: readonly number[][],
  level: Level,
  axes: Axes,
): Evaluating<number[][]> {
  const steps = beside.length === 1 ? MOST_STEPS : Math.ceil(100 / beside.length / from.length);
  const members: number[][] = [];
  for (const next of beside) {
    const { points, closed } = yield* trace(from, next, steps, level, axes);
    const opposite = v.subtract(from, way(from, points.at(0) ?? next, axes));
    members.push(...points, ...(closed ? [] : (yield* trace(from, opposite, steps, level, axes)).points));
  }
  return members;
}

function* middleOf(a: number[], b: number[], axes: Axes): Evaluating<Sample> {
  return (yield* evaluatePoints([moved(a, way(a, b, axes), 0.5, axes)]))[0];
}

/**
 * The members between two members, if a path joins them. The gap is halved until each piece is short, and its middle
 * lies where a straight line predicts. On one curve the miss shrinks with the square of the length, but between two it stays.
 */
export function* pathBetween(a: number[], b: number[], level: Level, axes: Axes): Evaluating<number[][] | undefined> {
  const length = gap(a, b, axes);
  const middle = yield* middleOf(a, b, axes);
  const held = [leadingAxis(way(a, b, axes), [], axes)];
  const member = (yield* correct(middle, held, length, level, axes))?.point;
  if (!member) return undefined;
  // Members lie on the family only to within its level, which shows when two are very near.
  const allowed = Math.max(MIDDLE_MISS * length, SHORTEST_STEP);
  if (length <= LONGEST_STEP && gap(member, middle.point, axes) <= allowed) return [];
  if (length < SHORTEST_STEP || Math.max(gap(a, member, axes), gap(member, b, axes)) > 0.9 * length) return undefined;
  const first = yield* pathBetween(a, member, level, axes);
  const second = first && (yield* pathBetween(member, b, level, axes));
  return first && second && [...first, member, ...second];
}
