import {
  type Answers,
  type Axes,
  type Budget,
  Chart,
  clamp,
  constraintCount,
  evaluatePoints,
  type Evaluating,
  isFeasible,
  type Iterate,
  levenbergMarquardt,
  limitedMemory,
  type Progress,
  type Solver,
  Random,
  residualsOf,
  resumable,
  type Sample,
  sqp,
  vectors as v,
} from '@skerry/core';

// A family is a connected curve or surface of equal optima. It is followed by predictor-corrector continuation
// (Allgower and Georg, 1990), with a local solver as the corrector. Lengths are shares of the cube.

/** What makes a point a member: its fitness, or for roots each equation's own tolerance. */
export interface Level {
  fitness: number;
  tolerance: number;
  tolerances?: number[];
}

/** The first steps that are tried, the longest step, and the most steps each way. */
const FIRST_STEPS = [0.03, 0.003, 0.0003];
const LONGEST_STEP = 0.05;
const MOST_STEPS = 100;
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
 *
 * @param slack The share of the predicted point's shortfall that may be left when the solver ends.
 */
function* correct(
  predicted: Sample,
  held: readonly number[],
  reach: number,
  level: Level,
  axes: Axes,
  slack = 0,
): Evaluating<Sample | undefined> {
  if (isLevel(predicted, level)) return predicted;
  const chart = new Chart(axes, predicted.point, 'real', held);
  if (chart.dimension === 0) return undefined;
  const start = { ...predicted, stepSize: reach / 4 / Math.sqrt(chart.dimension), offspring: 0 };
  const random = new Random('').save();
  const run = <State extends Progress>(solver: Solver<State>, tolerance?: number): [Progress, Iterate] => {
    const state = { ...solver.begin(start, chart, random), ...(tolerance && { tolerance }) };
    return [state, solver.resume(state, chart)];
  };
  const plain = residualsOf(predicted).length > 0 && constraintCount(predicted) === 0;
  const [state, iterate] = plain
    ? run(levenbergMarquardt, 1e-12)
    : axes.gradients
      ? run(limitedMemory)
      : run(sqp, 1e-11);
  for (let turn = 0; turn < MOST_ITERATIONS; turn++) {
    const ending = yield* iterate();
    if (gap(predicted.point, state.best.point, axes) > reach) return undefined;
    if (isLevel(state.best, level)) return state.best;
    if (ending) break;
  }
  const left = (level.fitness - state.best.fitness) / (level.fitness - predicted.fitness);
  return isFeasible(predicted.fitness) && !level.tolerances && left < slack ? state.best : undefined;
}

/** One step of the given length. Undefined if the family does not go on that way. */
function* stepFrom(
  from: v.Vector,
  direction: v.Vector,
  length: number,
  level: Level,
  axes: Axes,
  held: readonly number[] = [],
): Evaluating<{ to: Sample; straight: boolean } | undefined> {
  const point = moved(from, direction, length / v.norm(direction), axes);
  const reach = gap(from, point, axes);
  if (!(reach > length / 2)) return undefined;
  const [predicted] = yield* evaluatePoints([point]);
  const to = yield* correct(predicted, [...held, leadingAxis(direction, held, axes)], reach, level, axes);
  return to && { to, straight: isLevel(predicted, { ...level, tolerance: 100 * level.tolerance }) };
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
    const held = followed.map(({ axis }) => axis);
    for (const length of [FIRST_STEPS[0], -FIRST_STEPS[0], ...FIRST_STEPS.slice(1)]) {
      const step = yield* stepFrom(
        from.point,
        v.scaled(direction, Math.sign(length)),
        Math.abs(length),
        level,
        axes,
        held,
      );
      if (!step) continue;
      if (!level.tolerances && step.to.fitness > level.fitness + 10 * level.tolerance) return { better: step.to };
      // The bottom of x⁴ is level too, as far as rounding goes. A small family shows by its bend.
      if (!step.straight || Math.abs(length) === FIRST_STEPS[0]) {
        points.push(step.to.point);
        followed.push({ axis: leadingAxis(direction, held, axes), direction });
      }
      break;
    }
  }
  return { dimension: points.length, points };
}

