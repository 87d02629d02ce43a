import { expect, it } from 'vitest';
import { chiSquaredTail, studentBound } from './distributions.ts';
import { friedman } from './friedman.ts';
import { holm } from './holm.ts';
import { signedRank } from './signed-rank.ts';

it.each([
  [0.01, 1, 0.920344325445942],
  [2.99, 1, 0.08378016850333053],
  [3, 1, 0.0832645166635504],
  [100, 1, 1.523970604832105e-23],
  [1370, 1, 6.942937364643268e-300],
  [4, 2, 0.1353352832366127],
  [1000, 2, 7.124576406741286e-218],
  [5, 7, 0.6599632296942827],
  [300, 7, 6.0496418565563194e-61],
  [256, 255, 0.4706088676271671],
  [257, 255, 0.45309807821880466],
  [2000, 255, 6.879590201141524e-268],
])('agrees with mpmath on chi-squared above %d, with %i degrees of freedom', (value, freedom, p) => {
  expect(chiSquaredTail(value, freedom) / p).toBeCloseTo(1, 11);
});

it.each([
  [1, 12.706204736174705],
  [2, 4.302652729749464],
  [3, 3.1824463052837095],
  [19, 2.0930240544083096],
  [1000, 1.9623390808264085],
  [999999, 1.9599663568164793],
])("agrees with mpmath on Student's t with %i degrees of freedom", (freedom, t) => {
  expect(studentBound(0.95, freedom) / t).toBeCloseTo(1, 9);
});

const alwaysAhead = (n) =>
  signedRank(
    Array.from({ length: n }, (_, i) => i + 1),
    new Array(n).fill(0),
  ).p;
const alwaysInOrder = (n) => friedman(new Array(n).fill([3, 2, 1])).p;

it('agrees with SciPy in the far tail', () => {
  expect(alwaysAhead(50)).toBe(2 ** -49);
  expect(alwaysAhead(200) / 1.4361464127613523e-34).toBeCloseTo(1, 11);
  expect(alwaysInOrder(100) / 3.7200759760208177e-44).toBeCloseTo(1, 11);
  expect(holm([alwaysAhead(200), 0.5])).toEqual([2 * alwaysAhead(200), 0.5]);
});

it('never gives a p-value of 0', () => {
  expect([alwaysAhead(5000), alwaysInOrder(1000)]).toEqual([Number.MIN_VALUE, Number.MIN_VALUE]);
});
