// What each heuristic of the search is worth on each suite.
// Usage: node bench/heuristics.js DIR [--seeds N] [--only PATTERN] [--held-out] [--cases] [--workers N] [ARM…]
// DIR holds cec2013/, cec2026/ and nist/. With no ARM, each run turns off a random few of the heuristics, and least squares
// tells their effects apart, so that every run bears on every row. An ARM is run by itself instead, beside the defaults: it
// is a name below, `each` for all in turn, or JSON such as '{"ROUNDS.neighbours":3}'.
import { parseArgs } from 'node:util';
import seedrandom from 'seedrandom';
import { openPool } from './suite-pool.js';
import { mean, printTable } from './support.js';

const CHANCE_OFF = 0.2;
const NO_SHARE = { best: 0, peaks: 0, landscape: 0 };
const WITHOUT = {
  multistart: { 'SHARES.multistart': 0, 'SHARES.multistartOfResiduals': 0 },
  'its head start': { 'MULTISTART.headStart': 0 },
  'waiting for its samples': { 'SHARES.leastWidthToFill': 0 },
  'starts toward 0': { 'MULTISTART.decades': 0 },
  'crossing with the best fit': { 'MULTISTART.crossedShare': 0 },
  'repelled islands': { 'SHARES.repelled': NO_SHARE },
  repulsion: { 'GAPS.repulsionSteps': 0 },
  'gaps among crowded peaks': { 'GAPS.wideShare': 1 },
  'gaps anywhere': { 'GAPS.wideShare': 0 },
  'islands that live on': { 'ROUNDS.leastGain': Infinity },
  'growing rounds': { 'ROUNDS.mostGrowth': 1 },
  recombination: { 'SHARES.recombination': NO_SHARE, 'RECOMBINATION.leastParents': Infinity },
  translations: { 'RECOMBINATION.translationShare': 0 },
  mutation: { 'SHARES.mutation': 0 },
  symmetries: { 'SHARES.symmetries': 0 },
  hops: { 'SHARES.hopping': NO_SHARE },
  restarts: { 'SHARES.restarts': NO_SHARE },
  'pausing long restarts': { 'SHARES.overdraft': Infinity },
  'shares by yield': { 'SHARES.mostYieldFactor': 1 },
  'backing off': { 'SHARES.mostPrice': 0 },
  derivatives: { 'LOCAL_SEARCH.mostDimensions': 0 },
  'handing on the step size': { 'LOCAL_SEARCH.handOver': 0 },
  'learnt patience': { 'LOCAL_SEARCH.patienceMargin': 0 },
  'stopping at known peaks': { 'EARLY_ENDING.reach': 0, 'EARLY_ENDING.aim': 0 },
  'late certificates': { 'JUDGE.delay': 0 },
};

const [text, truth] = [{ type: 'string' }, { type: 'boolean' }];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seeds: text, only: text, workers: text, 'held-out': truth, cases: truth },
});
const [folder, ...arms] = positionals;
if (!folder) throw new Error('Usage: node bench/heuristics.js DIR [--seeds N] [--only PATTERN] [ARM…]');
const pool = await openPool(folder, {
  only: values.only,
  seeds: Number(values.seeds ?? (arms.length > 0 ? 1 : 10)),
  heldOut: values['held-out'],
  workers: values.workers && Number(values.workers),
});

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const POOLED = { 'nist signed': 'nist', 'nist loose': 'nist', deceptive: 'awkward', claims: 'awkward' };
const groupOf = ({ suite, name }) => (values.cases ? name : (POOLED[suite] ?? suite));
const groupsOf = (outcomes, key) =>
  [...new Set(outcomes.map(key))].map((name) => [name, outcomes.filter((outcome) => key(outcome) === name)]);
/** Starred if it is over twice its standard error. */
const describe = (change, error) =>
  `${change < 0 ? '' : '+'}${change.toFixed(3)}${Math.abs(change) > 2 * error ? '\\*' : ''}`;

