// `**` and Math.pow round differently from one Node to the next. This uses only arithmetic that IEEE 754 fixes.

/**
 * `base` to the power `exponent`, with Math.pow's special cases and the same bits on every Node. A result that a double
 * can hold is exact. Others are within 0.52 units in the last place, but for subnormals (1), cubes and fourth powers (2).
 */
export function power(base: number, exponent: number): number {
  // Formulas write these out, and must get the same bits.
  if (exponent === 2) return base * base;
  if (exponent === 3) return base * base * base;
  if (exponent === 4) return base * base * (base * base);
  if (exponent === 0.5) return base === -Infinity ? Infinity : Math.sqrt(base + 0);
  return anyPower(base, exponent);
}

function anyPower(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  if (exponent === 1) return base;
  if (exponent === -1) return 1 / base;
  if (base === 2 && Number.isInteger(exponent) && Math.abs(exponent) < 1023) return twoTo(exponent);
  if (Number.isNaN(base) || Number.isNaN(exponent)) return NaN;
  const size = Math.abs(base);
  if (Math.abs(exponent) === Infinity) return size === 1 ? NaN : size > 1 === exponent > 0 ? Infinity : 0;
  const negative = base < 0 || Object.is(base, -0);
  const sign = negative && Number.isInteger(exponent) && !Number.isInteger(exponent / 2) ? -1 : 1;
  if (size === 0 || size === Infinity) return sign * (size > 1 === exponent > 0 ? Infinity : 0);
  if (negative && !Number.isInteger(exponent)) return NaN;
  return size === 1 ? sign : sign * positivePower(size, exponent);
}

const POWERS_OF_TWO = new Float64Array(2047).fill(1);
for (let i = 1; i <= 1023; i++) {
  POWERS_OF_TWO[1023 + i] = POWERS_OF_TWO[1022 + i] * 2;
  POWERS_OF_TWO[1023 - i] = POWERS_OF_TWO[1024 - i] / 2;
}

function twoTo(whole: number): number {
  return POWERS_OF_TWO[1023 + whole];
}

/** What rounding took from `sum`, which is a + b (Knuth). */
function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** The first 26 bits, so that the product of two is exact. */
function head(value: number): number {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/** What rounding took from `product`, which is a × b (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aHead = head(a);
  const bHead = head(b);
  return aHead * bHead - product + aHead * (b - bHead) + (a - aHead) * bHead + (a - aHead) * (b - bHead);
}

// Entry i is ln(i / STEPS), from ½ to 2, in two parts. The high parts are multiples of 2⁻⁴⁰, so their sums are exact.
const STEPS = 256;
const LOG_HIGH = new Float64Array(2 * STEPS + 1);
const LOG_LOW = new Float64Array(2 * STEPS + 1);

function fillLogarithms(): void {
  // In fixed point, with 100 bits.
  let log = 0n;
  for (let i = STEPS + 1; i <= 2 * STEPS; i++) {
    // ln(i / (i − 1)) = 2 atanh(1 / (2i − 1))
    const odd = BigInt(2 * i - 1);
    for (let term = (2n << 100n) / odd, k = 1n; term > 0n; term /= odd * odd, k += 2n) log += term / k;
    LOG_HIGH[i] = Number(log >> 60n) * 2 ** -40;
    LOG_LOW[i] = Number(BigInt.asUintN(60, log)) * 2 ** -100;
  }
  for (let i = STEPS / 2; i < STEPS; i++) {
    LOG_HIGH[i] = LOG_HIGH[2 * i] - LOG_HIGH[2 * STEPS];
    LOG_LOW[i] = LOG_LOW[2 * i] - LOG_LOW[2 * STEPS];
  }
}
fillLogarithms();

const LN2_HIGH = LOG_HIGH[2 * STEPS];
const LN2_LOW = LOG_LOW[2 * STEPS];
const bits = new DataView(new ArrayBuffer(8));

/** exp(exponent × ln base). The logarithm is kept in two doubles, since its error grows up to 745 times. */
function positivePower(base: number, exponent: number): number {
  // base = 2^octave × mantissa, with the mantissa from √½ to √2.
  const lift = base < 1e-300 ? 100 : 0;
  const lifted = base * twoTo(lift);
  bits.setFloat64(0, lifted * Math.SQRT1_2, true);
  const shift = (bits.getInt32(4, true) >> 20) - 1022;
  const mantissa = lifted * twoTo(1 - shift) * 0.5;
  const octave = shift - lift;

  // ln(mantissa / centre) = 2 atanh(s), for the nearest centre in the table.
  const step = (mantissa * STEPS + 0.5) | 0;
  const centre = step / STEPS;
  const gap = mantissa - centre;
  const total = mantissa + centre;
  const s = gap / total;
  const back = s * total;
  const sLow = (gap - back - productError(s, total, back) - s * sumError(mantissa, centre, total)) / total;
  const s2 = s * s;
  const series = 2 * sLow + s * s2 * (2 / 3 + s2 * (2 / 5 + s2 * (2 / 7)));
  const coarse = octave * LN2_HIGH + LOG_HIGH[step];
  const rough = coarse + 2 * s;
  const rest = sumError(coarse, 2 * s, rough) + (octave * LN2_LOW + LOG_LOW[step]) + series;
  const log = rough + rest;

  const high = exponent * log;
  if (Math.abs(high) > 750) return high > 0 ? Infinity : 0;
  return exponential(high, productError(exponent, log, high) + exponent * (rough - log + rest));
}

/** exp(high + low), as 2^octave × centre × exp(r). A rough guess picks the centre that leaves r small. */
function exponential(high: number, low: number): number {
  const octave = Math.floor(high * Math.LOG2E + 0.5) | 0;
  const within = high - octave * LN2_HIGH;
  const step = ((1 + within * (1 + within * (0.5 + within * (1 / 6)))) * STEPS + 0.5) | 0;
  const centre = step / STEPS;
  const r = within - LOG_HIGH[step] + (low - octave * LN2_LOW - LOG_LOW[step]);
  const r2 = r * r;
  const growth = r + r2 * (0.5 + r * (1 / 6) + r2 * (1 / 24 + r * (1 / 120) + r2 * (1 / 720)));
  // In two halves, since 2^octave itself may be out of range.
  const half = octave >> 1;
  return (centre + centre * growth) * twoTo(half) * twoTo(octave - half);
}
