import { clamp, dot, type Sample } from '@skerry/core';
import type { SearchPlan } from '../plan.ts';
import { LOCAL_SEARCH, NEWTON } from '../tuning.ts';
import type { Start } from './solver.ts';

export function suitsDifferences({ smoothing }: Start, { levels, noisy }: SearchPlan): boolean {
  const few = levels.length <= NEWTON.mostDimensions && levels.every((count) => count <= LOCAL_SEARCH.mostLevels);
  return !smoothing && !noisy && few && levels.includes(0);
}

/** A point beside `point` on each axis, inside the cube. A negative spacing goes the other way. */
export function stencil(point: number[], spacings: readonly number[]): number[][] {
  return point.map((u, axis) => {
    const ahead = u + spacings[axis];
    return point.with(axis, ahead >= 0 && ahead <= 1 ? ahead : u - 2 * spacings[axis]);
  });
}

/** For each of the numbers that `read` gives of a sample, its gradient by the differences over a stencil. */
export function jacobianOf(centre: Sample, beside: readonly Sample[], read: (sample: Sample) => number[]): number[][] {
  const columns = beside.map(read);
  return read(centre).map((value, i) =>
    beside.map(({ point }, axis) => (columns[axis][i] - value) / (point[axis] - centre.point[axis])),
  );
}

export const lengthOf = (vector: readonly number[]): number => Math.sqrt(vector.reduce((sum, v) => sum + v * v, 0));

export function moved(point: readonly number[], move: readonly number[], share = 1): number[] {
  return point.map((u, j) => clamp(u + share * move[j], 0, 1));
}

/** Broyden's update: each row of a Jacobian is made to fit the change that a move has just shown. */
export function broyden(
  jacobian: readonly number[][],
  from: Sample,
  to: Sample,
  read: (sample: Sample) => number[],
): number[][] {
  const move = to.point.map((u, j) => u - from.point[j]);
  const [before, after, square] = [read(from), read(to), dot(move, move)];
  return jacobian.map((row, i) => {
    const surprise = (after[i] - before[i] - dot(row, move)) / square;
    return row.map((entry, j) => entry + surprise * move[j]);
  });
}