/** Goes on from one member through the next, until the family ends, leaves the box or closes. */
function* trace(first: number[], second: number[], steps: number, level: Level, axes: Axes): Evaluating<number[][]> {
  const points = [first, second];
  const shortest = gap(first, second, axes) / 16;
  for (let length = 16 * shortest; points.length < steps && length >= shortest;) {
    const [before, last] = points.slice(-2);
    const step = yield* stepFrom(last, way(before, last, axes), length, level, axes);
    if (step && points.length > 3 && gap(step.to.point, first, axes) < 0.7 * length) break;
    if (step) points.push(step.to.point);
    length = step ? Math.min(1.3 * length, LONGEST_STEP) : length / 2;
  }
  return points.slice(2);
}

/**
 * Members between two members, if they are connected. The gap is halved again and again. Short gaps are only followed
 * into the half that dips more: on one curve the dip then shrinks fast, but between two curves it stays.
 */
function* bridge(a: number[], b: number[], level: Level, axes: Axes, depth = 0): Evaluating<number[][] | undefined> {
  const middleOf = function* (from: number[], to: number[]): Evaluating<Sample> {
    return (yield* evaluatePoints([moved(from, way(from, to, axes), 0.5, axes)]))[0];
  };
  const length = gap(a, b, axes);
  const held = [leadingAxis(way(a, b, axes), [], axes)];
  if (length > LONGEST_STEP) {
    const member = yield* correct(yield* middleOf(a, b), held, length, level, axes, 1e-9);
    if (!member || depth > 5 || Math.max(gap(a, member.point, axes), gap(member.point, b, axes)) > 0.9 * length)
      return undefined;
    const first = yield* bridge(a, member.point, level, axes, depth + 1);
    const second = first && (yield* bridge(member.point, b, level, axes, depth + 1));
    return first && second && [...first, member.point, ...second];
  }
  let middle = yield* middleOf(a, b);
  const deepest = isFeasible(middle.fitness) ? level.fitness - middle.fitness : 0;
  const isClosed = (): boolean =>
    isLevel(middle, level) ||
    (!level.tolerances && isFeasible(middle.fitness) && level.fitness - middle.fitness < 1e-2 * deepest);
  for (let halvings = 0; halvings < 4 && !isClosed(); halvings++) {
    const member = yield* correct(middle, held, gap(a, b, axes) / 3, level, axes, 1e-2);
    if (!member) return undefined;
    const [left, right] = [yield* middleOf(a, member.point), yield* middleOf(member.point, b)];
    [a, b, middle] = left.fitness < right.fitness ? [a, member.point, left] : [member.point, b, right];
  }
  return [];
}

/** Finds out which known families a new one is part of. */
export interface Connect {
  kind: 'connect';
  id: number;
  axes: Axes;
  level: Level;
  /** The new peak, and its other members. */
  points: number[][];
  known: { id: number; points: number[][] }[];
  /** Whether it is still to be traced, if none of those is near. The points after the first then show the directions. */
  trace: boolean;
  answers?: Answers;
}

export type ConnectOutput = { value: { connected: number[]; points: number[][] } } | { answers: Answers };

export function connectFamily(work: Connect, budget: Budget): Evaluating<ConnectOutput> {
  return resumable(connect(work), work.answers, budget);
}

/** One that no short way joins to another is traced to its ends, which may well lead to one. */
function* connect({
  axes,
  level,
  points: [start, ...beside],
  known,
  trace: tracing,
}: Connect): Evaluating<{ connected: number[]; points: number[][] }> {
  const points = [start, ...beside];
  const connected: number[] = [];
  for (const traced of tracing && beside.length > 0 ? [false, true] : [false]) {
    for (const next of traced ? beside : []) {
      const steps = beside.length === 1 ? MOST_STEPS : Math.ceil(MOST_STEPS / 5 / beside.length) + 2;
      const ahead = yield* trace(start, next, steps, level, axes);
      const closed = ahead.length > 3 && gap(ahead[ahead.length - 1], start, axes) < 2 * LONGEST_STEP;
      points.push(...ahead, ...(closed ? [] : yield* trace(next, start, steps, level, axes)));
    }
    for (const other of known) {
      const pairs = points.flatMap((a) => other.points.map((b) => ({ a, b, length: gap(a, b, axes) })));
      const { a, b } = pairs.reduce((nearest, pair) => (pair.length < nearest.length ? pair : nearest));
      const between = yield* bridge(a, b, level, axes);
      if (between) connected.push(other.id);
      points.push(...(between ?? []));
    }
    if (connected.length > 0) break;
  }
  return { connected, points };
}
