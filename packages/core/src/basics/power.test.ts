import { expect, it } from 'vitest';
import { power } from './power.ts';
import { Random } from './random.ts';

it("has Math.pow's special cases", () => {
  const sizes = [0, 5e-324, 0.25, 0.5, 1, 2, 3, 4, 5, 1075, 2 ** 53 - 1, 2 ** 53, Number.MAX_VALUE, Infinity, NaN];
  const values = sizes.flatMap((size) => [size, -size]);
  for (const base of values) {
    for (const exponent of values) {
      const [ours, theirs] = [power(base, exponent), Math.pow(base, exponent)];
      if (Number.isFinite(theirs) && theirs !== 0) expect(ours / theirs, `${base}^${exponent}`).toBeCloseTo(1, 14);
      else expect(ours, `${base}^${exponent}`).toBe(theirs);
    }
  }
});

it('is exact where a double can hold the result', () => {
  for (let n = -1074, value = 5e-324; n <= 1024; n++, value *= 2) {
    expect([power(2, n), power(0.5, -n), power(4, n / 2)]).toEqual([value, value, value]);
  }
  for (let base = 3; base < 200; base++) {
    for (let n = 1, value = base; value < 2 ** 53; n++, value *= base) {
      expect([power(base, n), power(base * base, n / 2), Math.abs(power(-base, n))]).toEqual([value, value, value]);
    }
  }
  for (let n = -22; n <= 22; n++) expect(power(10, n)).toBe(Number(`1e${n}`));
});

/** A normal double as a whole number of 53 bits, and its power of two. */
function parts(value) {
  const [word] = new BigUint64Array(Float64Array.of(value).buffer);
  return [BigInt.asUintN(52, word) + (1n << 52n), (word >> 52n) - 1075n];
}

/** Whether base^(top / bottom) is within so many hundredths of a last place, in whole numbers alone. */
function isWithin(hundredths, base, top, bottom) {
  const [[m, e], [result, place]] = [parts(base), parts(power(base, top / bottom))];
  const [p, q] = [BigInt(top), BigInt(bottom)];
  const shift = e * p - place * q;
  const truth = ((p > 0n ? m ** p : 1n) * 100n ** q) << (shift > 0n ? shift : 0n);
  const end = (by) => ((100n * result + by) ** q * (p < 0n ? m ** -p : 1n)) << (shift < 0n ? -shift : 0n);
  return end(-hundredths) <= truth && truth <= end(hundredths);
}

it('is as accurate as it says', () => {
  const random = new Random('power');
  for (let trial = 0; trial < 20_000; trial++) {
    const bottom = 2 ** random.below(4);
    const top = (1 + random.below(trial % 20 ? 40 : 2000)) * (trial % 3 ? 1 : -1);
    const reach = Math.min(700, 700 / Math.abs(top / bottom)) / 10 ** random.below(4);
    const base = Math.exp(reach * (2 * random.uniform() - 1));
    const allowed = [3, 4].includes(top / bottom) ? 200n : 52n;
    if (!isWithin(allowed, base, top, bottom)) expect.fail(`${base}^(${top}/${bottom})`);
  }
});

it('keeps its digits for a base near 1 and a huge exponent', () => {
  expect(power(1 + 2 ** -52, 2 ** 52)).toBe(2.718281828459045);
});
