import type { Evaluating, Sample } from '../basics/batch.ts';
import { clamp } from '../basics/geometry.ts';
import * as v from '../linalg/vectors.ts';
import { bare, type Chart } from '../local/chart.ts';
import { ownGradient } from '../local/derivatives.ts';
import { measureNoise, obliqueLine } from '../local/noise.ts';
import { scalesAt } from '../local/scales.ts';
import type { Certificate, Examination } from './certificate.ts';
import { fitsParabola } from './gradient-model.ts';
import { PROBE_LENGTH, SIGNAL } from './local-model.ts';

const MOST_PRODUCTS = 60;
/** The share of the right-hand side that may be left when the equations count as solved. */
const RESIDUAL = 1e-3;

/** What conjugate gradients have made of Newton's equations. */
interface Solution {
  step: number[];
  solved: boolean;
  /** The least curvature met, for a move of length 1, and its direction. */
  curvature: number;
  direction: number[];
}

/**
 * For more variables than a matrix can hold, where the objective gives its gradient. Newton's equations are solved by
 * conjugate gradients, with a difference of two gradients for each product with the Hessian (Nocedal and Wright, 2006,
 * algorithm 7.1). It sees the curvature only along the directions that this leads to.
 */
export function* examineByGradients(chart: Chart, sample: Sample): Evaluating<Examination> {
  const at = chart.place(sample);
  const { low, high } = chart;
  const gradient = ownGradient(chart, at);
  const unknown = { best: sample, levelTolerance: 0 };
  if (!gradient) return unknown;
  const scales = scalesAt(chart, at.x);
  const widths = chart.widthsAt(at.x);
  const line = obliqueLine(chart, at.x, scales);
  const [noise] = yield* measureNoise(chart, at, line);
  const length =
    clamp(Math.sqrt(noise / Math.abs(at.fitness) || 0), PROBE_LENGTH, 1e-3) * v.maxNorm(v.over(scales, widths));
  // From here on lengths are in the cube. A variable within a probe's length of a bound is held.
  const units = widths.map((width, j) => (Math.min(at.x[j] - low[j], high[j] - at.x[j]) > length * width ? width : 0));
  const slopes = v.times(gradient, units);

  const solve = function* (right: number[]): Evaluating<Solution | undefined> {
    const solution = { step: v.scaled(right, 0), solved: false, curvature: Infinity, direction: right };
    let [residual, p] = [right, right];
    for (let k = 0; k < MOST_PRODUCTS && v.norm(residual) > RESIDUAL * v.norm(right); k++) {
      const share = length / v.maxNorm(p);
      const move = v.scaled(v.times(p, units), share);
      const probe = yield* chart.evaluateOne(v.add(at.x, move));
      const there = ownGradient(chart, probe);
      if (!there || !fitsParabola(at, probe, [v.dot(gradient, move), v.dot(there, move)], noise)) return undefined;
      const product = v.scaled(v.times(v.subtract(there, gradient), units), 1 / share);
      const curvature = v.dot(p, product) / v.dot(p, p);
      if (curvature < solution.curvature) Object.assign(solution, { curvature, direction: p });
      if (!(curvature > 0)) return solution;
      const alpha = v.dot(residual, residual) / v.dot(p, product);
      const next = v.add(residual, product, -alpha);
      solution.step = v.add(solution.step, p, alpha);
      [residual, p] = [next, v.add(next, p, v.dot(next, next) / v.dot(residual, residual))];
    }
    return { ...solution, solved: v.norm(residual) <= RESIDUAL * v.norm(right) };
  };
  const newton = yield* solve(v.scaled(slopes, -1));
  // At a saddle the gradient may have no part along the way down, so an arbitrary direction is followed too.
  const arbitrary = yield* solve(units.map((unit, j) => (unit > 0 ? Math.sin(1 + j * j) : 0)));
  if (!newton || !arbitrary) return unknown;
  const { curvature, direction } = newton.curvature < arbitrary.curvature ? newton : arbitrary;
  const resolution = Math.max(
    curvature > 0 && curvature < Infinity ? (curvature * length * length) / 2 : 0,
    SIGNAL * noise,
  );

  // A held variable is moved onto the bound that it presses against, or off the one that it does not.
  const toBounds = gradient.map((slope, j) =>
    units[j] > 0 ? 0 : clamp(at.x[j] - Math.sign(slope) * length * widths[j], low[j], high[j]) - at.x[j],
  );
  const step = v.add(v.times(newton.step, units), toBounds);
  const way = v.scaled(v.times(direction, units), 1e-3 / v.maxNorm(direction));
  const moves = curvature > 0 ? [step] : [step, way, v.scaled(way, -1)];
  const tried = yield* chart.evaluate(moves.map((move) => v.add(at.x, move)));
  const best = tried.reduce((top, next) => (next.fitness > top.fitness ? next : top), at);
  const radius = curvature > 0 ? Math.max(3 * length, 10 * Math.sqrt((2 * resolution) / curvature)) : 3 * length;
  const whole = newton.solved && curvature > 0;
  const certificate: Certificate = {
    evidence: whole ? 'derivatives' : 'probes',
    predictedGain: -v.dot(slopes, newton.step) / 2 - v.dot(gradient, toBounds),
    actualGain: best.fitness - at.fitness,
    resolution,
    error: 10 * noise + (whole ? 2 : 100) * resolution,
    radii: chart.anchor.map((_, axis) => (chart.held.includes(axis) ? 0 : Math.min(radius, 1e-3))),
    curvatures: chart.anchor.map(() => null),
  };
  return { best: bare(best), certificate, levelTolerance: 0 };
}
