import { chmodSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { peaksCsv } from '../packages/cli/src/output/csv.ts';
import { jsonLines } from '../packages/cli/src/output/json.ts';
import { scorePeaks } from '../packages/core/src/problems/score.ts';
import { checkpointLines, readCheckpoint } from '../packages/islands/src/store/checkpoint-file.ts';
import { call, CLI, folderWith, json, launch, read } from './support/command.ts';

const storedIn = (cwd, out) => readCheckpoint(join(cwd, out), expect.fail).checkpoint;
const store = (cwd, out, checkpoint) =>
  writeFileSync(join(cwd, out, 'checkpoint.json'), [...checkpointLines(checkpoint)].join(''));

it('writes its report with few file descriptors', async () => {
  const cwd = folderWith();
  const args = [process.execPath, CLI, ...'run --problem rastrigin-2 --budget 2000 --workers 1 --out o'.split(' ')];
  const { code, stderr } = await launch('sh', ['-c', 'ulimit -n 64; exec "$@"', 'sh', ...args], { cwd }).ended;
  expect(code, stderr).toBe(0);
  expect(read(cwd, 'o/report.html')).toContain('<svg');
});

it('stores, reports and resumes a search whose points are parts of their own', async () => {
  const cwd = folderWith();
  await json('run --expr x1+x2 --bounds 0:1 --dim 2100 --minimize --islands 1 --budget 30 --workers 1 --out o', {
    cwd,
  });
  expect(existsSync(join(cwd, 'o/report.html'))).toBe(true);
  expect(await json('resume o --budget 40 --workers 1', { cwd })).toMatchObject({ evaluations: 40 });
});

it('writes long results in short pieces', () => {
  const x = Array(10_000).fill(1 / 3);
  const peak = { x, value: -1, global: true, converged: false, island: null, evaluation: 1, hits: 1 };
  const result = { best: peak, peaks: Array(20).fill(peak), config: { start: Array(20).fill(x), none: {} } };
  const [texts, rows] = [[...jsonLines(result)], [...peaksCsv(result)]];
  for (const piece of [...texts, ...rows]) expect(piece.length).toBeLessThan(1e6);
  expect(JSON.stringify(JSON.parse(texts.join(''))) === JSON.stringify(result)).toBe(true);
  expect(rows.at(-1)).toMatch(/^20,-1,0\.3.*,true,false,,1,1\n$/);
});

it('says how many peaks a figure draws, and leaves out a huge config', async () => {
  const cwd = folderWith();
  await json('run --expr x1+x2+x3 --bounds 0:1 --dim 3 --minimize --seed 1 --budget 2000 --out o', { cwd });
  const checkpoint = storedIn(cwd, 'o');
  const { findings } = checkpoint.durable.summary;
  findings.peaks = Array.from({ length: 2500 }, (_, i) => ({ ...findings.peaks[0], point: [i / 2500, 0.5, 0.5] }));
  checkpoint.durable.config.start = Array(10_000).fill(Array(11).fill(0));
  store(cwd, 'o', checkpoint);
  await call('report o', { cwd });
  expect(read(cwd, 'o/report.html')).toMatch(/\d of 2,500 peaks are drawn/);
  expect(read(cwd, 'o/report.html')).toContain('too long to show');
});

it('scores crowded peaks as a comparison of every pair would', () => {
  const reported = Array.from({ length: 1500 }, (_, i) => ({ x: [(i * 37) % 41, (i * i) % 43], value: 0 }));
  for (const radius of [0, 1, 5, 30]) {
    const kept = [];
    for (const { x } of reported) if (kept.every(([a, b]) => Math.hypot(a - x[0], b - x[1]) > radius)) kept.push(x);
    expect(scorePeaks(reported, { value: 0, count: 2000, radius }).peakRatio).toBe(kept.length / 2000);
  }
});

it('refuses a shard whose program differs behind a launcher, unless it has no digests', async () => {
  const cwd = folderWith();
  for (const part of [1, 2]) {
    writeFileSync(join(cwd, 'sim'), `#!/bin/sh\necho ${part}\n`);
    chmodSync(join(cwd, 'sim'), 0o755);
    const flags = `--bounds 0:1 --dim 1 --minimize --budget 5 --seeds 2 --seed 1 --shard ${part}/2 --out s${part}`;
    await json(['study', '--command', 'nice ./sim {x1}', ...flags.split(' ')], { cwd });
  }
  expect((await call('merge s1 s2', { cwd })).stderr).toContain('s2 is foreign: it differs from s1 in a program');
  const checkpoint = storedIn(cwd, 's1');
  delete checkpoint.durable.design.problems[0].digests;
  store(cwd, 's1', checkpoint);
  await json('merge s1 s2', { cwd });
});

it('accepts a Markdown fence and an en dash, and names a stray fence', async () => {
  const config = '```yaml\nexpr: –(x1 – 1)^2\nbounds: [[0, 2]]\ndirection: maximize\nbudget: 500\n```\n';
  const cwd = folderWith({ 'a.yaml': config, 'b.yaml': `Try this:\n${config}` });
  expect((await json('run a.yaml --seed 1', { cwd })).best.x[0]).toBeCloseTo(1);
  expect((await call('run b.yaml', { cwd })).stderr).toContain('b.yaml:2:1: this line is a Markdown fence');
});
