import { expect, it } from 'vitest';
import { CheckpointPace } from './checkpoint-pace.ts';

it.each([
  ['one slow write', 2, [5, 1000, 5], [2000, 2000, 2000]],
  ['a slow first write', undefined, [1000, 5], [10_000, 10_000]],
  ['costly writes', undefined, [200, 200, 3000, 3000], [10_000, 20_000, 20_000, 50_000]],
  ['a disk that stays slow', 1, [1000, 1000], [1000, 5000]],
  ['writes that take longer than the interval', 0.1, [3000, 3000], [100, 3000]],
])('caps the wait after %s', (_, interval, costs, waits) => {
  const pace = new CheckpointPace(0, interval);
  expect(costs.map((cost) => pace.waitAfter(60_000, 60_000 + cost))).toEqual(waits);
});
