// Redis workers against local threads, and what a task costs the coordinator. Needs redis-server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Redis } from 'ioredis';
import { optimize } from '../dist/index.js';
import { CLI, here, medians, printTable, skerry, target } from './support.js';

const probe = createServer().listen(0, '127.0.0.1');
await once(probe, 'listening');
const { port } = probe.address();
await once(probe.close(), 'close');
const url = `redis://127.0.0.1:${port}`;
const module = here('costly.mjs');
const env = { COST_MS: '1' };
const children = [];

async function ready(program, args, stream, word) {
  const child = spawn(program, args, { env: { ...process.env, ...env } });
  children.unshift(child);
  await new Promise((resolve, reject) =>
    child.on('error', reject)[stream].on('data', (text) => text.includes(word) && resolve()),
  );
}

try {
  await ready(
    'redis-server',
    ['--bind', '127.0.0.1', '--port', String(port), '--save', ''],
    'stdout',
    'Ready to accept',
  );
  for (let i = 0; i < 2; i++)
    await ready(
      process.execPath,
      [CLI, 'worker', '--redis', url, '--workers', '1', '--module', module],
      'stderr',
      'Ready',
    );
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
      Math.round(work / ms),
    ]);
    target(`${rows.at(-1)[0]}: 85% of local speed`, local / remote >= 0.85);
  }
  client.disconnect();
  printTable(
    [
      'search',
      'local (s)',
      'Redis (s)',
      '% of local',
      'work a task (ms)',
      'coordinator a task (ms)',
      'kB a task',
      'projected workers',
    ],
    rows,
  );
} finally {
  for (const child of children) child.kill('SIGKILL');
}
