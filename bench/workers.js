// The share of worker time used by a 4-D command with 81 peaks that sleeps, start-up included. Needs perl and Redis.
// `node bench/workers.js short wide` runs those rows alone. `unasked` takes over three minutes, and runs only if named.
import { loadavg } from 'node:os';
import { withCluster } from './cluster.js';
import { record, rowNamed, ROWS, SLEEP_MS } from './sleeping.js';
import { here, printTable, skerry, target } from './support.js';

function measure({ workers, budget, sigma = 0, hosts, unasked }) {
  const command = `exec perl '${here('sleeper.pl')}' ${SLEEP_MS / 1000} ${sigma}`;
  const problem = ['--command', command, ...'--bounds 0:3 --dim 4 --minimize'.split(' ')];
  const run = (where) =>
    skerry(`run --budget ${budget} --seed 1 ${where}${unasked ? '' : ' --parallelism auto'}`, problem);
  if (!hosts) return run(`--workers ${workers}`);
  return withCluster(hosts, ['--workers', String(workers / hosts), ...problem], {}, (url) => run(`--redis ${url}`));
}

const named = process.argv.slice(2);
const rows = [];
for (const name of named.length > 0 ? named : Object.keys(ROWS).filter((name) => name !== 'unasked')) {
  const row = rowNamed(name);
  const { result, seconds } = await measure(row);
  const share = (result.evaluations * SLEEP_MS) / 1000 / row.workers / seconds;
  record(name, share);
  const peaks = result.peaks.filter(({ global }) => global).length;
  rows.push([name, row.workers, result.evaluations, peaks, seconds, share, result.timing.busy, loadavg()[0]]);
  target(`${name}: ${row.least} of worker time`, share >= row.least);
}
printTable(['row', 'workers', 'evaluations', 'peaks', 'seconds', 'share used', 'slots held', 'load average'], rows);
