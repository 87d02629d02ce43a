// The evaluations that the default search needs on problems from outside, over those of the best peer.
// Usage: node bench/peers.js DIR [--seeds N] [--only PATTERN] [--cases] [--whole], where DIR holds nist/problems.json.
// Runs end at their target, unless --whole lets them spend their budget, to check what they list.
import { parseArgs } from 'node:util';
import { openPool } from './suite-pool.js';
import { mean, printTable, target } from './support.js';

const MOST = { costly: 1.2, constrained: 1.3, 'nist signed': 1, 'nist loose': 1, cluster: 50 / 16 };

const [text, truth] = [{ type: 'string' }, { type: 'boolean' }];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seeds: text, only: text, cases: truth, whole: truth },
});
if (!positionals[0]) throw new Error('Usage: node bench/peers.js DIR [--seeds N] [--only PATTERN] [--cases] [--whole]');
const only = `^(?=costly|constr|nist|rugged|cluster).*(${values.only ?? ''})`;
const pool = await openPool(positionals[0], { only, seeds: Number(values.seeds ?? 3), heldOut: true });
const runs = await pool.run({ options: { costOnly: !values.whole } }).finally(pool.close);

const groups = (some, key) =>
  [...new Set(some.map((run) => run[key]))].map((name) => [name, some.filter((run) => run[key] === name)]);
const median = (some) => some.map(({ cost }) => cost).sort((a, b) => a - b)[some.length >> 1];
const sum = (some, key) => some.reduce((total, run) => total + (run[key] ?? 0), 0);

const rows = groups(runs, 'suite').map(([suite, own]) => {
  const cases = groups(own, 'name');
  if (values.cases)
    printTable(
      [suite, 'median', 'peer', 'score'],
      cases.map(([name, some]) => [name, median(some), some[0].peer, mean(some.map(({ score }) => score))]),
    );
  // Problems that the peer does not solve have no ratio, and among the constrained ones no score either.
  const ratios = cases.flatMap(([, some]) => (some[0].peer ? [Math.log(median(some) / some[0].peer)] : []));
  const scored = own.filter(({ peer }) => peer || !suite.startsWith('constr'));
  const twinned = own.filter(({ twins }) => twins > 1);
  return {
    suite,
    runs: scored.length,
    ratio: ratios.length > 0 ? Math.exp(mean(ratios)) : '',
    score: mean(scored.map(({ score }) => score)),
    twins: twinned.length > 0 && values.whole ? sum(twinned, 'twinsListed') / sum(twinned, 'twins') : '',
    falseClaims: values.whole && suite.startsWith('nist') ? sum(own, 'falseClaims') : '',
  };
});
printTable(['suite', 'runs', 'cost over the peer', 'score', 'twins listed', 'false claims'], rows.map(Object.values));
for (const { suite, ratio } of rows)
  if (suite in MOST) target(`${suite}: at most ${MOST[suite]} of the peer`, ratio <= MOST[suite]);
