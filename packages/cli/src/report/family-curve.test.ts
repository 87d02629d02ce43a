import { expect, it } from 'vitest';
import { curveLinks } from './family-curve.ts';

/** The steps along the curve that the links make, for points that are given out of order. */
function stepsOf(count, pointAt) {
  const order = Array.from({ length: count }, (_, i) => (7 * i) % count);
  return curveLinks(order.map(pointAt))
    .map(([a, b]) => Math.abs(order[a] - order[b]))
    .sort((a, b) => a - b);
}
const arc = (turns) => (i) => [Math.cos, Math.sin].map((f) => 0.5 + 0.4 * f((2 * Math.PI * turns * i) / 20));

it('joins neighbours, and closes only a loop', () => {
  expect(stepsOf(20, arc(0.7))).toEqual(Array(19).fill(1));
  expect(stepsOf(20, arc(1))).toEqual([...Array(19).fill(1), 19]);
  expect(stepsOf(3, (i) => [i / 2, 0])).toEqual([1, 1]);
  expect(stepsOf(1, arc(1))).toEqual([]);
});

it('does not cross the seam of an angle', () => {
  expect(stepsOf(20, (i) => [(0.8 + i / 50) % 1, i / 100])).toEqual(Array(18).fill(1));
});
