import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import {
  call,
  describeWith,
  folderWith,
  himmelblau,
  json,
  read,
  ROOT,
  start,
  until,
  untimed,
} from './support/command.ts';
import { freePort, REDIS_SERVER, startRedis } from './support/redis.ts';

const { resume, study } = await import(pathToFileURL(join(ROOT, 'dist/index.js')).href);

/** A quick study on this thread, which counts its evaluations and keeps its warnings. */
function counting(more = {}) {
  const counter = { calls: 0, warnings: [] };
  const given = {
    objective: (x) => (counter.calls++, x.reduce((sum, value) => sum + value * value, 0)),
    onWarning: (message) => counter.warnings.push(message),
  };
  const classic = { refine: false, goal: 'best', islands: 2, population: 10, budget: 400, seed: 's' };
  const options = { ...given, ...classic, bounds: '-5:5', dim: 6, minimize: true, ...more };
  return { counter, given, options, out: join(folderWith(), 'out') };
}

/** The regime matters, and the emigration cannot: nobody migrates. */
const GRID = {
  regime: ['selective/elite', 'inbreeding/elite', 'random'],
  bits: [3, 8],
  emigration: ['best', 'most-distant'],
};
const INERT = { topology: 'none', grid: GRID };

describe('factors', () => {
  it('name what matters, with the shares that the ranks of runs.csv give', async () => {
    const { options, out } = counting({ ...INERT, seeds: 12 });
    const { factors, arms } = await study({ ...options, out });
    expect(arms[1].levels).toEqual({ regime: 'selective/elite', emigration: 'best', bits: '8' });
    const effects = Object.fromEntries(factors.map((effect) => [effect.factor, effect]));
    expect(factors.map(({ measure }) => measure)).toEqual(new Array(6).fill('best'));
    expect(effects.regime.pAdjusted).toBeLessThan(1e-3);
    expect(effects.regime.levels.at(-1).level).toBe('random');
    for (const name of ['emigration', 'regime:emigration', 'emigration:bits'])
      expect(effects[name]).toMatchObject({ share: expect.closeTo(0, 12), p: 1 });

    const [header, ...rows] = read(out, 'runs.csv')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    expect(header.slice(-4)).toEqual(['undefinedPoints', 'regime', 'emigration', 'bits']);
    const rankOf = ([, , seed, best]) =>
      rows.reduce((rank, row) => rank + (row[2] === seed ? (1 + Math.sign(best - row[3])) / 2 : 0), 0.5);
    const meanAt = (level) =>
      rows.filter((row) => row.at(-3) === level).reduce((sum, row) => sum + rankOf(row) / 48, 0);
    const squares = (rank) => rows.reduce((sum, row) => sum + (rank(row) - 6.5) ** 2, 0);
    expect(effects.regime.share).toBeCloseTo(squares((row) => meanAt(row.at(-3))) / squares(rankOf), 3);
    for (const file of ['summary', 'trajectories', 'ecdf'])
      expect(read(out, `${file}.csv`)).toMatch(/^.*,regime,emigration,bits\n.*,selective\/elite,best,3\n/);
  });

  it('lead a terminal of 80 lines, which has no peaks under the goal best', async () => {
    const grid = { ...GRID, topology: ['none', 'ring'] };
    const config = {
      problem: 'rastrigin,griewank',
      dim: [3, 5],
      goal: 'best',
      refine: false,
      islands: 2,
      population: 10,
      budget: 200,
      seeds: 4,
      seed: 1,
      grid,
    };
    const { stdout, stderr } = await call('study c.json', { cwd: folderWith({ 'c.json': JSON.stringify(config) }) });
    expect(stdout).toMatch(/^For the best value, \w+ matters most/);
    expect(stdout.split('\n').length).toBeLessThanOrEqual(80);
    expect(stdout).toContain('random · ring · emigration=best · bits=8');
    expect(stdout).not.toMatch(/peak/i);
    expect(stderr).toMatch(
      /4 seeds cannot show any difference.* 2,208 comparisons.* at least 17 seeds, or 13 with --control/,
    );
  });
});

