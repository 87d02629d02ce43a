import { expect, it } from 'vitest';
import { parseWith } from './fields.ts';
import { resolveDesign } from './resolve-design.ts';
import { studySchema } from './schema.ts';

const copies = (count, item) => new Array(count).fill(item);
const parse = (options) => parseWith(studySchema, options);
const design = (options) => resolveDesign(parse({ problem: 'rastrigin-2', seeds: 1, ...options }));

it.each([
  ['dim', 10_000, (n) => n],
  ['bounds', 10_000, (n) => copies(n, [0, 1])],
  ['population', 100_000, (n) => n],
  ['pairs', 100_000, (n) => n],
  ['islands', 4096, (n) => n],
  ['constraints', 1000, (n) => copies(n, 'x1 < 1')],
  ['budget', 1e15, (n) => n],
  ['workers', 1024, (n) => n],
  ['start', 10_000, (n) => copies(n, [0, 1])],
])('takes %s up to %d and no more', (key, most, value) => {
  parse({ [key]: value(most) });
  expect(() => parse({ [key]: value(most + 1) })).toThrow();
});

it.each([
  ['arms', 256, (n) => ({ compare: copies(n, 'default') })],
  ['runs', 1e6, (n) => ({ seeds: n })],
  ['problems beside 250 arms', 20, (n) => ({ problem: copies(n, 'rastrigin-2'), compare: copies(250, 'default') })],
  ['islands of 200,000 coordinates', 250, (n) => ({ islands: n, population: 50_000, pairs: 25_000 })],
])('takes a study with %s up to %d and no more', async (_, most, options) => {
  await design(options(most));
  await expect(async () => design(options(most + 1))).rejects.toThrow();
});
