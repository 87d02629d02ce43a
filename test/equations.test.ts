import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { folderWith, json, read, ROOT, skerry, untimed } from './support/command.ts';

const { optimize, resume, study } = await import(pathToFileURL(join(ROOT, 'dist/index.js')).href);

const BOX = { bounds: '-3:3', dim: 2, seed: 1, budget: 4000, onWarning() {} };
const equations = ['x1^2 + x2^2 = 4', 'x1*x2 == 1'];
const residuals = ([x, y]) => [x * x + y * y - 4, x * y - 1];
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

it('solves a system from flags, and stores it as finished', async () => {
  const cwd = folderWith();
  const flags = '--bounds -3:3 --dim 2 --seed 1 --peaks 4 --workers 2 --out o'.split(' ');
  const { code, stdout, stderr } = await skerry(['run', ...equations.flatMap((e) => ['--equation', e]), ...flags], {
    cwd,
  });
  expect([code, stderr]).toEqual([0, expect.not.stringMatching(/resume|Warning/)]);
  expect(stdout).toMatch(/^4 roots[^]*The 4 peaks asked for were found\./);
  expect(read(cwd, 'o/peaks.csv')).toMatch(/hits,root,flat,residual1,residual2,width\(x1\),/);
  const result = JSON.parse(read(cwd, 'o/result.json'));
  expect(result).toMatchObject({ stoppedBy: 'peaks', warnings: [] });
  for (const peak of result.peaks) expect(peak).toMatchObject({ root: true, residuals: residuals(peak.x) });
  expect(untimed(await optimize({ ...result.config, workers: 1 }))).toEqual(untimed(result));
  expect(untimed(await resume(join(cwd, 'o')))).toEqual(untimed(result));
});

it('gives one result for equations, a function and a module', async () => {
  const shared = new Float64Array(2);
  const reusing = async (x) => (shared.set(residuals(x)), shared);
  const cwd = folderWith({
    'f.mjs': 'export const setup = () => 4; export const residuals = ([x, y], c) => [x * x + y * y - c, x * y - 1];',
  });
  const peaksOf = async (objective) => (await optimize({ ...BOX, peaks: 4, ...objective })).peaks;
  const peaks = await peaksOf({ equations });
  expect(await peaksOf({ residuals: reusing })).toEqual(peaks);
  expect(await peaksOf({ module: join(cwd, 'f.mjs'), workers: 1 })).toEqual(peaks);
});

it('takes NaN as undefined, and needs the function again to resume', async () => {
  const half = (x) => (x[0] < 0 ? [NaN, 0] : residuals(x));
  const out = join(folderWith(), 'o');
  await optimize({ ...BOX, residuals: half, budget: 30, out });
  await expect(resume(out, { budget: 2000 })).rejects.toThrow('pass the residuals');
  const { peaks, undefinedPoints } = await resume(out, { budget: 2000, residuals: half });
  expect(peaks.filter(({ root }) => root)).toHaveLength(2);
  expect(undefinedPoints).toBeGreaterThan(0);
});

it.each([
  [{ residuals: () => 1 }, 'instead of a list of residuals'],
  [{ residuals: () => [] }, 'instead of a list of residuals'],
  [{ residuals: () => [1, '2'] }, 'as residual 2'],
  [{ residuals: (x) => (x[0] > 0 ? [1] : [1, 2]), onError: 'skip' }, 'changed its number of residuals'],
  [{ equations, maximize: true }, 'does not apply'],
  [{ equations, expr: 'x1' }, 'Give one objective'],
  [{ equations, peaks: 1, refine: false }, 'without refinement'],
  [{ equations, peaks: 2, goal: 'best' }, 'gives one peak'],
])('refuses %o', async (options, message) => {
  await expect(optimize({ ...BOX, ...options })).rejects.toThrow(message);
});

it.each([
  ['no-root', { equations: ['x1^2 + 1', 'x2'] }],
  ['least-squares', { equations: ['x1 = 1', 'x1 = 2', 'x2'] }],
  ['not-converged', { equations, budget: 5 }],
])('warns of %s', async (code, options) => {
  const heard = [];
  const result = await optimize({ ...BOX, ...options, onWarning: (message) => heard.push(message) });
  expect(result.warnings).toEqual([{ code, message: heard[0] }]);
  expect(result.peaks[0].root).toBe(false);
});

it('marks a flat tail, and reports a result from before warnings', async () => {
  const out = join(folderWith(), 'o');
  const result = await optimize({ ...BOX, equations: '(x1-1)*(x1-3)*exp(-x1^2)', bounds: '0:10', dim: 1, out });
  expect(codesOf(result)).toEqual(['flat-tail']);
  expect(result.peaks.filter(({ flat }) => flat)).toMatchObject([{ root: false }]);
  expect(read(out, 'report.html')).toContain('on a flat tail');
  const old = folderWith({ 'result.json': JSON.stringify({ ...result, warnings: undefined }) });
  expect((await skerry(['report', old])).code).toBe(0);
});

it('stops on a stall', async () => {
  const { stoppedBy, config } = await json('run --problem de-jong-2 --stall 500 --seed 1 --workers 1');
  expect([stoppedBy, config.stall]).toEqual(['stall', 500]);
});

it('counts the stop at the peaks as success in a study', async () => {
  const problems = [4, 5].map((peaks) => ({ equations, peaks }));
  const { runs, summary } = await study({ ...BOX, maximize: true, problems, seeds: 2, workers: 1 });
  expect(summary.map(({ successRate }) => successRate)).toEqual([1, 0]);
  expect(runs[0].evaluationsToTarget).toBe(runs[0].evaluations);
});
