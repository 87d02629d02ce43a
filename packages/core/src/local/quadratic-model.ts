import type { Sample } from '../basics/batch.ts';
import { power } from '../basics/power.ts';
import { factor, gram, solveLower, solveUpper } from '../linalg/cholesky.ts';
import { dot } from '../linalg/vectors.ts';

/** As a share of the samples' variation. */
const MOST_MISFIT = 0.05;
/** In standard deviations of the samples. */
const FARTHEST_TOP = 3;

/** The top of a quadratic that fits the samples well. */
export interface QuadraticTop {
  point: number[];
  /** M, row by row, such that the model falls by |z|²/2 at `point` + M z. */
  shape: Float64Array;
  /** The standard deviations of the samples' fitness, and of the model's errors. */
  variation: number;
  error: number;
}

const coefficientsIn = (n: number): number => ((n + 1) * (n + 2)) / 2;

/** How many samples a fit takes: enough more than its coefficients to show a bad fit. */
export function samplesToFit(dimension: number): number {
  return Math.ceil(1.3 * coefficientsIn(dimension)) + 4;
}

/** Least squares. Undefined unless the fit is close and has a top near the samples. */
export function fitQuadratic(samples: readonly Sample[]): QuadraticTop | undefined {
  const n = samples[0].point.length;
  const count = samples.length;
  const centre = samples[0].point.map((_, j) => samples.reduce((sum, { point }) => sum + point[j], 0) / count);
  const level = samples.reduce((sum, { fitness }) => sum + fitness, 0) / count;
  const heights = samples.map(({ fitness }) => fitness - level);
  const variation = Math.hypot(...heights) / Math.sqrt(count);

  // Whitened, the samples of a narrow valley are as easy to fit as those of a round hill.
  const offsets = rowsOf(count, n);
  samples.forEach(({ point }, i) => {
    for (let j = 0; j < n; j++) offsets[i][j] = point[j] - centre[j];
  });
  const axes = gram(offsets).map((sum) => sum / count);
  if (!(variation > 0) || !factor(axes, n)) return undefined;
  const terms = rowsOf(count, coefficientsIn(n));
  offsets.forEach((offset, i) => writeTerms(solveLower(axes, offset), terms[i]));
  const normal = gram(terms);
  if (!factor(normal, terms[0].length)) return undefined;
  const moments = new Float64Array(terms[0].length);
  terms.forEach((row, i) => {
    const height = heights[i] / variation;
    for (let k = 0; k < row.length; k++) moments[k] += row[k] * height;
  });
  const weights = solveUpper(normal, solveLower(normal, moments));
  const misfit =
    Math.hypot(...terms.map((row, i) => dot(row, weights) - heights[i] / variation)) /
    Math.sqrt(count - weights.length);
  if (!(misfit < MOST_MISFIT)) return undefined;

  const curvature = new Float64Array(n * n);
  for (let i = 0, k = n + 1; i < n; i++)
    for (let j = 0; j <= i; j++) curvature[i * n + j] = (i === j ? -2 : -1) * weights[k++];
  if (!factor(curvature, n)) return undefined;
  const top = solveUpper(curvature, solveLower(curvature, weights.slice(1, n + 1)));
  if (dot(top, top) > power(FARTHEST_TOP, 2) * n) return undefined;

  const rows = centre.map((_, i) => axes.slice(i * n, (i + 1) * n));
  const point = centre.map((u, i) => u + dot(rows[i], top));
  const shape = new Float64Array(n * n);
  rows.forEach((row, i) =>
    shape.set(
      solveLower(curvature, row).map((entry) => entry / Math.sqrt(variation)),
      i * n,
    ),
  );
  // The model is less sure of a top that lies outside its samples.
  return { point, shape, variation, error: misfit * variation * (1 + dot(top, top) / n) };
}

/** Views of one buffer, which is quicker to allocate than one for each. */
function rowsOf(count: number, length: number): Float64Array[] {
  const buffer = new ArrayBuffer(8 * count * length);
  const rows: Float64Array[] = [];
  for (let i = 0; i < count; i++) rows.push(new Float64Array(buffer, 8 * i * length, length));
  return rows;
}

/** 1, then each uᵢ, then each uᵢuⱼ with j ≤ i. */
function writeTerms(u: Float64Array, terms: Float64Array): void {
  terms[0] = 1;
  for (let i = 0, k = u.length + 1; i < u.length; i++) {
    terms[i + 1] = u[i];
    for (let j = 0; j <= i; j++) terms[k++] = u[i] * u[j];
  }
}
