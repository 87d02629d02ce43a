// The default mix against each single regime, no migration, and uniform samples in place of the GA.
// Usage: node bench/regimes.js DIR [SEEDS], where DIR holds the CEC 2013 data/.
import { join } from 'node:path';
import { study } from '../dist/index.js';
import { mean, printTable } from './support.js';

const [folder, seeds = '3'] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node bench/regimes.js DIR [SEEDS]');
const regimes = ['panmixia', 'selective', 'inbreeding', 'outbreeding'].flatMap((pairing) => [
  `${pairing}/elite`,
  `${pairing}/displacement`,
]);
const arms = [
  { name: 'default mix' },
  { name: 'no migration', topology: 'none' },
  // A first population is uniform over the box, so an island that never breeds is a uniform sampler.
  { name: 'uniform samples', generations: 0, population: 192 },
  ...regimes.map((regime) => ({ name: regime, regime })),
];
const problem = [...[8, 9, 13, 14, 16, 19].map((number) => `cec2013-${number}`), 'composition-5-held_out'];
const { summary, rankings } = await study({
  problem,
  data: join(folder, 'data'),
  arms,
  seeds: Number(seeds),
  seed: 'held-out',
});
printTable(
  ['arm', ...problem.map((name) => name.replace('cec2013-', '')), 'mean'],
  arms.map(({ name }) => {
    const ratios = summary.filter(({ arm }) => arm === name).map(({ peakRatio }) => peakRatio);
    return [name, ...[...ratios, mean(ratios)].map((ratio) => ratio.toFixed(3))];
  }),
);
console.log(rankings.find(({ measure }) => measure === 'peaks').verdict);
