import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decode, encode } from './codec.ts';

it('keeps typed arrays, views and numbers that are not finite', () => {
  fc.assert(
    fc.property(fc.float64Array({ minLength: 1 }), fc.int32Array(), fc.string(), (reals, wholes, text) => {
      const value = { reals, nested: [{ view: reals.subarray(1), wholes }, -Infinity, NaN, null], text };
      expect(decode(encode(value))).toEqual(value);
    }),
  );
});
