import { appendFileSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { calls, CLI, folderWith, himmelblau, json, launch, read, skerry, start, until } from './support/command.ts';

const RUN = 'run --module f.mjs --seed 1 --log log.csv';
const rowsOf = (cwd) => parse(read(cwd, 'log.csv'), { columns: true });

it('logs each evaluation of threads and spread tasks once, with its status', async () => {
  const faults = `count(); if (x[1] > 3) wait(8); if (x[0] > 5) throw new Error('no'); if (x[0] < -5) return NaN`;
  const cwd = folderWith({ 'f.mjs': himmelblau(faults) });
  const result = await json(`${RUN} --budget 400 --workers 2 --on-error skip --constraint x2>=-5`, { cwd });
  const rows = rowsOf(cwd);
  expect(rows).toHaveLength(result.evaluations);
  const statusAt = ({ x1, x2 }) => (x2 < -5 ? 'infeasible' : x1 > 5 ? 'failed' : x1 < -5 ? 'undefined' : 'ok');
  expect(rows.map(({ status }) => status)).toEqual(rows.map(statusAt));
  expect(new Set(rows.map(statusAt)).size).toBe(4);
  const [{ x, value }] = result.peaks;
  expect(rows).toContainEqual(expect.objectContaining({ x1: `${x[0]}`, x2: `${x[1]}`, value: `${value}` }));
});

it('has every slow evaluation that ended before a kill, and goes on after a torn line', async () => {
  const cwd = folderWith({
    'f.mjs': himmelblau(`count(); wait(3); if (process.env.HANG && fs.statSync('calls').size > 20) wait(1e5)`),
  });
  const { child, ended } = start(`${RUN} --budget 100 --workers 1 --out out`, { cwd, env: { HANG: '1' } });
  await until(() => read(cwd, 'log.csv').split('\n').length === 22);
  child.kill('SIGKILL');
  await ended;
  appendFileSync(join(cwd, 'log.csv'), '1.5,2');
  await json('resume out', { cwd });
  expect(rowsOf(cwd)).toHaveLength(calls(cwd) - 1);
});

it('does not log again what a resume replays', async () => {
  const cwd = folderWith({ 'f.mjs': himmelblau('count(); wait(3)') });
  const { child, ended } = start(`${RUN} --budget 200 --workers 2 --out out`, { cwd });
  await until(() => calls(cwd) > 20);
  child.kill('SIGINT');
  await ended;
  await json('resume out', { cwd });
  expect(rowsOf(cwd)).toHaveLength(calls(cwd));
});

it('tells the runs of a study apart, whatever their variables', async () => {
  const problems =
    '[{ name: "one, two", expr: a^2, variables: [a=-1:1] }, { name: B, expr: a*b, variables: [b=1:2, a=3:4] }]';
  const cwd = folderWith({ 's.yaml': `{ problems: ${problems}, minimize: true, log: log.csv, known: log.csv }` });
  await json('study s.yaml --seeds 2 --seed s --budget 3000 --workers 2', { cwd });
  const rows = rowsOf(cwd);
  expect(rows).toHaveLength(12_000);
  expect(new Set(rows.map(({ problem, run }) => `${problem} ${run}`))).toEqual(
    new Set(['one, two s-1', 'one, two s-2', 'B s-1', 'B s-2']),
  );
  expect(rows.filter(({ a, b, value }) => Math.abs(a * (b || a) - value) > 1e-12)).toEqual([]);
});

it('refuses a file with other columns before any evaluation', async () => {
  const cwd = folderWith({ 'f.mjs': himmelblau('count()'), 'log.csv': 'name,price\ntea,3' });
  const { code, stderr } = await skerry(`${RUN} --out out`, { cwd });
  expect([code, stderr]).toEqual([2, expect.stringContaining('has other columns (name, price)')]);
  expect([calls(cwd), read(cwd, 'log.csv'), existsSync(join(cwd, 'out'))]).toEqual([0, 'name,price\ntea,3', false]);
});

it('fails when the log cannot be written', async () => {
  const run = `ulimit -f 8; exec "$0" "$1" run --problem de-jong-2 --budget 3000 --log log.csv`;
  const { code, stderr } = await launch('sh', ['-c', run, process.execPath, CLI], { cwd: folderWith() }).ended;
  expect([code, stderr]).toEqual([1, expect.stringContaining('Could not write to the log')]);
});

it("judges known points by a module's constraints, and keeps them for a resume", async () => {
  const module = himmelblau('', `console.log('hello'); export const constraints = [(x) => x[0] - 1];`);
  const cwd = folderWith({ 'f.mjs': module, 'known.csv': 'x1;x2;value\n3;2;0\n0;0;170\n9;9;1\n' });
  const { stdout, stderr } = await skerry('run --module f.mjs --budget 50 --known known.csv --out out --json', { cwd });
  expect(JSON.parse(stdout).config.known).toContain('known.csv');
  expect(stderr).toContain('outside the bounds of x1: 1 in all (row 4)');
  expect(read(cwd, 'out/checkpoint.json')).toContain('"fitness":-2e+278,"responses":{"constraints":[2]}');
  rmSync(join(cwd, 'known.csv'));
  expect((await json('resume out --budget 100', { cwd })).evaluations).toBeGreaterThan(50);
});
