// Turns off each heuristic of the search in turn, and shows what that does to the score of each suite.
// Usage: node bench/heuristics.js DIR [--seeds N] [--only PATTERN] [--held-out] [--cases] [--workers N] [ARM…]
// DIR holds cec2013/ and cec2026/. An ARM is a name below, `none`, or JSON such as '{"ROUNDS.growth":3}'.
import { parseArgs } from 'node:util';
import { openPool } from './suite-pool.js';
import { mean, printTable } from './support.js';

const NO_SHARE = { best: 0, peaks: 0, landscape: 0 };
const WITHOUT = {
  'repelled islands': { 'GAPS.share': NO_SHARE },
  'pushes into gaps': { 'GAPS.pushes': 0 },
  'wide gaps': { 'GAPS.wideShare': 0 },
  'growing rounds': { 'ROUNDS.growth': 1 },
  'first populations': { 'ROUNDS.firstPopulationShare': 0 },
  thinning: { 'ROUNDS.thinningCell': 1e-9 },
  'remote basins first': { 'BASINS.remoteFirst': 0 },
  'doubtful links': { 'BASINS.doubtfulLinks': 0 },
  'dropping basins': { 'BASINS.failureBudget': Infinity },
  'patient searches': { 'BASINS.patientShare': 0, 'BASINS.endlessShare': 0 },
  multistart: { 'MULTISTART.allowance': 0, 'MULTISTART.budgetShare': 0 },
  recombination: { 'RECOMBINATION.share': NO_SHARE, 'RECOMBINATION.leastParents': Infinity },
  translations: { 'RECOMBINATION.translationShare': 0 },
  'shares by yield': { 'LOCAL_SEARCH.mostYieldFactor': 1, 'RECOMBINATION.bonus': 0, 'LOCAL_SEARCH.reward': 0 },
  'basin hopping': { 'HOPPING.share': NO_SHARE },
  'light restarts': { 'HOPPING.lightShare': 0 },
  'second chance': { 'HOPPING.secondChance': 0 },
  'starts beside peaks': { 'HOPPING.besideShare': 0, 'HOPPING.besideDistance': 0 },
  'quasi-Newton': { 'NEWTON.mostDimensions': 0 },
  'retry by the next solver': { 'LOCAL_SEARCH.retry': false },
  'learnt patience': { 'LOCAL_SEARCH.patienceMargin': 0 },
  'stopping at known peaks': { 'STRATEGY.checkWithin': 0, 'NEWTON.aim': 0, 'NEWTON.checkFrom': Infinity },
  'careful stopping': { 'STRATEGY.carefulStepSize': 1 },
  'quadratic models': { 'STRATEGY.modelDimensions': 0 },
  'plateau points': { 'ARCHIVE.plateauPoints': 0 },
};

const [text, truth] = [{ type: 'string' }, { type: 'boolean' }];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seeds: text, only: text, workers: text, 'held-out': truth, cases: truth },
});
const [folder, ...given] = positionals;
if (!folder) throw new Error('Usage: node bench/heuristics.js DIR [--seeds N] [--only PATTERN] [ARM…]');
const pool = await openPool(folder, {
  only: values.only,
  seeds: Number(values.seeds ?? 1),
  heldOut: values['held-out'],
  workers: values.workers && Number(values.workers),
});

const usual = await pool.run({});
const groupOf = ({ suite, name }) => (values.cases ? name : `${suite}${/ d\d+$/.exec(name)?.[0] ?? ''}`);
const groups = [...new Set(usual.map(groupOf))];
const within = (outcomes, group) => outcomes.filter((outcome) => groupOf(outcome) === group);
const seconds = (outcomes) => Math.round(outcomes.reduce((sum, outcome) => sum + outcome.seconds, 0));
const scores = groups.map((group) => mean(within(usual, group).map(({ score }) => score)).toFixed(3));
printTable(['without', ...groups, 'seconds'], [['nothing', ...scores, seconds(usual)]], false);

for (const arm of given.length > 0 ? given.filter((name) => name !== 'none') : Object.keys(WITHOUT)) {
  const outcomes = await pool.run(WITHOUT[arm] ?? JSON.parse(arm));
  const changes = outcomes.map((outcome, i) => ({ ...outcome, change: outcome.score - usual[i].score }));
  const cells = groups.map((group) => describe(within(changes, group).map(({ change }) => change)));
  console.log(`| ${[arm, ...cells, seconds(outcomes)].join(' | ')} |`);
}
pool.close();

/** The mean change, starred if it is over twice its standard error. */
function describe(changes) {
  const average = mean(changes);
  const error = Math.sqrt(mean(changes.map((change) => (change - average) ** 2)) / (changes.length - 1));
  return `${average < 0 ? '' : '+'}${average.toFixed(3)}${Math.abs(average) > 2 * error ? '\\*' : ''}`;
}
