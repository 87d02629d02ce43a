// How often a result says that more budget is unlikely to help while a global peak is missing.
// Usage: node bench/outlook.js DIR [SEEDS], where DIR holds cec2013/ and cec2026/.
import { openPool } from './suite-pool.js';
import { mean, printTable, target } from './support.js';

const [folder, seeds = '1'] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node bench/outlook.js DIR [SEEDS]');
async function run(only, options) {
  const pool = await openPool(folder, { only, seeds: Number(seeds), heldOut: true });
  return pool.run({ options }).finally(pool.close);
}
// The equations' own budgets are too short for the word ever to be said.
const runs = [...(await run('^(?!best|equations)')), ...(await run('^equations', { budget: 50_000 }))];

// One peak of CEC 2013's 216 costs under half a percent of the score.
const misses = ({ suite, score }) => score < (suite === 'cec2026' ? 0.975 : 0.999);
const rowOf = (name, some) => {
  const said = some.filter(({ moreBudget }) => moreBudget === 'unlikely');
  return [name, some.length, some.filter(misses).length, said.length, said.filter(misses).length];
};
const suites = [...new Set(runs.map(({ suite }) => suite))];
printTable(
  ['suite', 'runs', 'with a peak missing', 'said "unlikely"', 'both'],
  [
    ...suites.map((name) =>
      rowOf(
        name,
        runs.filter(({ suite }) => suite === name),
      ),
    ),
    rowOf('all', runs),
  ],
);
const rate = mean(runs.filter(({ moreBudget }) => moreBudget === 'unlikely').map((run) => Number(misses(run))));
target(`"unlikely" is wrong in ${(100 * rate).toFixed(1)}% of the times that it is said, at most 5%`, rate <= 0.05);
