import fc from 'fast-check';
import { expect, it } from 'vitest';
import { onLinearScale, Space } from './space.ts';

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

function valuesOf(variable) {
  const space = new Space([{ type: 'real', ...variable }]);
  const [count] = space.levels;
  const values = Array.from({ length: count }, (_, k) => space.decode([(k + 0.5) / count])[0]);
  expect(values.map((value) => space.encode([value])[0])).toEqual(values.map((_, k) => (k + 0.5) / count));
  return values;
}

it('takes steps in decimals', () => {
  const [first, stride] = [fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: 1, max: 999 })];
  fc.assert(
    fc.property(first, stride, fc.integer({ min: -40, max: 20 }), fc.integer({ min: 1, max: 30 }), (a, s, place, n) => {
      const written = Array.from({ length: n + 1 }, (_, k) => Number(`${a + k * s}e${place}`));
      const variable = { bounds: [written[0], written[n]], step: Number(`${s}e${place}`) };
      expect(valuesOf(variable)).toEqual(written);
      expect(valuesOf({ ...variable, type: 'periodic' })).toEqual(written.slice(0, n));
    }),
  );
});

it.each([
  [{ bounds: [0, 1], step: 0.3 }, [0, 0.3, 0.6, 0.9]],
  [{ bounds: [0, 1], step: 0.3, type: 'periodic' }, [0, 0.3, 0.6, 0.9]],
  [{ bounds: [0, 1], step: 1 / 3 }, [0, 1 / 3, 2 / 3, 1]],
  [{ bounds: [-Math.PI, Math.PI], step: Math.PI / 2, type: 'periodic' }, [-Math.PI, -Math.PI / 2, 0, Math.PI / 2]],
  [{ bounds: [1, 10], step: 4, type: 'integer' }, [1, 5, 9]],
  [{ bounds: [0.5, 1e6], choices: [0.5, 2, 1e6] }, [0.5, 2, 1e6]],
  [{ bounds: [0, 1], type: 'boolean' }, [0, 1]],
])('gives %j its values', (variable, values) => {
  expect(valuesOf(variable)).toEqual(values);
});

it('joins the ends of a periodic range', () => {
  const space = new Space([{ bounds: [0, 3600], type: 'periodic' }]);
  expect([0, 0.25, 1, 1.25, -0.25, -1e-20].map((u) => space.decode([u])[0])).toEqual([0, 900, 0, 900, 2700, 0]);
  expect(space.encode([3600])).toEqual([0]);
});

it('describes the axes of the variables that are not fixed', () => {
  const variables = [
    { bounds: [0, 0], type: 'integer', choices: ['only'] },
    { bounds: [0, 1], type: 'periodic' },
    { bounds: [0, 2], type: 'integer', choices: ['a', 'b', 'c'] },
    { bounds: [1, 8], type: 'real', choices: [1, 8] },
    { bounds: [0, 1], type: 'boolean' },
    { bounds: [0, 24], type: 'periodic', step: 1 },
  ];
  expect(new Space(variables).describe()).toEqual({
    levels: [0, 3, 2, 2, 24],
    periodic: [0, 4],
    unordered: [1, 3],
    origins: [-1, -1, -1, -1, -1],
    spans: [0, 0, 0, 0, 0],
  });
  expect(new Space([variables[3]]).describe()).toStrictEqual({ levels: [2], origins: [-1], spans: [0] });
  const ranges = [
    [-1, 3],
    [-1e4, 1e4],
  ].map((bounds) => ({ bounds, type: 'real' }));
  expect(new Space(ranges).describe()).toEqual({
    levels: [0, 0],
    origins: [0.25, 0.5],
    spans: [4, 2e4],
    wide: [[1, -1e4, 1e4]],
  });
});

it('spreads a wide range evenly only on request', () => {
  const variables = [{ bounds: [-1e4, 1e4], type: 'real' }];
  expect(new Space(variables).decode([0.625])[0]).toBeLessThan(100);
  expect(new Space(onLinearScale(variables)).decode([0.625])).toEqual([2500]);
});
