// Five minima in 100 variables: the least of five tilted bowls, each of another width.
// Usage: node bench/many-variables.js [BUDGET] [SEEDS]
import { optimize } from '../dist/index.js';
import { printTable } from './support.js';

const [budget = 1e6, seeds = 3] = process.argv.slice(2).map(Number);
const N = 100;
const centres = [1, 2, 3, 4, 5].map((k) => Array.from({ length: N }, (_, j) => 3 * Math.sin(k * k * (j + 1) + k)));

function bowl(x, centre, k) {
  let sum = 0;
  for (let j = 0, before = 0; j < N; j++) {
    const offset = x[j] - centre[j];
    sum += (1 + j / 10) * (offset + before / 2) * (offset + before / 2);
    before = offset;
  }
  return (1 + k / 8) * sum;
}

const objective = (x) => Math.min(...centres.map((centre, k) => bowl(x, centre, k)));
const rows = [];
for (let seed = 0; seed < seeds; seed++) {
  const options = { objective, bounds: '-5:5', dim: N, minimize: true, budget, seed: `held-out-${seed}` };
  const { peaks, outlook, timing } = await optimize(options);
  const found = peaks.filter(({ global, value }) => global && value < 1e-8);
  rows.push([seed, found.length, peaks.length, outlook.lastNewPeak, outlook.moreBudget, timing.seconds]);
}
printTable(['seed', 'minima of 5', 'peaks listed', 'last found at', 'more budget', 'seconds'], rows);
