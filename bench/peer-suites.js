// Problems from outside, on which the search is compared with the best peer by the evaluations that each needs.
// At each evaluation a case's objective tells `reached` whether the suite's own definition is met.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileExpression } from '../packages/islands/src/runtime/objectives/expression/compile.ts';
import { cube } from '../test/support/search.ts';
import CONSTRAINED from './constrained.json' with { type: 'json' };
import COSTLY from './costly.json' with { type: 'json' };

const namesFor = (bounds, letter = 'x') => bounds.map((_, i) => `${letter}${i + 1}`);

/** Each global minimum must be the nearest one to some point within 1e-3 of the best value. */
function costly({ name, bounds, objective, best, minima, mlsl }) {
  const f = compileExpression(objective, namesFor(bounds));
  const nearestTo = (x) => {
    const gaps = minima.map((minimum) => Math.hypot(...minimum.map((value, j) => value - x[j])));
    return gaps.indexOf(Math.min(...gaps));
  };
  return {
    name,
    peer: mlsl,
    options(reached) {
      const found = new Set();
      const watched = (x) => {
        const value = f(x);
        reached(value <= best + 1e-3 && found.add(nearestTo(x)).size === minima.length);
        return value;
      };
      return { objective: watched, bounds, budget: 10_000 };
    },
    score: ({ peaks }) =>
      new Set(peaks.filter(({ global, value }) => global && value <= best + 1e-3).map(({ x }) => nearestTo(x))).size /
      minima.length,
  };
}

/** One simulation gives the value and all constraints. With `asFormulas` they are checked before it instead. */
function constrained({ name, bounds, objective, inequalities, equalities, steps, target, slsqp }, asFormulas) {
  const names = namesFor(bounds);
  const [[f], gs, hs] = [[objective], inequalities, equalities].map((texts) =>
    texts.map((text) => compileExpression(text, names)),
  );
  const variables = bounds.map((range, i) => ({
    name: names[i],
    bounds: range,
    type: 'real',
    ...(steps?.[i] && { step: steps[i] }),
  }));
  const simulate = (x) => ({ value: f(x), constraints: gs.map((g) => g(x)), equalities: hs.map((h) => h(x)) });
  const meets = ({ value, constraints, equalities }) =>
    value <= target && constraints.every((g) => g <= 0) && equalities.every((h) => Math.abs(h) <= 1e-4);
  const formulas = [...inequalities.map((text) => `${text} <= 0`), ...equalities.map((text) => `${text} == 0`)];
  return {
    name,
    peer: slsqp,
    options: (reached) => ({
      variables,
      budget: 20_000,
      objective: (x) => (reached(meets(simulate(x))), asFormulas ? f(x) : simulate(x)),
      constraints: asFormulas ? formulas : [],
    }),
    score: ({ peaks: [top] }) => Number(top !== undefined && meets(simulate(top.x))),
  };
}

function nist(problem, box) {
  const { name, columns, rows, model, response, certified, twins, boxes, scipy } = problem;
  const bounds = boxes[box];
  const residual = compileExpression(`(${model}) - (${response})`, [...namesFor(bounds, 'b'), ...columns]);
  const target = certified.rss * (1 + 1e-6) + 1e-20;
  const inside = twins.filter((twin) => twin.every((b, j) => b >= bounds[j][0] && b <= bounds[j][1]));
  const isAt = (twin, x) => twin.every((b, j) => Math.abs(x[j] - b) <= 1e-3 * Math.abs(b));
  return {
    name: `${name} ${box}`,
    peer: scipy[box],
    twins: inside.length,
    options: (reached) => ({
      bounds,
      residuals(b) {
        const values = [...b, ...rows[0]];
        const residuals = rows.map((row) => {
          for (let k = 0; k < row.length; k++) values[b.length + k] = row[k];
          return residual(values);
        });
        reached(residuals.reduce((sum, r) => sum + r * r, 0) <= target);
        return residuals;
      },
    }),
    score: ({ peaks: [top] }) => Number(top?.value <= target),
    facts: ({ peaks, best }) => ({
      twinsListed: inside.filter((twin) => peaks.some(({ x, global }) => global && isAt(twin, x))).length,
      falseClaims: peaks.filter(
        ({ root, global, value }) => (root && value > 1e-18) || (global && value > 1.001 * best.value + 1e-18),
      ).length,
    }),
  };
}

function lennardJones(x) {
  let energy = 0;
  for (let i = 0; i < x.length; i += 3) {
    for (let j = 0; j < i; j += 3) {
      const inverse = 1 / ((x[i] - x[j]) ** 2 + (x[i + 1] - x[j + 1]) ** 2 + (x[i + 2] - x[j + 2]) ** 2);
      const cubed = inverse * inverse * inverse;
      energy += 4 * cubed * (cubed - 1);
    }
  }
  return energy;
}

const cluster = {
  name: 'Lennard-Jones 13',
  peer: 16_000,
  options: (reached) => ({
    objective(x) {
      const energy = lennardJones(x);
      reached(energy <= -44.3258);
      return energy;
    },
    bounds: cube(39, -2, 2),
    budget: 300_000,
  }),
  score: ({ best }) => Number(best.value <= -44.3258),
};

/** Rugged and separable. The score is the share of the way from uniform starts to the best regime of the paper. */
function rugged(name, term, bounds, uniform, bestRegime) {
  const objective = (x) => x.reduce((sum, value, i) => sum + term(value, i), 0);
  return {
    name,
    options: () => ({ objective, bounds, budget: 20_000 }),
    score: ({ best }) => (uniform - best.value) / (uniform - bestRegime),
  };
}

const RUGGED = [
  rugged('Schwefel', (x) => 418.9828872724338 - x * Math.sin(Math.sqrt(Math.abs(x))), cube(10, -500, 500), 69, 0),
  rugged(
    'Michalewicz',
    (x, i) => -Math.sin(x) * Math.sin(((i + 1) * x * x) / Math.PI) ** 20,
    cube(10, 0, Math.PI),
    -8.89,
    -9.55,
  ),
  rugged('Styblinski-Tang', (x) => (x ** 4 - 16 * x * x + 5 * x) / 2, cube(20, -5, 5), -779.8, -783.3),
];

/** NIST's suite is there only if `folder` holds nist/problems.json. */
export function peerSuitesIn(folder) {
  const file = join(folder, 'nist/problems.json');
  const problems = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : [];
  const fits = (box) => problems.map((problem) => nist(problem, box)).filter(({ twins }) => twins > 0);
  return {
    costly: { seeds: 5, cases: COSTLY.map(costly) },
    constrained: { seeds: 3, cases: CONSTRAINED.map((problem) => constrained(problem, false)) },
    'constraint formulas': { seeds: 1, cases: CONSTRAINED.map((problem) => constrained(problem, true)) },
    'nist signed': { seeds: 1, cases: fits('signed') },
    'nist loose': { seeds: 1, cases: fits('loose') },
    rugged: { seeds: 6, cases: RUGGED },
    cluster: { seeds: 4, cases: [cluster] },
  };
}
