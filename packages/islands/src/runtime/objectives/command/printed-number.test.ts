import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parsePrintedNumber } from './printed-number.ts';

it('reads back any double, as C or Fortran would print it', () => {
  fc.assert(
    fc.property(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.constantFrom('e', 'E', 'D', 'd'),
      (value, letter) => {
        expect(parsePrintedNumber(`  ${value.toExponential().replace('e', letter)}\r`)).toBe(value + 0);
      },
    ),
  );
});

it('reads the other forms that programs print, and nothing else', () => {
  expect(['-nan', 'NaN', 'NA', 'inf', '-Infinity', '1.5-100', '+.5', '7.'].map(parsePrintedNumber)).toEqual([
    NaN,
    NaN,
    NaN,
    Infinity,
    -Infinity,
    1.5e-100,
    0.5,
    7,
  ]);
  for (const line of ['', '1 2', '1,5', '0x10', 'f = 3', '1e']) expect(parsePrintedNumber(line)).toBeUndefined();
});
