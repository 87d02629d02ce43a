import type { Evaluating, Sample } from '../basics/batch.ts';
import { power } from '../basics/power.ts';
import { QR } from '../linalg/qr.ts';
import { singularValues } from '../linalg/singular-values.ts';
import * as v from '../linalg/vectors.ts';
import { bare, type Chart } from '../local/chart.ts';
import { differenceSteps, differentiate } from '../local/derivatives.ts';
import { constraintCount, residualsOf } from '../local/evaluation.ts';
import { residualSizes } from '../local/levenberg-marquardt.ts';
import { measureNoise, obliqueLine } from '../local/noise.ts';
import { scalesAt } from '../local/scales.ts';
import type { Certificate, FitCovariance } from './certificate.ts';

/** With columns of length 1, a singular value below this is 0. A variable takes part in its vector with more than this. */
const [SINGULAR, TAKES_PART] = [1e-9, 1e-3];

/**
 * (JᵀJ)⁻¹ at a least-squares fit, over the directions that the bounds and active constraints leave open and the data
 * determine. The Jacobian is exact to second order, by Richardson's extrapolation, and so also gives the fit its last digits.
 */
export function* measureFit(
  chart: Chart,
  sample: Sample,
  certificate: Certificate,
  sensitivities?: v.Vector,
): Evaluating<{ best: Sample; fit: FitCovariance } | undefined> {
  let at = chart.place(sample);
  const scales = scalesAt(chart, at.x, sensitivities);
  const rough = yield* differentiate(chart, at, differenceSteps(chart, at.x, scales, 1e-11));
  if (!rough) return undefined;
  const noise = (yield* measureNoise(chart, at, obliqueLine(chart, at.x, scales))).slice(1 + constraintCount(at));
  const relativeNoise = v.norm(noise) / v.norm(residualSizes(rough.jacobian, scales));
  const noisy = relativeNoise > 1e-13;
  const steps = differenceSteps(chart, at.x, scales, noisy ? power(relativeNoise, 2 / 3) : 1e-11);
  const near = noisy ? yield* differentiate(chart, at, steps) : rough;
  const far = yield* differentiate(chart, at, v.scaled(steps, 2));
  if (!near || !far) return undefined;
  const jacobian = near.jacobian.map((column, j) => v.subtract(v.scaled(column, 2), far.jacobian[j]));

  // From here on, each variable is in the unit that gives its column the length 1.
  const n = chart.dimension;
  const units = jacobian
    .map((column, j) => 1 / v.norm(column) || scales[j])
    .map((unit, j) => (unit < Infinity ? unit : scales[j]));
  const bounds = at.x.flatMap((x, j) => (x === chart.low[j] || x === chart.high[j] ? [v.unit(n, j)] : []));
  const normals = (certificate.active ?? []).map(({ index }) => v.times(near.normals[index], units));
  const held = new QR([...bounds, ...normals.map((normal) => v.scaled(normal, 1 / v.norm(normal)))], 1e-6);
  const open = Array.from({ length: n - held.rank }, (_, k) => held.basisVector(held.rank + k, n));
  const zeros = v.filled(residualsOf(at).length, 0);
  const columns = open.map((direction) => v.combine(zeros, jacobian, v.times(direction, units)));
  const modes = singularValues(columns).map(({ value, vector }) => ({
    value,
    vector: v.combine(v.filled(n, 0), open, vector),
  }));
  const endsAtBound = bounds.length > 0 && modes.every(({ value }) => value > 1e3 * SINGULAR);
  const rank = Math.min(
    modes.filter(({ value }) => value > SINGULAR).length,
    modes.length - (endsAtBound ? 0 : (certificate.dimension ?? 0)),
  );
  const [kept, dropped] = [modes.slice(0, rank), modes.slice(rank)];
  const roots = kept.map(({ value, vector }) => v.scaled(v.times(vector, units), 1 / value));

  const pull = jacobian.map((column) => v.dot(column, residualsOf(at)));
  const step = v.combine(
    v.filled(n, 0),
    roots,
    roots.map((root) => -v.dot(root, pull)),
  );
  if (!noisy && normals.length === 0 && v.maxNorm(v.over(step, scales)) < 1e-4) {
    const trial = yield* chart.evaluateOne(v.add(at.x, step));
    // So near the fit, the sum of squares no longer tells the better point.
    if (trial.fitness >= at.fitness - certificate.error / 10) at = trial;
  }

  const widths = chart.widthsAt(at.x);
  const determined = chart.free.filter(
    (_, j) =>
      v.norm(kept.map(({ vector }) => vector[j])) > 1e-9 &&
      dropped.every(({ vector }) => Math.abs(vector[j]) < TAKES_PART),
  );
  const factors = determined.map((axis) =>
    roots.map((root) => root[chart.free.indexOf(axis)] / widths[chart.free.indexOf(axis)]),
  );
  const deviations = factors.map(v.norm);
  const correlations = factors.map((a, i) =>
    factors.map((b, k) => (i === k ? 1 : v.dot(v.scaled(a, 1 / deviations[i]), v.scaled(b, 1 / deviations[k])))),
  );
  return { best: bare(at), fit: { axes: determined, deviations, correlations, rank } };
}
