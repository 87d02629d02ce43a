import { join } from 'node:path';
import { expect, it } from 'vitest';
import { optimize, resume } from '../dist/index.js';
import { folderWith, read, untimed } from './support/command.ts';

const roots = ([x, y]) => [x * x + y - 11, x + y * y - 7];
const value = (x) => roots(x).reduce((sum, residual) => sum + residual * residual, 0);
const OPTIONS = { bounds: '-6:6,-6:6', minimize: true, seed: 1, budget: 3000, parallelism: 64, onWarning: () => {} };
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

it.each([
  ['objective', 'numbers', value, {}],
  ['objective', 'equalities', (x) => ({ value: value(x), equalities: [x[0] * x[1] - 1] }), {}],
  ['objective', 'noise', (x, _, { seed }) => value(x) + (seed % 100) / 100, { noisy: true }],
  ['residuals', 'lists', roots, {}],
])('fills the calls of a batch, and changes no result: %s, %s', async (key, _, f, more) => {
  const sizes = [];
  const batch = (points, _, noise) => {
    sizes.push(points.length);
    return points.map((x, i) => f(x, undefined, { seed: noise?.seeds[i] }));
  };
  const result = await optimize({ ...OPTIONS, ...more, [key]: { batch } });
  expect(untimed(result)).toEqual(untimed(await optimize({ ...OPTIONS, ...more, [key]: f })));
  expect(median(sizes)).toBeGreaterThanOrEqual(0.6 * 64);
  expect(Math.max(...sizes)).toBe(64);
});

it('gathers the residuals of a module, and finds the point that ends its thread', async () => {
  const folder = folderWith({
    'f.mjs': `import fs from 'node:fs';
      export const residuals = { batch(points) {
        fs.appendFileSync(new URL('sizes', import.meta.url), points.length + ' ');
        if (points.some(([x, y]) => x > 5.4 && y > 5.4)) process.exit(1);
        return points.map(${roots});
      } };`,
  });
  const options = { ...OPTIONS, budget: 1000, onError: 'skip' };
  const { peaks, undefinedPoints } = await optimize({ ...options, module: join(folder, 'f.mjs'), workers: 1 });
  const alone = await optimize({ ...options, residuals: (x) => (x[0] > 5.4 && x[1] > 5.4 ? NaN : roots(x)) });
  expect([peaks, undefinedPoints]).toEqual([alone.peaks, alone.undefinedPoints]);
  expect(read(folder, 'sizes').split(' ')).toContain('64');
});

it('goes on after a stop in the middle of the calls', async () => {
  const out = folderWith();
  const stop = new AbortController();
  let calls = 0;
  const residuals = { batch: (points) => (++calls === 9 && stop.abort(), points.map(roots)) };
  expect((await optimize({ ...OPTIONS, residuals, out, signal: stop.signal })).stoppedBy).toBe('interrupt');
  expect((await resume(out, { residuals })).peaks).toEqual((await optimize({ ...OPTIONS, residuals })).peaks);
});
