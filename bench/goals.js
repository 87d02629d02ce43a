// How often each goal's defaults succeed, with and without migration.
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
