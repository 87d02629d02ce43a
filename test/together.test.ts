import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { describeWith, folderWith, json, read, skerry, start, until } from './support/command.ts';
import { freePort, REDIS_SERVER, startRedis } from './support/redis.ts';

/** A noisy simulator that works through files, with outputs named like the log's own columns, and a log among its files. */
const SIMULATOR = {
  'sim/deck.template': '{x} {material} {seed}\n',
  'sim/run.awk': '{ print ($1 - 1.5)^2 + ($2 == "oak") + $3 % 100 / 1e4, $1, $3 }',
  'c.json': JSON.stringify({
    template: 'sim',
    command: 'awk -f run.awk deck > answer; cat answer',
    outputs: ['value', 'status', 'seconds'],
    constraints: ['status <= 1'],
    variables: { x: [-2, 2], material: { choices: ['steel', 'oak'] } },
    direction: 'minimize',
    noisy: true,
    log: 'sim/log.csv',
    budget: 60,
    seed: 1,
  }),
};

/** 4 × 5 × 2 × 3 points, of which two are best. */
const DISCRETE = {
  'c.json': JSON.stringify({
    expr: 'cos(angle * pi / 180) + (wall - 0.35)^2 + ribbed + (material == 0)',
    variables: {
      angle: { bounds: [0, 360], type: 'periodic', step: 90 },
      wall: { bounds: [0.25, 0.45], step: 0.05 },
      ribbed: { type: 'boolean' },
      material: { choices: ['steel', '=oak', 'ash, "dry"'] },
    },
    direction: 'minimize',
    seed: 1,
  }),
};

const rowsOf = (cwd, file = 'sim/log.csv') => parse(read(cwd, file), { columns: true });
/** Without the paths, which differ between folders. */
const findings = (result) => ({ ...result, config: undefined });

describe('a noisy simulator', () => {
  let first;
  const unbroken = () =>
    (first ??= (async () => {
      const cwd = folderWith(SIMULATOR);
      return { cwd, result: await json('run c.json --workers 1', { cwd }) };
    })());

  it('logs the seed that each run was given, beside its outputs', async () => {
    const rows = rowsOf((await unbroken()).cwd);
    expect(new Set(rows.map(({ seed }) => seed)).size).toBe(60);
    for (const row of rows) {
      expect(row).toMatchObject({
        'value (output)': row.value,
        'seconds (output)': row.seed,
        status: Number(row['status (output)']) <= 1 ? 'ok' : 'infeasible',
      });
    }
  });

  it('gives the same result on two workers, killed and resumed', async () => {
    const cwd = folderWith(SIMULATOR);
    // A killed search leaves its copies of the template behind.
    const options = { cwd, env: { TMPDIR: folderWith() } };
    const { child, ended } = start('run c.json --workers 2 --out out --checkpoint-interval 20ms', options);
    await until(() => read(cwd, 'out/checkpoint.json') && read(cwd, 'sim/log.csv').split('\n').length > 20);
    child.kill('SIGKILL');
    await ended;
    expect(findings(await json('resume out', options))).toEqual(findings((await unbroken()).result));
  });

  it('starts a study from that log, and logs the arm and the run of each evaluation', async () => {
    const cwd = folderWith(SIMULATOR);
    const known = join((await unbroken()).cwd, 'sim/log.csv');
    const flags = 'study c.json --seeds 2 --budget 10 --compare random --compare de --known';
    const { runs } = await json([...flags.split(' '), known], { cwd });
    const rows = rowsOf(cwd);
    expect(runs.map(({ arm, seed }) => rows.filter((row) => row.arm === arm && row.run === seed).length)).toEqual([
      10, 10, 10, 10,
    ]);
    for (const { best } of runs) expect(best).toBeLessThan((await unbroken()).result.best.value + 0.02);
  });

  describeWith('redis-server', REDIS_SERVER, 'through Redis', () => {
    it('gives the same result and the same log', async () => {
      const cwd = folderWith(SIMULATOR);
      const port = await freePort();
      await startRedis(port);
      const redis = `--redis redis://127.0.0.1:${port}`;
      start(`worker c.json --workers 2 ${redis}`, { cwd, env: { TMPDIR: folderWith() } });
      const local = await unbroken();
      expect(findings(await json(`run c.json ${redis}`, { cwd }))).toEqual(findings(local.result));
      const logged = (folder) =>
        rowsOf(folder)
          .map((row) => JSON.stringify({ ...row, seconds: undefined }))
          .sort();
      expect(logged(cwd)).toEqual(logged(local.cwd));
    });
  });
});

it('exhausts a space of every discrete kind, and pays for none of it again in a run or a study', async () => {
  const cwd = folderWith(DISCRETE);
  const places = ({ peaks }) => peaks.map(({ x }) => x.join()).sort();
  const first = await json('run c.json --log log.csv', { cwd });
  expect([first.stoppedBy, places(first)]).toEqual(['exhausted', ['180,0.35,0,1', '180,0.35,0,2']]);
  const points = rowsOf(cwd, 'log.csv').map((row) => [row.angle, row.wall, row.ribbed, row.material].join());
  expect([new Set(points).size, points.length]).toEqual([120, first.evaluations]);
  expect(first.evaluations).toBeLessThan(130);

  const second = await json('run c.json --known log.csv --out out', { cwd });
  expect([second.stoppedBy, second.evaluations, places(second)]).toEqual(['exhausted', 0, places(first)]);
  expect(read(cwd, 'out/report.html')).not.toContain('What each regime cost');

  const { runs } = await json('study c.json --known log.csv --seeds 2', { cwd });
  expect(runs).toMatchObject(new Array(2).fill({ evaluations: 0, globalPeaks: 2, best: -1 }));
});

it('warns of an objective that does not repeat while the search is still running', async () => {
  const cwd = folderWith({ 'f.mjs': 'export default ([x]) => x * x + Math.random() / 1000;' });
  const { child, output, ended } = start('run --module f.mjs --bounds -1:1 --minimize --budget 1e12 --json', { cwd });
  await until(() => /does not repeat.*--template.*--noisy/.test(output.stderr));
  child.kill('SIGINT');
  const { stdout, stderr } = await ended;
  expect(JSON.parse(stdout)).toMatchObject({ stoppedBy: 'interrupt', warnings: [{ code: 'not-repeatable' }] });
  expect(stderr.match(/does not repeat/g)).toHaveLength(1);
});

it("gives a study's mean scores and peak areas in its tables", async () => {
  const cwd = folderWith();
  const { stdout } = await skerry('study --problem cec2013-2,cec2013-4 --budget 500 --seeds 2 --out out', { cwd });
  const { summary } = JSON.parse(read(cwd, 'out/result.json'));
  const ratio = ((summary[0].peakRatio + summary[1].peakRatio) / 2).toFixed(3);
  for (const text of [stdout, read(cwd, 'out/summary.md')]) expect(text).toContain(`mean peak ratio of ${ratio}`);
  expect(rowsOf(cwd, 'out/summary.csv').map(({ peakArea }) => Number(peakArea))).toEqual(
    summary.map(({ peakArea }) => peakArea),
  );
});
