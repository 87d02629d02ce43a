import { type Budget, evaluate, type Evaluating, factor, type Sample, solveLower, solveUpper } from '@skerry/core';
import { identity } from './bfgs.ts';

/** Second differences round a point. Plain data. */
export interface Hessian {
  spacings: number[];
  diagonal: number[];
  /** The entries below the diagonal, row by row, as far as they are measured. */
  mixed: number[];
}

/** How many times its own error the least curvature must be. */
const LEAST_SIGNAL = 10;

/** The axes on which there is room for a difference on both sides. */
function innerAxes(point: number[], { spacings }: Hessian): number[] {
  return point.flatMap((u, j) => (u >= spacings[j] && u + spacings[j] <= 1 ? [j] : []));
}

export function pairsLeft(point: number[], hessian: Hessian): number[][] {
  const axes = innerAxes(point, hessian);
  return axes.flatMap((a, i) => axes.slice(0, i).map((b) => [a, b])).slice(hessian.mixed.length);
}

/** Measures as many more of the mixed entries as the budget affords. */
export function* measureMixed({ point, fitness }: Sample, hessian: Hessian, budget: Budget): Evaluating<Hessian> {
  const { spacings: h, diagonal } = hessian;
  const pairs = pairsLeft(point, hessian).slice(0, Math.floor(budget.left / 2));
  const corners = pairs.flatMap(([a, b]) =>
    [1, -1].map((sign) => point.with(a, point[a] + sign * h[a]).with(b, point[b] + sign * h[b])),
  );
  const samples = yield* evaluate(corners, budget);
  const mixed = pairs.map(([a, b], k) => {
    const bend = 2 * fitness - samples[2 * k].fitness - samples[2 * k + 1].fitness;
    return (bend - diagonal[a] * h[a] * h[a] - diagonal[b] * h[b] * h[b]) / (2 * h[a] * h[b]);
  });
  return { ...hessian, mixed: [...hessian.mixed, ...mixed] };
}

/** The inverse on the inner axes, and zero elsewhere. Null unless the ground clearly bends up in every direction. */
export function inverseOf(point: number[], hessian: Hessian, noise: number): number[] | null {
  const { spacings: h, diagonal, mixed } = hessian;
  const axes = innerAxes(point, hessian);
  const [n, size] = [point.length, axes.length];
  const lower = new Float64Array(size * size);
  let next = 0;
  axes.forEach((a, i) => {
    for (let k = 0; k < i; k++) lower[i * size + k] = mixed[next++];
    lower[i * size + i] = diagonal[a];
  });
  const lessError = lower.slice();
  axes.forEach((a, i) => {
    const error = noise / (h[a] * h[a]) + (Math.abs(diagonal[a]) * Number.EPSILON) / h[a];
    lessError[i * size + i] -= LEAST_SIGNAL * error;
  });
  if (!factor(lessError, size) || !factor(lower, size)) return null;
  const inverse = identity(n, 0);
  axes.forEach((a, i) => {
    const unit = Float64Array.from(axes, (_, k) => Number(k === i));
    solveUpper(lower, solveLower(lower, unit)).forEach((entry, k) => (inverse[a * n + axes[k]] = entry));
  });
  return inverse;
}
