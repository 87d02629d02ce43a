import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Space } from './space.ts';

const shares = fc.oneof(fc.constantFrom(0, 1), fc.double({ min: 0, max: 1, noNaN: true }));
const ends = (min, max) =>
  fc
    .uniqueArray(fc.double({ min, max, noNaN: true }), { minLength: 2, maxLength: 2, comparator: (a, b) => a === b })
    .map((pair) => pair.sort((a, b) => a - b));

it('never decodes to a point outside the bounds', () => {
  fc.assert(
    fc.property(ends(-1e300, 1e300), ends(1e-300, 1e300), shares, (real, log, u) => {
      const variables = [
        { bounds: real, type: 'real' },
        { bounds: [2, 2], type: 'real' },
        { bounds: log, type: 'log' },
        { bounds: [-3, 4], type: 'integer' },
      ];
      const x = new Space(variables).decode([u, u, u]);
      expect(x.every((value, i) => value >= variables[i].bounds[0] && value <= variables[i].bounds[1])).toBe(true);
      expect(Number.isInteger(x[3])).toBe(true);
    }),
  );
});

it('gives a starting point back digit for digit', () => {
  const space = new Space(
    [
      { bounds: [-5.12, 7.3], type: 'real' },
      { bounds: [1e-6, 10], type: 'log' },
    ],
    [[0.1, 0.003]],
  );
  expect(space.decode(space.encode([0.1, 0.003]))).toEqual([0.1, 0.003]);
});
