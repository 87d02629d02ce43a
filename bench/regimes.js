// The default islands against `random` ones under the same refinement, problem by problem.
// Usage: node bench/regimes.js DIR [SEEDS] [DIMS], where DIR holds cec2013/ and cec2026/. DIMS are joined by commas.
import { join } from 'node:path';
import { study } from '../dist/index.js';
import { mean, printTable, target } from './support.js';

const [folder, seeds = '12', dims = '10'] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node bench/regimes.js DIR [SEEDS] [DIMS]');
const named = (suite, count) => Array.from({ length: count }, (_, i) => `${suite}-${i + 1}`);
const suites = {
  'CEC 2013': { problem: named('cec2013', 20), data: join(folder, 'cec2013/data') },
  'CEC 2026': { problem: named('cec2026', 16), data: join(folder, 'cec2026'), dim: dims, instance: 2 },
};

const rows = [];
for (const [name, options] of Object.entries(suites)) {
  const result = await study({ ...options, compare: ['default', 'random'], seeds: Number(seeds), seed: 'held-out' });
  const ratioOf = (arm) => mean(result.summary.filter((row) => row.arm === arm).map(({ peakRatio }) => peakRatio));
  for (const measure of ['peaks', 'peakArea']) {
    const tests = result.comparisons.filter((test) => test.measure === measure);
    const won = (arm) => tests.filter(({ winner }) => winner === arm).length;
    rows.push([
      name,
      measure,
      options.problem.length * (options.dim?.split(',').length ?? 1),
      won('default'),
      won('random'),
      ratioOf('default'),
      ratioOf('random'),
    ]);
  }
}
printTable(['suite', 'measure', 'problems', 'default wins', 'random wins', 'default ratio', 'random ratio'], rows);
const share = (column) => {
  const final = rows.filter((row) => row[1] === 'peaks');
  return mean(final.map((row) => row[column])) / mean(final.map((row) => row[2]));
};
target('the default wins on a quarter of the problems', share(3) >= 1 / 4);
target('it loses on at most a twentieth', share(4) <= 1 / 20);
