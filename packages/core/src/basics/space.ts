import type { Axes } from './axes.ts';
import { clamp } from './geometry.ts';
import { type Levels, listed, stepped } from './space-levels.ts';
import { WideScale } from './wide-scale.ts';

export interface Variable {
  /** The name in expressions and results. */
  name: string;
  /** Both ends are included. Equal ends fix the variable. */
  bounds: [number, number];
  /** `log` spreads the search evenly over the orders of magnitude. The ends of a `periodic` range meet. A `boolean` is 0 or 1. */
  type: 'real' | 'integer' | 'log' | 'periodic' | 'boolean';
  /** It takes only the low end and whole steps up from there. */
  step?: number;
  /** The values that it may take. Numbers are in ascending order, and stand for themselves; a word stands as its index. */
  choices?: number[] | string[];
  /** Spread evenly although its range is wide. It says how stored points are read, and is no part of the problem. */
  linear?: true;
}

/** Whether it is searched on a `WideScale`. */
export function isWide({ type, bounds, step, choices, linear }: Variable): boolean {
  return type === 'real' && !step && !choices && !linear && WideScale.suits(...bounds);
}

/** The variables as the first release searched them. */
export function onLinearScale(variables: readonly Variable[]): Variable[] {
  return variables.map((variable) => (isWide(variable) ? { ...variable, linear: true } : variable));
}

/** Whether none of its values lies between two others. */
export function isUnordered({ type, choices }: Variable): boolean {
  return type === 'boolean' || typeof choices?.[0] === 'string';
}

/** A variable's value as a person or a program reads it. */
export function wordOf({ choices }: Variable, value: number): string | undefined {
  const word = choices?.[value];
  return typeof word === 'string' ? word : undefined;
}

/** Maps the unit cube, where all searching happens, to the user's variables. Fixed variables have no axis. */
export class Space {
  readonly dimension: number;
  /** For each axis, how many values a discrete variable has; 0 for a continuous one. */
  readonly levels: number[];
  private readonly axes: number[];
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;
  /** If every variable is real and in proportion to its axis: for each its low, its high and its origin. */
  private readonly linear: Float64Array | null;
  /** For the discrete axes whose values are not consecutive integers. */
  private readonly values: (Levels | undefined)[];
  private readonly scales: (WideScale | undefined)[];
  /** Where each variable is 0. Logarithms and angles have no such place, and get one a whole range away. */
  private readonly origins: number[];
  /** The user's own coordinates by their place on each axis: a round trip through the cube would change last digits. */
  private readonly exact: Map<number, number>[];

  constructor(
    private readonly variables: readonly Variable[],
    exactPoints: readonly number[][] = [],
  ) {
    this.axes = variables.flatMap(({ bounds }, i) => (bounds[0] < bounds[1] ? [i] : []));
    this.dimension = this.axes.length;
    this.lows = Float64Array.from(variables, ({ bounds }) => bounds[0]);
    this.highs = Float64Array.from(variables, ({ bounds }) => bounds[1]);
    this.values = this.axes.map((i) => valuesOf(variables[i]));
    this.levels = this.axes.map((i, axis) => {
      const whole = variables[i].type === 'integer' || isUnordered(variables[i]);
      return this.values[axis]?.count ?? (whole ? this.highs[i] - this.lows[i] + 1 : 0);
    });
    this.scales = this.axes.map((i) => (isWide(variables[i]) ? new WideScale(...variables[i].bounds) : undefined));
    this.origins = this.axes.map((i, axis) =>
      variables[i].type === 'real' && this.levels[axis] === 0 ? this.toUnit(axis, 0) + 0 : -1,
    );
    const isLinear =
      !this.scales.some(Boolean) &&
      !this.levels.some(Boolean) &&
      this.dimension === variables.length &&
      exactPoints.length === 0 &&
      variables.every(({ type }) => type === 'real');
    this.linear = isLinear
      ? Float64Array.from(variables.flatMap(({ bounds }, j) => [...bounds, this.origins[j]]))
      : null;
    this.exact = this.axes.map((i, axis) => new Map(exactPoints.map((x) => [this.toUnit(axis, x[i]), x[i]])));
  }

