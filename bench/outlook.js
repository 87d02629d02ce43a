// How often a result says that more budget is unlikely to help, with and without every global peak, and what
// `--stall auto` costs. Usage: node bench/outlook.js DIR [SEEDS], where DIR holds cec2013/, cec2026/ and nist/.
import { openPool } from './suite-pool.js';
import { mean, printTable, target } from './support.js';

const [folder, seeds = '1'] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node bench/outlook.js DIR [SEEDS]');
async function run(only, options) {
  const pool = await openPool(folder, { only, seeds: Number(seeds), heldOut: true });
  return pool.run({ options }).finally(pool.close);
}
// The equations' own budgets are too short for the word ever to be said.
const runs = [...(await run('^(cec|awkward|deceptive)')), ...(await run('^equations', { budget: 50_000 }))];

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
const said = mean(runs.filter((run) => !misses(run)).map(({ moreBudget }) => Number(moreBudget === 'unlikely')));
target(`"unlikely" is wrong in ${(100 * rate).toFixed(1)}% of the times that it is said, at most 3%`, rate <= 0.03);
target(`it is said in ${(100 * said).toFixed(0)}% of the runs with every peak, at least 70%`, said >= 0.7);

const auto = await run('^costly', { autoStall: true, budget: 1e5 });
const stopped = mean(auto.map(({ spent }) => Number(spent < 1e5)));
const cost = auto.map(({ spent, variables }) => spent / variables).sort((a, b) => a - b)[auto.length >> 1];
printTable(
  ['costly runs with --stall auto', 'share stopped by it', 'with a peak missing', 'median evaluations a variable'],
  [[auto.length, stopped, auto.filter(misses).length, cost]],
);
target('--stall auto stops 9 runs of 10, at a median of at most 1,500 a variable', stopped >= 0.9 && cost <= 1500);
