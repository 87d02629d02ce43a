import type { Evaluating } from '../basics/batch.ts';
import { QR } from '../linalg/qr.ts';
import { add, dot, maxNorm, norm, over, scaled, type Vector } from '../linalg/vectors.ts';
import type { Chart } from './chart.ts';
import { type Evaluation, outputsOf } from './evaluation.ts';

/** Shares of the line. They are uneven, so that no periodic error can pass for a smooth one. */
const SHARES = [0, 0.131, 0.3137, 0.4643, 0.6781, 0.8209, 1];
const CUBIC = new QR([0, 1, 2, 3].map((degree) => SHARES.map((t) => [1, t, t * t, t * t * t][degree])));
/** Weights that give 0 for every cubic, and so leave only the noise. */
const CONTRASTS = SHARES.slice(4).map((_, k) => CUBIC.basisVector(4 + k, SHARES.length));
/** As a share of the cube. */
const LONGEST_LINE = 0.02;

/** A line's length, as a share of the variables' scales. */
export const NOISE_LINE = 1e-6;

/** Unequal shares of the scales, toward the middle of the box. */
export function obliqueLine({ low, high }: Chart, x: Vector, scales: Vector): number[] {
  return scales.map((scale, j) => (NOISE_LINE * scale * (2 * x[j] < low[j] + high[j] ? 1 : -1)) / Math.sqrt(j + 1));
}

/**
 * The standard deviation of each output's numerical noise: what a cubic cannot explain of its values along a short
 * line. As in Moré and Wild (2011), the line `grows` while most values are equal, since those of a program that
 * prints few digits change only in steps. It is never less than rounding.
 */
export function* measureNoise(chart: Chart, at: Evaluation, line: Vector, grows = true): Evaluating<number[]> {
  const centre = outputsOf(at);
  const rounding = centre.map((value) => Number.EPSILON * Math.abs(value));
  const widths = chart.widthsAt(at.x);
  for (; maxNorm(line) > 0 && maxNorm(over(line, widths)) <= LONGEST_LINE; line = scaled(line, 100)) {
    const samples = yield* chart.evaluate(SHARES.slice(1).map((share) => add(at.x, line, share)));
    const outputs = [centre, ...samples.map((sample) => outputsOf(sample, at))];
    if (!outputs.every((row) => row.every(Number.isFinite))) break;
    const distinct = new Set(outputs.map(([value]) => value)).size;
    const varied = outputs.some(([value]) => value !== centre[0] && Math.abs(value - centre[0]) <= 64 * rounding[0]);
    if (grows && 2 * distinct < SHARES.length && !varied && at.fitness === -centre[0]) continue;
    return centre.map((value, i) => {
      const changes = outputs.map((row) => row[i] - value);
      const misfit = norm(CONTRASTS.map((weights) => dot(weights, changes))) / Math.sqrt(CONTRASTS.length);
      const typical = i === 0 ? Math.max(typicalChange(changes), rounding[i]) : Infinity;
      // One jump is no noise. Near a discontinuity it would excuse anything.
      return Math.max(misfit > 100 * typical ? 0 : misfit, rounding[i]);
    });
  }
  return rounding;
}

/** The median change from one point of the line to the next. */
function typicalChange(values: Vector): number {
  const changes = values.slice(1).map((value, k) => Math.abs(value - values[k]));
  return changes.sort((a, b) => a - b)[changes.length >> 1];
}