  /** All that a search is told of the variables. */
  describe(): Axes {
    const where = (test: (variable: Variable) => boolean): number[] =>
      this.axes.flatMap((i, axis) => (test(this.variables[i]) ? [axis] : []));
    const [periodic, unordered] = [where(({ type }) => type === 'periodic'), where(isUnordered)];
    const wide = where(isWide).map((axis): [number, number, number] => [
      axis,
      ...this.variables[this.axes[axis]].bounds,
    ]);
    return {
      levels: this.levels,
      origins: this.origins,
      spans: this.axes.map((i, axis) =>
        this.levels[axis] === 0 && this.variables[i].type === 'real' ? this.highs[i] - this.lows[i] : 0,
      ),
      ...(wide.length > 0 && { wide }),
      ...(periodic.length > 0 && { periodic }),
      ...(unordered.length > 0 && { unordered }),
    };
  }

  /** Writes the user's point for the cube's point that starts at `points[offset]`. */
  decodeInto(x: number[], points: ArrayLike<number>, offset: number): void {
    const { lows, dimension, linear } = this;
    if (linear) {
      // One list for all three numbers saves two lookups in the hottest loop of a cheap objective.
      for (let j = 0, at = 0; j < dimension; j++, at += 3) {
        const u = points[offset + j];
        x[j] = isAtOrigin(u, linear[at + 2]) ? 0 : interpolate(linear[at], linear[at + 1], u);
      }
      return;
    }
    for (let i = 0; i < lows.length; i++) x[i] = lows[i];
    for (let axis = 0; axis < dimension; axis++) x[this.axes[axis]] = this.fromUnit(axis, points[offset + axis]);
  }

  decode(points: ArrayLike<number>, offset = 0): number[] {
    const x: number[] = [];
    this.decodeInto(x, points, offset);
    return x;
  }

  /** For a real variable: how much it changes for each unit of its axis. */
  slopeAt(axis: number, u: number): number {
    const [low, high] = this.variables[this.axes[axis]].bounds;
    return this.scales[axis]?.slopeAt(u) ?? high - low;
  }

  encode(x: readonly number[]): number[] {
    return this.axes.map((i, axis) => this.toUnit(axis, x[i]));
  }

  private fromUnit(axis: number, u: number): number {
    const { bounds, type } = this.variables[this.axes[axis]];
    const [low, high] = bounds;
    if (type === 'periodic') u -= Math.floor(u);
    if (this.levels[axis] > 0) {
      const level = levelOf(u, this.levels[axis]);
      return this.values[axis]?.valueAt(level) ?? low + level;
    }
    const exact = this.exact[axis].get(u);
    if (exact !== undefined) return exact;
    if (isAtOrigin(u, this.origins[axis])) return 0;
    if (type === 'periodic') {
      const value = interpolate(low, high, u);
      return value < high ? value : low;
    }
    const scale = this.scales[axis];
    if (scale && u > 0 && u < 1) return clamp(scale.fromUnit(u), low, high);
    if (type === 'real' || u <= 0 || u >= 1) return interpolate(low, high, u);
    return clamp(Math.exp(interpolate(Math.log(low), Math.log(high), u)), low, high);
  }

  private toUnit(axis: number, value: number): number {
    const { bounds, type } = this.variables[this.axes[axis]];
    const [low, high] = bounds;
    if (this.levels[axis] > 0) return ((this.values[axis]?.nearest(value) ?? value - low) + 0.5) / this.levels[axis];
    if (type === 'periodic' && value === high) return 0;
    if (type === 'log') return (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low));
    return this.scales[axis]?.toUnit(value) ?? (value - low) / (high - low);
  }
}

function valuesOf({ bounds: [low, high], type, step, choices }: Variable): Levels | undefined {
  if (step) return stepped(low, high, step, type === 'periodic');
  return typeof choices?.[0] === 'number' ? listed(choices as number[]) : undefined;
}

/** A variable must be able to be exactly 0, and not only a rounding error, which a steep term could blow up. */
const isAtOrigin = (u: number, origin: number): boolean => u === origin && u > 0 && u < 1;

/** Gives exactly `high` at 1, and never leaves the bounds, whatever a solver or a remote job asks for. */
function interpolate(low: number, high: number, u: number): number {
  const value = low + u * (high - low);
  return u < 1 && value < high ? (u > 0 ? value : low) : high;
}

export function levelOf(u: number, levels: number): number {
  return clamp(Math.floor(u * levels), 0, levels - 1);
}

/** Moves discrete coordinates to the middle of their cell, so that equal solutions are equal points. */
export function snap(point: readonly number[], levels: readonly number[]): number[] {
  return point.map((u, j) => (levels[j] > 0 ? (levelOf(u, levels[j]) + 0.5) / levels[j] : u));
}
