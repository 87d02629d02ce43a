// How often each goal's defaults succeed, with and without migration, and how often a noisy search does.
import seedrandom from 'seedrandom';
import { optimize } from '../dist/index.js';
import { printTable } from './support.js';

const globalsOf = ({ peaks }) => peaks.filter(({ global }) => global);
const CASES = [
  ['rastrigin-10', 'best', 2e5, 'within 1e-6', ({ best }) => best.value > -1e-6],
  ['griewank-10', 'best', 2e5, 'within 1e-6', ({ best }) => best.value > 10 - 1e-6],
  [
    'rastrigin-2',
    'peaks',
    5000,
    'just the 4',
    (result) => globalsOf(result).length === 4 && globalsOf(result)[3].value > 80.70657,
  ],
  ['de-jong-5', 'landscape', 1e5, 'just the 25', ({ peaks }) => peaks.length === 25],
  [
    'rastrigin-2',
    'landscape',
    1e5,
    'the inner 100',
    ({ peaks }) => peaks.filter(({ x }) => x.every((value) => Math.abs(value) < 5)).length === 100,
  ],
];
const SEEDS = 20;

const rows = [];
for (const [problem, goal, budget, aim, succeeds] of CASES) {
  const counts = [];
  for (const topology of [undefined, 'none']) {
    const runs = [];
    for (let seed = 0; seed < SEEDS; seed++)
      runs.push(await optimize({ problem, goal, budget, topology, seed: `held-out-${seed}` }));
    counts.push(`${runs.filter(succeeds).length} of ${SEEDS}`);
  }
  rows.push([goal, problem, budget, aim, ...counts]);
}
printTable(['goal', 'problem', 'budget', 'success means', 'default', 'no migration'], rows);

const MINIMA = [
  [3, 2],
  [-2.805118, 3.131312],
  [-3.77931, -3.283186],
  [3.584428, -1.848126],
];
const noisyRows = [];
for (const sigma of [0.001, 0.1, 1]) {
  let right = 0;
  for (let seed = 0; seed < 50; seed++) {
    const uniform = seedrandom(`noise-${seed}`);
    const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
    const objective = ([x, y]) => (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2 + sigma * normal();
    const options = { bounds: '-6:6,-6:6', direction: 'minimize', noisy: true, budget: 2e4, onWarning: () => {} };
    const peaks = globalsOf(await optimize({ ...options, objective, seed: `held-out-${seed}` }));
    const isFound = ([a, b]) => peaks.some(({ x }) => Math.hypot(x[0] - a, x[1] - b) < 0.15);
    const isTrue = ({ value, standardError }) => Math.abs(value) <= 3 * standardError;
    right += Number(peaks.length === 4 && MINIMA.every(isFound) && peaks.every(isTrue));
  }
  noisyRows.push([sigma, `${right} of 50`]);
}
printTable(["Himmelblau's noise", 'just the four minima, with true means'], noisyRows);
