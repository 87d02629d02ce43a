import { expect, it } from 'vitest';
import { optimize } from '../dist/index.js';
import { createSearch, restoreSearch } from '../dist/search.js';
import { call, expectRoots, folderWith, json, read, untimed } from './support/command.ts';

const quiet = { seed: 1, onWarning: () => {} };
const BOX = { bounds: '-6:6,-6:6', minimize: true, budget: 2500, ...quiet };
const system = ([x, y]) => ({
  residuals: [x * x + y - 11, x + y * y - 7],
  jacobian: [
    [2 * x, 1],
    [1, 2 * y],
  ],
});
function himmelblau(x) {
  const [a, b] = system(x).residuals;
  return { value: a * a + b * b, gradient: [4 * a * x[0] + 2 * b, 2 * a + 4 * b * x[1]] };
}
/** Every tenth variable has its optimum beyond the bound at 5. */
const centreOf = (j) => (j % 10 === 9 ? 6 : Math.sin(j));
const bowl = (x) => ({
  value: x.reduce((sum, entry, j) => sum + (1 + (j % 7)) * (entry - centreOf(j)) ** 2, 0),
  gradient: Float64Array.from(x, (entry, j) => 2 * (1 + (j % 7)) * (entry - centreOf(j))),
});

it.each([
  [40, 200],
  [400, 1500],
])('certifies a bowl in %i variables within %i calls', async (dim, most) => {
  const options = { objective: bowl, bounds: '-5:5', dim, minimize: true, peaks: 1, budget: 5000, ...quiet };
  const { peaks, evaluations } = await optimize(options);
  expect(peaks[0]).toMatchObject({ converged: true, evidence: 'derivatives' });
  expect(peaks[0].x).toEqual(peaks[0].x.map((_, j) => expect.closeTo(Math.min(5, centreOf(j)), 5)));
  expect(evaluations).toBeLessThanOrEqual(most);
});

it('takes derivatives in the units and the sign of the problem', async () => {
  const objective = ([rate, fixed, wide, angle, count]) => ({
    value: fixed * Math.cos(angle - 1) - Math.log(rate / 3) ** 2 - (wide - 7) ** 2 - (count - 2) ** 2,
    gradient: [(-2 * Math.log(rate / 3)) / rate, NaN, -2 * (wide - 7), -fixed * Math.sin(angle - 1), NaN],
  });
  const variables = ['a=1e-3:1e3:log', 'b=2:2', 'c=-1e4:1e4', 'd=0:2*pi:periodic', 'e=0:9:integer'];
  const { best, warnings } = await optimize({ objective, variables, maximize: true, budget: 1500, ...quiet });
  expect(warnings).toEqual([]);
  expect(best.x).toEqual([3, 2, 7, 1, 2].map((entry) => expect.closeTo(entry, 5)));
});

it.each([
  ['objective', (x) => ({ ...himmelblau(x), gradient: himmelblau(x).gradient.map((slope) => slope / 2) })],
  ['objective', (x) => ({ ...himmelblau(x), gradient: [0, 0] })],
  ['residuals', (x) => ({ ...system(x), jacobian: system(x).jacobian.reverse() })],
])('warns of wrong derivatives of the %s, and does without', async (key, f) => {
  const result = await optimize({ ...BOX, [key]: f });
  expect(result.warnings.map(({ code }) => code)).toEqual(['wrong-gradient']);
  expectRoots(result);
});

it.each([
  ['residuals', system],
  ['objective', (x) => ({ ...himmelblau(x), value: Math.fround(1 + himmelblau(x).value) })],
])('finds all peaks by right derivatives of the %s, also in single precision', async (key, f) => {
  const result = await optimize({ ...BOX, [key]: f });
  expect(result.warnings).toEqual([]);
  expectRoots(result);
});

it('takes no saddle for a peak, and refuses a gradient of the wrong length', async () => {
  const objective = ([x, y]) => ({ value: (x * x - 1) ** 2 + y * y, gradient: [4 * x * (x * x - 1), 2 * y] });
  const { peaks } = await optimize({ ...BOX, objective, start: [[0, 0]], goal: 'landscape', budget: 600 });
  expect(peaks.filter(({ converged }) => converged).map(({ x }) => Math.abs(x[0]).toFixed(4))).toEqual([
    '1.0000',
    '1.0000',
  ]);
  await expect(optimize({ ...BOX, objective: () => ({ value: 1, gradient: [1] }) })).rejects.toThrow('2 variables');
});

it('goes on exactly from any moment, the check included', async () => {
  const options = { ...BOX, budget: 300 };
  let search = createSearch(options);
  while (!search.done) {
    for (const { id, x } of search.ask(5)) search.tell(id, himmelblau(x));
    search = restoreSearch(search.save());
  }
  expect(untimed(search.result())).toEqual(untimed(await optimize({ ...options, objective: himmelblau })));
});

it('lists equal values once, and counts the copies', async () => {
  const cwd = folderWith();
  const run = 'run --expr x1^2/9-cos(3*x1) --bounds -5:5 --minimize --goal landscape --budget 2000 --seed 1';
  const { peaks } = await json(`${run} --distinct value --out out`, { cwd });
  expect(peaks.map(({ copies }) => copies)).toEqual([1, 2, 2]);
  expect(read(cwd, 'out/peaks.csv')).toContain('copies');
  expect((await call('resume out', { cwd })).stdout).toContain('copies');
});