/** On the suites that have a peer, the score is minus the logarithm of the cost over the peer's. */
async function run(changesOf) {
  const outcomes = await pool.run((i) => ({ ...changesOf(i), options: { costOnly: true, ...changesOf(i).options } }));
  return outcomes.flatMap((outcome, index) => {
    const score = outcome.peer ? -Math.log(outcome.cost / outcome.peer) : Math.max(0, outcome.score);
    return outcome.peer === null ? [] : [{ ...outcome, score, index }];
  });
}

async function compareArms() {
  const usual = await run(() => ({}));
  const groups = groupsOf(usual, groupOf);
  const scores = groups.map(([, own]) => mean(own.map(({ score }) => score)).toFixed(3));
  printTable(['without', ...groups.map(([name]) => name)], [['nothing', ...scores]], false);
  for (const arm of arms.includes('each') ? Object.keys(WITHOUT) : arms) {
    const outcomes = await run(() => WITHOUT[arm] ?? JSON.parse(arm));
    const changed = outcomes.map((outcome, i) => ({ ...outcome, change: outcome.score - usual[i].score }));
    const cells = groupsOf(changed, groupOf).map(([, own]) => {
      const average = mean(own.map(({ change }) => change));
      return describe(average, Math.sqrt(mean(own.map(({ change }) => (change - average) ** 2)) / (own.length - 1)));
    });
    console.log(`| ${[arm, ...cells].join(' | ')} |`);
  }
}

async function screenAll() {
  const names = Object.keys(WITHOUT);
  const offIn = (index) => names.map((name) => Number(seedrandom(`${index} ${name}`)() < CHANCE_OFF));
  const outcomes = await run((i) => Object.assign({}, ...offIn(i).map((off, k) => off && WITHOUT[names[k]])));
  // With fewer runs, least squares would fit the noise.
  const groups = groupsOf(outcomes, groupOf).filter(([, own]) => own.length >= 4 * names.length);
  const fits = groups.map(([, own]) => fitEffects(own.map((outcome) => ({ ...outcome, off: offIn(outcome.index) }))));
  printTable(
    ['Without', ...groups.map(([name]) => name)],
    [
      ...names.map((name, k) => [name, ...fits.map((fit) => describe(fit[k].effect, fit[k].error))]),
      ['standard error', ...fits.map((fit) => mean(fit.map(({ error }) => error)).toFixed(3))],
      ['runs', ...groups.map(([, own]) => own.length)],
    ],
  );
}

/** Least squares by backfitting, with each case's own mean taken out. */
function fitEffects(outcomes) {
  const cases = groupsOf(outcomes, ({ name }) => name).map(([, own]) => own);
  const centred = (valueOf) => cases.flatMap((own) => own.map((one) => valueOf(one) - mean(own.map(valueOf))));
  const columns = outcomes[0].off.map((_, k) => centred(({ off }) => off[k]));
  const squares = columns.map((column) => sum(column.map((x) => x * x)));
  const effects = columns.map(() => 0);
  let residuals = centred(({ score }) => score);
  for (let pass = 0; pass < 200; pass++) {
    columns.forEach((column, k) => {
      const step = sum(column.map((x, i) => x * residuals[i])) / squares[k] || 0;
      effects[k] += step;
      residuals = residuals.map((residual, i) => residual - step * column[i]);
    });
  }
  const freedom = outcomes.length - cases.length;
  const variance = sum(residuals.map((residual) => residual * residual)) / (freedom - columns.length);
  // Columns that are drawn at random are not quite orthogonal, which widens each error by about this much.
  const inflation = freedom / (freedom - columns.length);
  return effects.map((effect, k) => ({ effect, error: Math.sqrt((inflation * variance) / squares[k]) }));
}

await (arms.length > 0 ? compareArms() : screenAll());
pool.close();
