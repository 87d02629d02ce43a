import { Chart, Random, UNDEFINED } from '../../packages/core/src/index.ts';
import { drive, prepare } from './search.ts';

/** A problem as a solver or a certificate sees it, at the user's point `x`. `run` drives some work on it. */
export function atPoint(options, x, varies = 'real') {
  const { plan, evaluator, space } = prepare(options);
  const counted = { evaluations: 0 };
  const run = (work) =>
    drive(work, { fill: (batch, ...rows) => ((counted.evaluations += batch.count), evaluator.fill(batch, ...rows)) });
  const chart = new Chart(plan, space.encode(x), varies);
  return { chart, space, run, counted, sample: () => run(chart.evaluateOne(chart.coordinatesOf(chart.anchor))) };
}

/** Runs a solver from `x` to its end. */
export function solve(solver, options, x, more = {}) {
  const { chart, space, run, counted } = atPoint(options, x, solver.varies);
  const start = { point: chart.anchor, fitness: UNDEFINED, stepSize: 0.05, offspring: 8, ...more };
  const state = solver.begin(start, chart, new Random('solver').save());
  const iterate = solver.resume(state, chart);
  let ending;
  while (!ending && counted.evaluations < 50_000) ending = run(iterate());
  return {
    ending,
    x: space.decode(state.best.point),
    value: -state.best.fitness,
    evaluations: counted.evaluations,
    best: state.best,
  };
}
