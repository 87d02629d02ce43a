// Redis workers against local threads, and what a task costs the coordinator. Needs redis-server.
import { Redis } from 'ioredis';
import { optimize } from '../dist/index.js';
import { withCluster } from './cluster.js';
import { here, medians, printTable, skerry, target } from './support.js';

const module = here('costly.mjs');
const env = { COST_MS: '1' };

await withCluster(2, ['--workers', '1', '--module', module], env, async (url) => {
  const client = new Redis(url);
  const traffic = async () =>
    [...(await client.info('stats')).matchAll(/total_net_(?:in|out)put_bytes:(\d+)/g)].reduce(
      (sum, [, bytes]) => sum + Number(bytes),
      0,
    );

  const rows = [];
  for (const refine of [true, false]) {
    const seconds = (where) => () =>
      skerry(`run --budget 2e4 --seed 1 --${refine ? '' : 'no-'}refine ${where}`, ['--module', module], env).then(
        (run) => run.seconds,
      );
    const [local, remote] = await medians([seconds('--workers 2'), seconds(`--redis ${url}`)], 1);
    const [bytes, loop] = [await traffic(), performance.eventLoopUtilization()];
    const { timing, evaluations } = await optimize({ module, budget: 2e4, seed: 1, refine, redis: url });
    const ms = performance.eventLoopUtilization(loop).active / timing.tasks;
    const work = evaluations / timing.tasks;
    rows.push([
      refine ? 'refining' : '--no-refine',
      local,
      remote,
      (100 * local) / remote,
      work,
      ms,
      ((await traffic()) - bytes) / timing.tasks / 1000,
    ]);
    target(`${rows.at(-1)[0]}: 85% of local speed`, local / remote >= 0.85);
  }
  client.disconnect();
  printTable(
    ['search', 'local (s)', 'Redis (s)', '% of local', 'work a task (ms)', 'coordinator a task (ms)', 'kB a task'],
    rows,
  );
});