describe('a finished study', () => {
  it('warns before its first run only if the seeds are too few', async () => {
    for (const [seeds, count] of [
      [6, 1],
      [7, 0],
    ]) {
      const { counter, options } = counting({ grid: { bits: [3, 5, 8] }, seeds });
      const calls = [];
      await study({ ...options, onWarning: () => calls.push(counter.calls) });
      expect(calls).toEqual(new Array(count).fill(0));
    }
  });

  it('is analysed again with a control and another level, without a run', async () => {
    const { counter, options, out } = counting({ ...INERT, seeds: 9 });
    const first = await study({ ...options, out });
    expect(first.comparisons.filter(({ winner }) => winner)).toEqual([]);
    counter.calls = 0;
    const again = await resume(out, { control: 'random bits=8 best', alpha: 0.1 });
    const control = 'regime=random emigration=best bits=8';
    expect(again.comparisons.map(({ b }) => b)).toEqual(new Array(11).fill(control));
    expect(again.comparisons.some(({ winner }) => winner)).toBe(true);
    expect(untimed(await resume(out))).toEqual(untimed(again));
    await expect(resume(out, { control: 'random' })).rejects.toThrow('fits several arms');
    await expect(resume(out, { control: 'elit' })).rejects.toThrow('there is no arm');
    expect(untimed(await resume(out, { control: 'none', alpha: 0.05 }))).toEqual(untimed(first));
    expect(counter.calls).toBe(0);
    expect(untimed(again)).toEqual(untimed(await study({ ...options, control, alpha: 0.1 })));
  });

  it('gains problems and arms from flags and files, also as shards, and repeats no run', async () => {
    const common = 'problem: rastrigin\ndim: 3\nbudget: 300\nseeds: 2\nseed: s\nislands: 2\n';
    const more =
      'problems: [{ name: bowl, expr: x1^2, bounds: "-1:2", minimize: true }]\narms: [{ islands: [{ bits: 4 }] }]';
    const cwd = folderWith({ 'c.yaml': `${common}grid: { bits: [6, 8] }`, 'more.yaml': more });
    const grow = async (out, shard = '') => {
      await json(`study c.yaml${shard} --out ${out}`, { cwd });
      await json(`resume ${out} --problem griewank --bits 10`, { cwd });
      return json(`resume ${out} more.yaml`, { cwd });
    };
    const [grown] = await Promise.all([grow('all'), grow('a', ' --shard 1/2'), grow('b', ' --shard 2/2')]);
    expect(grown.config.problems.map(({ problem, name, dim, budget }) => [problem ?? name, dim, budget])).toEqual([
      ['rastrigin', 3, 300],
      ['griewank', 3, 300],
      ['bowl', undefined, 300],
    ]);
    expect(grown.arms.map(({ name }) => name).slice(0, 3)).toEqual(['bits=6', 'bits=8', 'bits=10']);
    expect(read(cwd, 'all/runs.ndjson').split('\n').filter(Boolean)).toHaveLength(3 * 5 * 2);
    expect(await json('merge a b', { cwd })).toEqual(grown);
    expect(untimed(await study({ ...grown.config, onWarning: () => {} }))).toEqual(grown);
    expect(await json('resume all c.yaml', { cwd })).toEqual(grown);
    await expect(resume(join(cwd, 'all'), { problems: [{ name: 'bowl', problem: 'de-jong-2' }] })).rejects.toThrow(
      'another problem that is called bowl',
    );
    await expect(resume(join(cwd, 'all'), { seed: 't' })).rejects.toThrow('rest on the stored one (s)');
  });

  it('gains a function as a problem, and keeps each function with its own', async () => {
    const { counter, given, options, out } = counting({ seeds: 2 });
    await study({ ...options, out });
    const problems = [{ name: 'high', objective: ([x]) => 1000 + x, bounds: '0:1', minimize: true }];
    const { summary } = await resume(out, { ...given, problems, seeds: 3 });
    expect(summary.map(({ runs, best }) => [runs, best.min >= 1000])).toEqual([
      [3, false],
      [3, true],
    ]);
    expect(counter.calls).toBe(1200);
  });

  it('that has the old count opens without a word of it, and warns once it grows', async () => {
    const cwd = folderWith({ 'himmelblau.mjs': read(ROOT, 'test/fixtures/himmelblau.mjs') });
    for (const shard of ['shard-1', 'shard-2'])
      cpSync(join(ROOT, 'test/fixtures/format-2', shard), join(cwd, shard), { recursive: true });
    const old = await json('merge shard-1 shard-2 --out out', { cwd });
    expect(old.warnings).toEqual([]);
    const { stdout, stderr } = await call(`resume out --seeds ${old.config.seeds + 1} --json`, { cwd });
    expect(stderr).toContain('began with the old count');
    expect(JSON.parse(stdout)).toMatchObject({
      warnings: [{ code: 'mixed-clocks' }],
      runs: expect.arrayContaining(old.runs),
    });
  });
});

