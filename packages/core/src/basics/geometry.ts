import { power } from './power.ts';

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

export function distance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += (a[j] - b[j]) * (a[j] - b[j]);
  return Math.sqrt(sum);
}

/** Stops adding once the sum has reached `limit`, which in a scan for neighbours is mostly at once. */
function squaredDistanceUpTo(a: readonly number[], b: readonly number[], limit: number): number {
  let sum = 0;
  for (let j = 0; j < a.length && sum < limit; j++) sum += (a[j] - b[j]) * (a[j] - b[j]);
  return sum;
}

export function isWithin(a: readonly number[], b: readonly number[], reach: number): boolean {
  return squaredDistanceUpTo(a, b, reach * reach) < reach * reach;
}

/** A copy that V8 stores as plain doubles. An array that came from another thread holds a pointer to each number. */
export function unboxed(point: readonly number[]): number[] {
  const copy: number[] = [];
  for (const u of point) copy.push(u);
  return copy;
}

/** The squared distance between two rows of a flat matrix. */
export function squaredRowDistance(rows: Float64Array, a: number, b: number, dimension: number): number {
  let sum = 0;
  for (let i = a * dimension, j = b * dimension, end = i + dimension; i < end; i++, j++) {
    const difference = rows[i] - rows[j];
    sum += difference * difference;
  }
  return sum;
}

/**
 * The indices of the `count` smallest finite measures among 0 … `total` − 1, smallest first. A measure may stop early
 * once it has reached `limit`.
 */
export function smallest(total: number, count: number, measure: (index: number, limit: number) => number): number[] {
  const indices: number[] = [];
  const measures: number[] = [];
  let limit = Infinity;
  for (let i = 0; i < total; i++) {
    const value = measure(i, limit);
    if (!(value < limit)) continue;
    let place = Math.min(indices.length, count - 1);
    for (; place > 0 && measures[place - 1] > value; place--) {
      measures[place] = measures[place - 1];
      indices[place] = indices[place - 1];
    }
    measures[place] = value;
    indices[place] = i;
    if (indices.length === count) limit = measures[count - 1];
  }
  return indices;
}

/** The `count` items nearest to a point, nearest first. */
export function nearest<T extends { point: number[] }>(items: readonly T[], point: number[], count: number): T[] {
  const from = unboxed(point);
  return smallest(items.length, count, (i, limit) => squaredDistanceUpTo(items[i].point, from, limit)).map(
    (i) => items[i],
  );
}

/** The usual gap between neighbours when `count` points fill the unit cube evenly. */
export function spacingOf(count: number, dimension: number): number {
  return power(Math.max(count, 1), -1 / dimension);
}
