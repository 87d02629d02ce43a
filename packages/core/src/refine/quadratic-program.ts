import { dot } from './cholesky.ts';

/** The linear inequality `normal` · p ≤ `bound`. */
export interface HalfSpace {
  normal: number[];
  bound: number;
}

const MOST_SWEEPS = 200;

/** A square matrix, flat and row by row, times a vector. */
export function multiply(matrix: readonly number[], vector: readonly number[]): number[] {
  const n = vector.length;
  return vector.map((_, i) => {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += matrix[i * n + j] * vector[j];
    return sum;
  });
}

/**
 * The move p from `point` that minimises g · p + ½ pᵀ H⁻¹ p within the half-spaces and the unit cube, by Hildreth's
 * ascent on the dual. Without `inverse`, H is the identity. `multipliers` are those of the half-spaces, and `pushes`
 * those of the cube's faces, positive at an upper face.
 */
export function constrainedMove(
  point: readonly number[],
  gradient: readonly number[],
  inverse: readonly number[] | null,
  halfSpaces: readonly HalfSpace[],
): { move: number[]; multipliers: number[]; pushes: number[] } {
  const n = point.length;
  const shaped = (vector: readonly number[]): number[] => (inverse ? multiply(inverse, vector) : [...vector]);
  const move = shaped(gradient).map((entry) => -entry);
  const ways = halfSpaces.map(({ normal }) => shaped(normal));
  const reaches = halfSpaces.map(({ normal }, i) => dot(normal, ways[i]));
  const multipliers = halfSpaces.map(() => 0);
  const pushes = point.map(() => 0);
  for (let sweep = 0, settled = false; sweep < MOST_SWEEPS && !settled; sweep++) {
    settled = true;
    halfSpaces.forEach(({ normal, bound }, i) => {
      const change = Math.max(-multipliers[i], (dot(normal, move) - bound) / reaches[i]);
      if (!(Math.abs(change) > 1e-12 * multipliers[i] && change < Infinity)) return;
      multipliers[i] += change;
      for (let j = 0; j < n; j++) move[j] -= change * ways[i][j];
      settled = false;
    });
    for (let axis = 0; axis < n; axis++) {
      const diagonal = inverse ? inverse[axis * n + axis] : 1;
      const free = point[axis] + move[axis] + pushes[axis] * diagonal;
      const change = (free > 1 ? free - 1 : Math.min(free, 0)) / diagonal - pushes[axis];
      if (!(Math.abs(change) > 1e-12 * Math.abs(pushes[axis]))) continue;
      pushes[axis] += change;
      if (inverse) for (let j = 0; j < n; j++) move[j] -= change * inverse[axis * n + j];
      else move[axis] -= change;
      settled = false;
    }
  }
  pushes.forEach((push, j) => push !== 0 && (move[j] = (push > 0 ? 1 : 0) - point[j]));
  return { move, multipliers, pushes };
}
