// Turns off each heuristic of the search in turn, and shows what that does to the score of each suite.
// Usage: node bench/heuristics.js DIR [--seeds N] [--only PATTERN] [--held-out] [--cases] [--workers N] [ARM…]
// DIR holds cec2013/, cec2026/ and nist/. An ARM is a name below, `none`, or JSON such as '{"ROUNDS.growth":3}'.
import { parseArgs } from 'node:util';
import { openPool } from './suite-pool.js';
import { mean, printTable } from './support.js';

const NO_SHARE = { best: 0, peaks: 0, landscape: 0 };
const WITHOUT = {
  multistart: { 'SHARES.multistart': 0, 'SHARES.multistartOfResiduals': 0 },
  'its head start': { 'MULTISTART.headStart': 0 },
  'starts toward 0': { 'MULTISTART.decades': 0 },
  'repelled islands': { 'SHARES.repelled': NO_SHARE },
  'repulsion within them': { 'GAPS.repulsionSteps': 0, 'GAPS.wideShare': 0 },
  'islands that live on': { 'ROUNDS.leastGain': Infinity },
  'growing rounds': { 'ROUNDS.growth': 1 },
  'long links': { 'BASINS.longLinks': 0 },
  'dropping basins': { 'BASINS.failureBudget': Infinity },
  'patient searches': { 'BASINS.patientShare': 0, 'BASINS.endlessShare': 0 },
  'learnt patience': { 'LOCAL_SEARCH.patienceMargin': 0 },
  recombination: { 'SHARES.recombination': NO_SHARE, 'RECOMBINATION.leastParents': Infinity },
  translations: { 'RECOMBINATION.translationShare': 0 },
  mutation: { 'SHARES.mutation': 0 },
  symmetries: { 'SHARES.symmetries': 0 },
  'hops and restarts': { 'SHARES.hopping': NO_SHARE },
  hops: { 'HOPPING.hopShare': 0 },
  'shares by yield': { 'SHARES.mostYieldFactor': 1, 'SHARES.reward': 0 },
  'waiting restarts': { 'SHARES.overdraft': Infinity },
  derivatives: { 'LOCAL_SEARCH.mostDimensions': 0 },
  'stopping at known peaks': { 'EARLY_ENDING.reach': 0, 'EARLY_ENDING.aim': 0 },
  'late certificates': { 'JUDGE.delay': 0 },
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

// On the suites that have a peer, the score is minus the logarithm of the cost over the peer's.
const scored = (outcome) => (outcome.peer ? { ...outcome, score: -Math.log(outcome.cost / outcome.peer) } : outcome);
const run = async (changes) =>
  (await pool.run({ ...changes, options: { costOnly: true, ...changes.options } }))
    .filter(({ peer }) => peer !== null)
    .map(scored);
const usual = await run({});
const groupOf = ({ suite, name }) => (values.cases ? name : `${suite}${/ d\d+$/.exec(name)?.[0] ?? ''}`);
const groups = [...new Set(usual.map(groupOf))];
const within = (outcomes, group) => outcomes.filter((outcome) => groupOf(outcome) === group);
const seconds = (outcomes) => Math.round(outcomes.reduce((sum, outcome) => sum + outcome.seconds, 0));
const scores = groups.map((group) => mean(within(usual, group).map(({ score }) => score)).toFixed(3));
printTable(['without', ...groups, 'seconds'], [['nothing', ...scores, seconds(usual)]], false);

for (const arm of given.length > 0 ? given.filter((name) => name !== 'none') : Object.keys(WITHOUT)) {
  const outcomes = await run(WITHOUT[arm] ?? JSON.parse(arm));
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
