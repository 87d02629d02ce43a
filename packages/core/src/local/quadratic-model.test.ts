import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../basics/random.ts';
import { randomRotation } from '../problems/generator.ts';
import { fitQuadratic, samplesToFit } from './quadratic-model.ts';

function samplesOf(f, n, random) {
  return Array.from({ length: samplesToFit(n) }, () => {
    const point = Array.from({ length: n }, () => random.uniform());
    return { point, fitness: f(point) };
  });
}

it('finds the top and the shape of a rotated quadratic', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 6 }), fc.nat(), (n, seed) => {
      const random = new Random(String(seed));
      const rotation = randomRotation(n, random);
      const f = (x) =>
        7 -
        rotation.reduce(
          (sum, row, i) => sum + 5 ** i * row.reduce((along, v, j) => along + v * (x[j] - 0.45), 0) ** 2,
          0,
        );
      const { point, shape } = fitQuadratic(samplesOf(f, n, random));
      for (const u of point) expect(u).toBeCloseTo(0.45, 6);
      expect(f(point.map((u, i) => u + shape[i * n]))).toBeCloseTo(6.5, 5);
    }),
  );
});

it.each([
  ['a saddle', ([x, y]) => (x - 0.5) ** 2 - (y - 0.5) ** 2],
  ['a rough function', ([x, y]) => Math.sin(90 * x) + Math.sin(70 * y)],
  ['a plain', () => 1],
])('gives nothing for %s', (_, f) => {
  expect(fitQuadratic(samplesOf(f, 2, new Random('none')))).toBeUndefined();
});
