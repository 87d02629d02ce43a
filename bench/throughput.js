// Evaluations a second beside pagmo, as whole processes. Needs g++ and Debian's libpagmo-dev.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { here, medians, printTable, scratch, skerry, target, timed } from './support.js';

const BUDGET = 2e7;
const DEFAULT = 'run --problem rastrigin-10 --budget 1e7';
const CLASSIC = `run --problem rastrigin-10 --goal best --no-refine --islands 8 --population 50 --pairs 20 --regime outbreeding/elite --topology ring --migration-interval 50 --budget ${BUDGET}`;

const driver = join(scratch(), 'pagmo-driver');
await timed('g++', [
  '-O3',
  '-march=native',
  '-std=c++17',
  here('pagmo-driver.cpp'),
  '-o',
  driver,
  '-lpagmo',
  '-lboost_serialization',
  '-ltbb',
  '-pthread',
]);

const pagmo = (algorithm) => () =>
  timed(driver, [algorithm, String(BUDGET)]).then(({ stdout, seconds }) => Number(stdout) / seconds);
const ours = (args) => () => skerry(args).then(({ result, seconds }) => result.evaluations / seconds);
async function bare() {
  const cores = availableParallelism();
  const runs = await Promise.all(
    Array.from({ length: cores }, () => timed(process.execPath, [here('bare-objective.js'), String(BUDGET / cores)])),
  );
  return BUDGET / Math.max(...runs.map(({ seconds }) => seconds));
}

const rates = await medians([pagmo('sga'), ours(CLASSIC), ours(DEFAULT), pagmo('de'), bare]);
const names = [
  'pagmo sga',
  'Skerry, the classic model',
  'Skerry, the default search',
  'pagmo de',
  'the bare objective in JavaScript',
];
printTable(
  ['', 'million evaluations a second', 'against sga'],
  rates.map((rate, i) => [names[i], rate / 1e6, rate / rates[0]]),
);
target("the classic model at 2.5 times pagmo's sga", rates[1] >= 2.5 * rates[0]);
target("the default search at 0.75 times pagmo's sga", rates[2] >= 0.75 * rates[0]);