describe('a race', () => {
  const grid = { regime: GRID.regime, bits: [3, 5, 8, 12], topology: ['none', 'ring'] };

  it('needs at most 40% of the runs, gives no p-value, and keeps an arm that the full study does not beat', async () => {
    const { counter, given, options, out } = counting({ grid, seeds: 20, migrationInterval: 4 });
    const raced = await study({ ...options, race: true, out });
    const { survivors, dropped } = raced.race;
    expect(raced).toMatchObject({ stoppedBy: 'budget', plannedRuns: raced.runs.length, race: { fullRuns: 480 } });
    expect(raced.runs.length).toBeLessThanOrEqual(192);
    expect([...survivors, ...dropped].sort()).toEqual(raced.arms.map(({ name }) => name).sort());
    expect(dropped.filter((name) => name.includes('random'))).toHaveLength(8);
    expect(JSON.stringify(raced)).not.toMatch(/"p(Adjusted)?":/);
    const full = await resume(out, { ...given, race: false });
    expect(counter.calls).toBe(480 * 400);
    expect(full.race).toBeUndefined();
    const losers = full.comparisons.flatMap(({ a, b, winner }) => (winner ? [winner === a ? b : a] : []));
    expect(losers.length).toBeGreaterThan(20);
    expect(losers).not.toContain(survivors[0]);
    expect((await resume(out, { race: true })).race).toEqual(raced.race);
  });

  it('stops at 40% among arms that are alike', async () => {
    const { options } = counting({
      topology: 'none',
      budget: 40,
      grid: { migrationInterval: Array.from({ length: 24 }, (_, i) => i + 1) },
    });
    expect(await study({ ...options, race: true })).toMatchObject({ runs: { length: 192 }, race: { dropped: [] } });
  });

  it('resumes, is the same on any workers, and prints flags that replay its winner', async () => {
    const config = {
      problem: 'rastrigin-10',
      goal: 'best',
      refine: false,
      islands: 2,
      population: 10,
      budget: 600,
      seed: 1,
      grid,
    };
    const cwd = folderWith({ 'c.json': JSON.stringify(config) });
    await json('study c.json --race --workers 1 --out out', { cwd });
    // As if it had been killed in the middle of a seed.
    const lines = read(cwd, 'out/runs.ndjson').split('\n');
    writeFileSync(join(cwd, 'out/runs.ndjson'), lines.slice(0, 99).join('\n'));
    expect(lines.length).toBeGreaterThan(110);
    const [whole, resumed] = await Promise.all([
      json('study c.json --race --workers 3', { cwd }),
      json('resume out', { cwd }),
    ]);
    expect(resumed).toEqual(whole);
    const flags = /^Its flags:\n {2}(.*)$/m.exec((await call('resume out', { cwd })).stdout)[1];
    const { best } = await json(`run --problem rastrigin-10 --budget 600 --seed 1-1 ${flags}`);
    expect(best.value).toBe(whole.runs.find(({ arm }) => arm === whole.race.survivors[0]).best);
    await expect(study({ ...config, race: true, shard: '1/2' })).rejects.toThrow('takes no `shard`');
  });
});

describeWith('redis-server', REDIS_SERVER, 'a study over Redis', () => {
  it('starts runs for all the slots that wait, before any run has ended', async () => {
    const cwd = folderWith({ 'f.mjs': himmelblau('wait(50)') });
    const port = await freePort();
    await startRedis(port);
    const common = `--module f.mjs --redis redis://127.0.0.1:${port}`;
    const worker = start(`worker ${common} --workers 8`, { cwd });
    // Each run has two points at a time, and would take hours.
    const { child, ended } = start(
      `study ${common} --no-refine --islands 1 --population 2 --budget 1e6 --seed s --log log.csv`,
      { cwd },
    );
    await until(() => read(cwd, 'log.csv').includes(',s-4,'));
    child.kill('SIGINT');
    expect((await ended).stdout).toContain('0 of 20 runs');
    worker.child.kill();
  });
});
