import { cpSync, existsSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { optimize } from '../packages/cli/src/index.ts';
import { jsonLines } from '../packages/cli/src/output/json.ts';
import { runnerUpNote } from '../packages/cli/src/tables/runner-up.ts';
import { progressLog } from '../packages/cli/src/terminal/progress-log.ts';
import { showStatus, statusJson } from '../packages/cli/src/terminal/show-status.ts';
import { folderStatus } from '../packages/islands/src/index.ts';
import { folderWith, himmelblau, json, launch, read, ROOT, skerry, start, untimed, until } from './support/command.ts';

const FIXTURES = join(ROOT, 'test/fixtures');
const statusOf = async (folder) =>
  JSON.parse(
    Buffer.concat(
      [...statusJson(await folderStatus(folder, expect.fail))].map((piece) => Buffer.from(piece)),
    ).toString(),
  );
const textOf = async (folder) => showStatus(await folderStatus(folder, expect.fail));
const filesOf = (folder) => readdirSync(folder).map((name) => [name, statSync(join(folder, name)).mtimeMs]);

/** It crawls for as long as the file `slow` is there, so no test depends on the machine's speed. */
const crawling = () => folderWith({ slow: '', 'f.mjs': himmelblau("if (fs.existsSync('slow')) wait(30)") });

it.concurrent('shows a run while it goes on, and gives the result of one that nobody watched', async () => {
  const cwd = crawling();
  const out = join(cwd, 'out');
  const args = 'run --module f.mjs --budget 5000 --seed 1 --workers 2 --json';
  const { output, ended } = start(`${args} --out out`, { cwd });
  await until(() => existsSync(join(out, 'report.html')) && output.stderr.includes('\n'));
  expect(output.stderr).toMatch(/^After [\d.]+ s: \d+% +[\d,]+ evaluations .* left\n/);
  expect(read(out, 'peaks.csv')).toMatch(/^rank,value,x1,x2,/);
  expect(read(out, 'report.html')).toContain('This search is running');
  expect(read(out, 'report.html')).not.toContain('stopped before');
  expect(existsSync(join(out, 'result.json'))).toBe(false);

  const status = await json('status out', { cwd });
  expect(status).toMatchObject({
    state: 'running',
    budget: 5000,
    workers: 2,
    outlook: { moreBudget: expect.any(String) },
  });
  for (const figure of [status.evaluations, status.secondsLeft, status.busy, status.peaks[0].x.length])
    expect(figure).toBeGreaterThan(0);
  expect(await textOf(out)).toMatch(
    /^Running as process \d+ .* of 5,000 evaluations, about .* left\.\n.* on 2 workers, \d+% busy[^]* value +x1 +x2/,
  );
  await skerry('report out', { cwd });
  expect(read(out, 'report.html')).toContain('This search is running');

  rmSync(join(cwd, 'slow'));
  const result = JSON.parse((await ended).stdout);
  expect(untimed(result)).toEqual(await json(`${args} --quiet`, { cwd }));
  expect(await statusOf(out)).toMatchObject({
    state: 'finished',
    evaluations: 5000,
    secondsLeft: 0,
    peaks: result.peaks,
    outlook: result.outlook,
  });
  expect(readdirSync(out).filter((name) => name.startsWith('skerry'))).toEqual([]);
  expect(read(out, 'report.html')).not.toContain('is running');
});

it.concurrent('shows a quiet study alive, from another machine, dead and finished', async () => {
  const cwd = crawling();
  const out = join(cwd, 'out');
  const { child, ended } = start(
    'study --module f.mjs --budget 50 --seeds 200 --seed 1 --workers 2 --out out --quiet',
    { cwd },
  );
  await until(() => existsSync(join(out, 'report.html')) && read(out, 'runs.ndjson').includes('\n'));
  expect(read(out, 'report.html')).toContain('This study is running');
  expect(read(out, 'report.html')).not.toContain('stopped before');
  expect(await statusOf(out)).toMatchObject({ state: 'running', budget: 10_000, plannedRuns: 200 });
  child.kill('SIGKILL');
  expect((await ended).stderr).toBe('');

  const before = filesOf(out);
  const dead = await statusOf(out);
  expect(dead).toMatchObject({ state: 'stopped', secondsLeft: null });
  expect(dead.runs).toHaveLength(read(out, 'runs.ndjson').split('\n').length - 1);
  expect(await textOf(out)).toMatch(/^Stopped after \d+ of 200 runs.* is gone\. "skerry resume"/);
  expect(filesOf(out)).toEqual(before);

  const lock = join(out, 'skerry.lock');
  writeFileSync(lock, JSON.stringify({ pid: 7, host: 'elsewhere', started: null }));
  expect(await textOf(out)).toMatch(/^Running as process 7 on elsewhere/);
  utimesSync(lock, new Date(Date.now() - 6e5), new Date(Date.now() - 6e5));
  expect(await textOf(out)).toMatch(/^Stopped .* has given no sign for 10 min/);

  for (const path of [lock, join(cwd, 'slow')]) rmSync(path);
  const { runs } = await json('resume out --workers 1', { cwd });
  expect(await statusOf(out)).toMatchObject({ state: 'finished', budget: 10_000, runs });
});

it('sees that a process on a machine with a wrong clock is alive', async () => {
  const out = folderWith({ 'skerry.lock': JSON.stringify({ pid: 7, host: 'elsewhere', started: null }) });
  cpSync(join(FIXTURES, 'format-2/killed-run'), out, { recursive: true });
  const touch = `for (let t = 1e9; ; t++) { fs.utimesSync('skerry.lock', t, t); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20); }`;
  const { child } = launch(process.execPath, ['-e', touch], { cwd: out });
  await until(() => statSync(join(out, 'skerry.lock')).mtimeMs < 1.1e12);
  expect((await statusOf(out)).state).toBe('running');
  child.kill();
});

it.each(
  readdirSync(FIXTURES)
    .filter((name) => name.startsWith('format-'))
    .flatMap((format) => [
      [`${format}/finished-run`, 'finished', 'peaks'],
      [`${format}/stopped-run`, 'stopped', 'peaks'],
      [`${format}/killed-run`, 'stopped', 'peaks'],
      [`${format}/killed-study`, 'stopped', 'runs'],
      [`${format}/shard-1`, 'finished', 'runs'],
    ]),
)('reads %s, of a release, as %s', async (name, state, list) => {
  const status = await statusOf(join(FIXTURES, name));
  expect([status.state, status[list].length > 0, status.evaluations === status.budget]).toEqual([
    state,
    true,
    state === 'finished',
  ]);
});

it('passes on a long list of peaks whole, however its file is laid out', async () => {
  const stored = JSON.parse(read(FIXTURES, 'format-2/finished-run/result.json'));
  const peaks = Array.from({ length: 3000 }, (_, i) => ({ ...stored.peaks[0], x: [i, 0], labels: { é: '\n  ],"ü' } }));
  const result = { ...stored, best: peaks[0], peaks };
  for (const text of [[...jsonLines(result)].join(''), JSON.stringify(result), JSON.stringify(result, null, 2)]) {
    const folder = folderWith({ 'result.json': text });
    expect(await statusOf(folder)).toMatchObject({ peaks, outlook: stored.outlook });
    expect(await textOf(folder)).toMatch(/3,000 (global )?peaks[^]*2,980 more peaks/);
  }
});

it('names what is wrong with a folder', async () => {
  const folder = folderWith({ 'cut/result.json': '{"formatVersion":1,' });
  await expect(statusOf(join(folder, 'none'))).rejects.toThrow('There is no folder');
  await expect(statusOf(folder)).rejects.toThrow('holds no run or study');
  await expect(statusOf(join(folder, 'cut'))).rejects.toThrow('Cannot read');
});

it('logs progress at growing intervals', () => {
  const times = [];
  let seconds = 0;
  const log = progressLog(() => times.push(seconds));
  for (; seconds < 86_400; seconds++)
    log({ seconds, done: 0, evaluations: 0, rate: 0, best: null, peaks: 0, runs: null, secondsLeft: null });
  expect(times.slice(0, 5)).toEqual([5, 13, 25, 42, 68]);
  expect([times.length, times.at(-1) - times.at(-2)]).toEqual([60, 1800]);
});

it('lets onProgress get at the peaks, which changes nothing', async () => {
  const objective = ([x, y]) => (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2;
  const options = { objective, bounds: '-6:6,-6:6', direction: 'minimize', seed: 1, budget: 20_000 };
  const seen = [];
  const onProgress = (progress) => {
    seen.push([structuredClone(progress), progress.getPeaks()]);
    for (const peak of progress.getPeaks()) peak.x.fill(0);
  };
  const result = await optimize({ ...options, onProgress });
  expect(seen[0]).toEqual([expect.objectContaining({ peaks: 0 }), []]);
  expect(seen.at(-1)).toEqual([expect.objectContaining({ peaks: 4 }), result.peaks]);
  expect(untimed(result)).toEqual(untimed(await optimize(options)));
});

it('mentions a near runner-up, with a tolerance that lists it', async () => {
  const args = 'run --expr (x1^2-1)^2+0.1*x1 --bounds -2:2 --minimize --budget 2000 --seed 1';
  const [, value, flags] = /runner-up .* value (\S+)\. (--tolerance \S+) would list it/.exec(
    (await skerry(args)).stdout,
  );
  const { peaks } = await json(`${args} ${flags}`);
  expect(peaks.map((peak) => [peak.global, peak.value])).toEqual([
    [true, expect.closeTo(-0.1006, 3)],
    [true, expect.closeTo(Number(value), 6)],
  ]);
});

it.each([
  ['a far one', { value: 0 }, 2, false],
  ['a near one', { value: 0 }, 0.5, true],
  ['a near miss beside a root', { value: 0, root: true }, 1e-3, false],
  ['a much poorer fit', { value: 0.01, root: false }, 0.5, false],
  ['a fit that is nearly as good', { value: 0.4, root: false }, 0.5, true],
])('judges whether to mention %s', (_, fields, runnerUp, mentioned) => {
  const best = { global: true, ...fields };
  const result = { best, peaks: [best], outlook: { runnerUp }, config: {} };
  expect(runnerUpNote(result, { valueRange: 10 }) !== false).toBe(mentioned);
});
