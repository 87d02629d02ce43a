// Evaluations until every root of a system is found, beside those of SciPy's multistarts in systems.json.
// Usage: node bench/equations.js [--only PATTERN] [--seeds N]
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { optimize } from '../dist/index.js';
import { here, mean, printTable, target } from './support.js';

/** Where SciPy's runs were cut off. A run that misses a root costs this much. */
const BUDGET = 300_000;

const { values } = parseArgs({
  options: { only: { type: 'string', default: '' }, seeds: { type: 'string', default: '11' } },
});
const seeds = Array.from({ length: Number(values.seeds) }, (_, i) => `held-out-${i}`);
const all = JSON.parse(readFileSync(here('systems.json'), 'utf8'));
const systems = all.filter(({ name }) => new RegExp(values.only).test(name));
if (systems.length === 0) throw new Error(`No system matches ${values.only}.`);

/** As for SciPy, a root is found by a point within a thousandth of the box. */
function hasEveryRoot({ bounds, roots }, peaks) {
  const isAt = (root, x) => bounds.every(([low, high], j) => Math.abs(x[j] - root[j]) <= (high - low) / 1000);
  return roots.every((root) => peaks.some(({ x }) => isAt(root, x)));
}

async function measure(system, objective) {
  const costs = [];
  let missed = 0;
  for (const seed of seeds) {
    const options = { bounds: system.bounds, peaks: system.roots.length, budget: BUDGET, seed, workers: 1 };
    const { peaks, evaluations } = await optimize({ ...objective, ...options, onWarning() {} });
    const complete = hasEveryRoot(system, peaks);
    if (!complete) missed++;
    costs.push(complete ? evaluations : BUDGET);
  }
  return { cost: costs.sort((a, b) => a - b)[costs.length >> 1], missed };
}

const rows = [];
for (const system of systems) {
  const { name, roots, residuals, scipy } = system;
  const expr = residuals.map((text) => `(${text})^2`).join(' + ');
  const equations = await measure(system, { equations: residuals });
  const sum = await measure(system, { expr, minimize: true, target: 1e-10 });
  rows.push({
    name,
    roots: roots.length,
    equations: equations.cost,
    overCheaper: equations.cost / Math.min(scipy.leastSquares, scipy.lbfgsb),
    sum: sum.cost,
    overLbfgsb: sum.cost / scipy.lbfgsb,
    missed: equations.missed + sum.missed,
  });
}
printTable(
  ['system', 'roots', '--equation', 'over the cheaper of SciPy', '--expr', 'over L-BFGS-B', 'runs that missed a root'],
  rows.map(Object.values),
);

for (const [key, label, most] of [
  ['overCheaper', "--equation over the cheaper of SciPy's two", 0.5],
  ['overLbfgsb', '--expr over L-BFGS-B', 1],
]) {
  const ratio = Math.exp(mean(rows.map((row) => Math.log(row[key]))));
  target(`${label}: a geometric mean of ${ratio.toFixed(2)}, at most ${most}`, ratio <= most);
}
target(
  'every root is among the peaks of every run',
  rows.every(({ missed }) => missed === 0),
);
