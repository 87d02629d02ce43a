import { expect, it } from 'vitest';
import { calls, describeWith, folderWith, json, skerry, start, until } from './support/command.ts';
import { freePort, REDIS_SERVER, startRedis } from './support/redis.ts';

const FILES = {
  'f.mjs': `import fs from 'node:fs';
export const bounds = [[0, 3], [0, 3]];
export const direction = 'minimize';
export default async (x) => {
  if (process.env.MS) {
    fs.appendFileSync(new URL('calls', import.meta.url), '.');
    await new Promise((resolve) => setTimeout(resolve, 2 * Math.random() * process.env.MS));
  }
  return Math.cos(2 * Math.PI * x[0]) + Math.cos(2 * Math.PI * x[1]);
};`,
};
const RUN = 'run --module f.mjs --budget 1000 --seed 1 --concurrency 8';

it('records auto as a number, which fixes the result whatever the workers, and across a kill', async () => {
  const cwd = folderWith(FILES);
  const expected = await json(`${RUN} --parallelism 16 --workers 1`, { cwd });
  const slow = { cwd, env: { MS: '5' } };
  const killed = start(`${RUN} --parallelism auto --workers 2 --out run --checkpoint-interval 0.1`, {
    cwd,
    env: { MS: '30' },
  });
  await until(() => calls(cwd) > 300);
  killed.child.kill('SIGKILL');
  expect((await killed.ended).code).toBeNull();
  expect(await json('resume run --workers 3', slow)).toEqual(expected);
  expect(expected.config.parallelism).toBe(16);
});

it('gives a command the same result on one process and on many', async () => {
  const command = ['--command', `perl -ne 'BEGIN { $| = 1 } @x = split; print cos(6 * $x[0]) + cos(6 * $x[1]), "\\n"'`];
  const run = (workers) =>
    json([
      ...`run --bounds 0:3 --dim 2 --minimize --budget 1000 --seed 1 --parallelism 24 --workers ${workers}`.split(' '),
      ...command,
    ]);
  expect(await run(24)).toEqual(await run(1));
});

it('resolves auto in the arms of a study, and refuses it for a shard', async () => {
  const study = { problem: 'rastrigin-2', budget: 300, seeds: 2, seed: 1, arms: [{ parallelism: 'auto' }, {}] };
  const cwd = folderWith({ 's.json': JSON.stringify(study) });
  const { config } = await json('study s.json --workers 2', { cwd });
  expect(config.arms.map(({ parallelism }) => parallelism)).toEqual([2, undefined]);
  const { code, stderr } = await skerry('study s.json --shard 1/2 --out a', { cwd });
  expect(code).toBe(2);
  expect(stderr).toContain('the same number');
});

describeWith('redis-server', REDIS_SERVER, 'auto through Redis', () => {
  it('counts the slots of the matching workers, and refuses when there are none', async () => {
    const cwd = folderWith(FILES);
    const port = await freePort();
    await startRedis(port);
    const redis = `--redis redis://127.0.0.1:${port}`;
    expect((await skerry(`${RUN} --parallelism auto ${redis}`, { cwd })).stderr).toContain('no matching worker');
    const workers = ['--module f.mjs --concurrency 8', '--module f.mjs --concurrency 4', '--problem rastrigin-2'].map(
      (flags) => start(`worker --workers 1 ${flags} ${redis}`, { cwd }),
    );
    await until(() => workers.every(({ output }) => output.stderr.includes('Ready')));
    expect(await json(`${RUN} --parallelism auto ${redis}`, { cwd })).toEqual(
      await json(`${RUN} --parallelism 12 --workers 1`, { cwd }),
    );
  });
});
