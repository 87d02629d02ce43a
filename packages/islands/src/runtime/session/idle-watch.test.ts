import { expect, it } from 'vitest';
import { watchForIdleness } from './idle-watch.ts';

function warnings({ parallelism = 1, busy = 8, objectiveMs = 100, seconds = 10, budget = 1000 }) {
  const said: string[] = [];
  const watch = watchForIdleness({ parallelism, budget }, (message) => said.push(message));
  for (let second = 1; second <= seconds; second++) watch(1, { slots: 64, busy, objectiveMs }, 80 * second);
  return said;
}

it('names the flag once when workers stand idle on a slow objective', () => {
  expect(warnings({})).toEqual([expect.stringMatching(/idle 88%.*--parallelism 64/)]);
  expect(warnings({ budget: 1e9, seconds: 100 })).toHaveLength(1);
});

it.each([{ parallelism: 64 }, { busy: 56 }, { objectiveMs: 0.1 }, { seconds: 2 }, { budget: 1e9 }])(
  'says nothing with %o',
  (change) => expect(warnings(change)).toEqual([]),
);
