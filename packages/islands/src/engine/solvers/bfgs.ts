import { dot, multiply } from '@skerry/core';
import { NEWTON } from '../tuning.ts';
import { lengthOf } from './differences.ts';

/** The BFGS update of an inverse Hessian, by a move and the change in the gradient over it. Null is no estimate yet. */
export function updatedInverse(before: number[] | null, move: number[], change: number[]): number[] | null {
  const n = move.length;
  const curvature = dot(move, change);
  // The ground bends the wrong way, so longer moves are safe to try.
  if (!(curvature > 1e-10 * lengthOf(move) * lengthOf(change))) return before && before.map((entry) => 2 * entry);
  let inverse = before ?? identity(n, dot(move, move) / curvature);
  // BFGS is quick to unlearn too flat a model, but slow to unlearn too sharp a one (Al-Baali's self-scaling).
  const scaling = Math.min(curvature / dot(change, multiply(inverse, change)), NEWTON.mostScaling);
  if (scaling > 1) inverse = inverse.map((entry) => scaling * entry);
  const shaped = multiply(inverse, change);
  const weight = (1 + dot(change, shaped) / curvature) / curvature;
  const next = inverse.slice();
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      next[i * n + j] += weight * move[i] * move[j] - (move[i] * shaped[j] + shaped[i] * move[j]) / curvature;
    }
  }
  return next;
}

export function identity(n: number, scale: number): number[] {
  const matrix = new Array<number>(n * n).fill(0);
  for (let i = 0; i < n; i++) matrix[i * n + i] = scale;
  return matrix;
}

/** Where a parabola has its minimum, as a share of a move whose slope promised one gain and which made another. */
export function lineMinimum(promised: number, gained: number): number {
  return gained < promised ? promised / (2 * (promised - gained)) : Infinity;
}
