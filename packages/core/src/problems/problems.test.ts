import { expect, it } from 'vitest';
import { findTestProblem } from './catalogue.ts';
import { scorePeaks } from './score.ts';

it.each([
  ['de-jong-2', [1, 1]],
  ['de-jong-3', new Array(5).fill(-5.1)],
  ['de-jong-5', [-32, -32]],
  ['rastrigin-2', [4.52299, -4.52299]],
  ['griewank-2', [0, 0]],
  ['rastrigin-10', new Array(10).fill(0)],
  ['griewank-10', new Array(10).fill(0)],
])('%s has its stated maximum where the paper puts it', (name, x) => {
  const { create, optima } = findTestProblem(name);
  expect(create()(x)).toBeCloseTo(optima.value, 6);
  expect(create()(x.map((value) => value + 0.3))).toBeLessThan(optima.value);
});

it('generates a composition from its name alone', () => {
  const [a, again, b] = ['a', 'a', 'b'].map((seed) => findTestProblem(`composition-3-${seed}`).create()([1, 2, 3]));
  expect(a).toBe(again);
  expect(a).not.toBe(b);
  expect(a).toBeLessThan(0);
});

it('scores by the rules of CEC 2013', () => {
  const reported = [
    { x: [0], value: 1 },
    { x: [0.05], value: 1 },
    { x: [1], value: 0.995 },
    { x: [2], value: 0.5 },
  ];
  const { peakRatio, f1 } = scorePeaks(reported, { value: 1, count: 4, radius: 0.1 });
  expect(peakRatio).toBeCloseTo(1.4 / 4, 12);
  expect(f1).toBeCloseTo(2.8 / 8, 12);
});
