// The calls that objectives with gradients need to reach a target, and the points in a call of a batch objective.
import { optimize } from '../dist/index.js';

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Its curvatures differ a hundredfold. */
function bowl(x) {
  const weights = x.map((_, j) => 1 + (99 * j) / (x.length - 1));
  const offsets = x.map((entry, j) => entry - Math.sin(j));
  return {
    value: offsets.reduce((sum, offset, j) => sum + weights[j] * offset * offset, 0),
    gradient: offsets.map((offset, j) => 2 * weights[j] * offset),
  };
}

function lennardJones(x) {
  const gradient = x.map(() => 0);
  let value = 0;
  for (let a = 0; a < x.length; a += 3) {
    for (let b = 0; b < a; b += 3) {
      const apart = [0, 1, 2].map((k) => x[a + k] - x[b + k]);
      const square = apart.reduce((sum, part) => sum + part * part, 0);
      const sixth = 1 / (square * square * square);
      value += 4 * sixth * (sixth - 1);
      apart.forEach((part, k) => {
        const slope = ((24 * sixth * (1 - 2 * sixth)) / square) * part;
        gradient[a + k] += slope;
        gradient[b + k] -= slope;
      });
    }
  }
  return { value, gradient };
}

const CASES = [
  ['bowl, 40 variables', 11, { objective: bowl, bounds: '-5:5', dim: 40, target: 1e-8 }],
  ['bowl, 40 variables, certified', 11, { objective: bowl, bounds: '-5:5', dim: 40, peaks: 1 }],
  ['bowl, 2,000 variables, certified', 1, { objective: bowl, bounds: '-5:5', dim: 2000, peaks: 1 }],
  ['Lennard-Jones, 13 atoms', 21, { objective: lennardJones, bounds: '-2:2', dim: 39, target: -44.3258 }],
];
for (const [name, seeds, options] of CASES) {
  const calls = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const { evaluations, stoppedBy } = await optimize({ ...options, minimize: true, budget: 20_000, seed });
    calls.push(stoppedBy === 'budget' ? Infinity : evaluations);
  }
  console.log(`${name}: median ${median(calls)} calls, most ${Math.max(...calls)}`);
}

const rastrigin = (x) => x.reduce((sum, entry) => sum + entry * entry - 10 * Math.cos(2 * Math.PI * entry), 0);
for (const [dim, budget] of [
  [2, 5000],
  [10, 50_000],
]) {
  const sizes = [];
  const batch = (points) => sizes.push(points.length) && points.map(rastrigin);
  await optimize({ objective: { batch }, bounds: '-5:5', dim, minimize: true, budget, parallelism: 64, seed: 1 });
  console.log(`Rastrigin, ${dim} variables, parallelism 64: median ${median(sizes)} points a call`);
}
