import { clamp } from '../basics/geometry.ts';
import { norm, times, type Vector } from '../linalg/vectors.ts';
import type { Chart } from './chart.ts';

/** Each variable's distance from 0. One that is far from 0 in a narrow range counts as the range. */
export function magnitudesAt(chart: Chart, x: Vector): number[] {
  return x.map((entry, j) => Math.min(Math.abs(entry - chart.origins[j]), chart.high[j] - chart.low[j]));
}

/**
 * Each variable's own scale at a point, to which steps and tolerances are relative. It is the variable's magnitude,
 * unless that happens to be near 0. Then it is a share of the move that matters as much as the others' magnitudes do,
 * going by `sensitivities`: the lengths of the Jacobian's columns, or the roots of the curvatures.
 */
export function scalesAt(chart: Chart, x: Vector, sensitivities?: Vector): number[] {
  const widths = chart.widthsAt(x);
  const magnitudes = magnitudesAt(chart, x);
  const weights = sensitivities ?? widths.map((width) => 1 / width);
  const size = Math.max(norm(times(weights, magnitudes)), 1e-3 * Math.min(...times(weights, widths)));
  return magnitudes.map((magnitude, j) => {
    const matching = (0.1 * size) / weights[j];
    return Math.max(magnitude, clamp(matching >= 0 ? matching : Infinity, 1e-6 * widths[j], 0.1 * widths[j]));
  });
}

/** The least move of each coordinate that is sure to change its variable. */
export function resolutionsAt(chart: Chart, x: Vector): number[] {
  return chart.widthsAt(x).map((width, j) => 2 * Number.EPSILON * Math.max(width, Math.abs(x[j] - chart.origins[j])));
}
