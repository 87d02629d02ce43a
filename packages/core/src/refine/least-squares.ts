import { dot, factor, solveLower, solveUpper } from './cholesky.ts';

export interface DampedMove {
  move: number[];
  /** Whether the trust region held it back. */
  damped: boolean;
  /** Whether the Jacobian has full rank, so that the model has one minimum. */
  regular: boolean;
}

/**
 * The move p, about `radius` long at most, that minimises |r + J p| inside the unit cube. A variable that would leave
 * the cube is held at its face, and the others are solved for again.
 */
export function dampedLeastSquares(
  point: readonly number[],
  residuals: readonly number[],
  jacobian: readonly number[][],
  radius: number,
): DampedMove {
  const columns = point.map((_, j) => jacobian.map((row) => row[j]));
  const held = point.map(() => 0);
  let free = point.map((_, j) => j);
  for (;;) {
    const left = residuals.map((value, i) => value + dot(jacobian[i], held));
    const found = solveDamped(columns, free, left, radius);
    const reach = point.map((u, j) => u + found.move[j]);
    // The first to reach a face is the surest to stay there.
    const shares = free.map((j) =>
      reach[j] < 0 || reach[j] > 1 ? ((reach[j] > 1 ? 1 : 0) - point[j]) / found.move[j] : Infinity,
    );
    const first = Math.min(...shares);
    if (first === Infinity) return { ...found, move: found.move.map((entry, j) => entry + held[j]) };
    free.forEach((j, i) => shares[i] <= first && (held[j] = (reach[j] > 1 ? 1 : 0) - point[j]));
    free = free.filter((_, i) => shares[i] > first);
  }
}

/** The same in the free variables alone, and without bounds. The damping is found by Moré's iteration. */
function solveDamped(columns: number[][], free: number[], residuals: number[], radius: number): DampedMove {
  const descent = columns.map((column) => -dot(column, residuals));
  const n = free.length;
  const normal = new Float64Array(n * n);
  let largest = 0;
  for (let i = 0; i < n; i++) {
    for (let k = 0; k <= i; k++) normal[i * n + k] = dot(columns[free[i]], columns[free[k]]);
    largest = Math.max(largest, normal[i * n + i]);
  }

  const move = columns.map(() => 0);
  let [damping, regular, damped] = [0, true, false];
  for (let tries = 0; tries < 30 && largest > 0; tries++) {
    const lower = normal.slice();
    for (let i = 0; i < n; i++) lower[i * n + i] += damping;
    if (!factor(lower, n)) {
      regular = false;
      damping = Math.max(100 * damping, 1e-12 * largest);
      continue;
    }
    const solution = solveUpper(
      lower,
      solveLower(
        lower,
        Float64Array.from(free, (j) => descent[j]),
      ),
    );
    free.forEach((j, i) => (move[j] = solution[i]));
    const length = Math.sqrt(dot(solution, solution));
    if (!(length > 1.1 * radius)) break;
    const shaped = solveLower(lower, solution);
    damping += ((length * length) / dot(shaped, shaped)) * (length / radius - 1);
    damped = true;
  }
  return { move, damped, regular };
}
