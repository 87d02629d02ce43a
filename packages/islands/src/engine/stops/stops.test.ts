import { expect, it } from 'vitest';
import { ruleMet } from './table.ts';

it.each([
  [99, null, undefined],
  [100, null, 'budget'],
  [40, 31, 'target'],
  [100, 98, 'target'],
])('after %d of 100 evaluations, with the target reached at %s, gives %s', (evaluations, targetAt, rule) => {
  expect(ruleMet({ plan: { budget: 100 }, totals: { evaluations, targetAt } })).toBe(rule);
});
