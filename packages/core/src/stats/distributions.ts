import { power } from '../basics/power.ts';

// jStat's lose the far tail by subtracting from 1, and rest on Math.pow.

/** The chance that a chi-squared variable of whole freedom is above `value`. Never 0, which would claim certainty. */
export function chiSquaredTail(value: number, freedom: number): number {
  if (value === 0) return 1;
  const [a, x] = [freedom / 2, value / 2];
  let logFactorial = freedom % 2 ? Math.log(Math.PI) / 2 : 0;
  for (let factor = a - 1; factor > 0; factor--) logFactorial += Math.log(factor);
  const logScale = a * Math.log(x) - x - logFactorial;
  if (x < a + 1) {
    let sum = 0;
    for (let term = 1 / a, n = 1; sum + term > sum; term *= x / (a + n++)) sum += term;
    return 1 - Math.exp(logScale) * sum;
  }
  // Legendre's continued fraction, from a depth at which it has settled.
  let fraction = 0;
  for (let n = 100 + freedom; n > 0; n--) fraction = (n * (a - n)) / (x - a + 2 * n + 1 + fraction);
  return Math.max(Math.exp(logScale - Math.log(x - a + 1 + fraction)), Number.MIN_VALUE);
}

/** The t for which Student's variable lies within ±t with this chance. */
export function studentBound(chance: number, freedom: number): number {
  // With t = √freedom × tan(angle), the density is a power of cos(angle). Its integral is concave, so Newton's method
  // climbs to the answer from 0.
  let angle = 0;
  for (let step = Infinity; step > 1e-10 * angle; angle += step) {
    const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
    const odd = freedom % 2 === 1;
    let within = odd ? (2 / Math.PI) * angle : sin;
    let density = odd ? 2 / Math.PI : cos;
    for (let n = odd ? 1 : 2; n < freedom; n += 2) {
      within += (density * sin * cos) / n;
      density *= (cos * cos * (n + 1)) / n;
    }
    step = (chance - within) / density;
  }
  return Math.sqrt(freedom) * Math.tan(angle);
}

/** By Stirling's series, after a shift to where it has all its digits. */
function logGamma(x: number): number {
  let product = 1;
  for (; x < 15; x++) product *= x;
  const s = 1 / (x * x);
  const series = (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

/** The regularised incomplete beta function, by its continued fraction (DLMF 8.17.22). */
function betaShare(x: number, a: number, b: number): number {
  if (x > (a + 1) / (a + b + 2)) return 1 - betaShare(1 - x, b, a);
  let fraction = 1;
  for (let m = 100 + Math.ceil(Math.sqrt(a + b)); m >= 0; m--) {
    const even = ((m + 1) * (b - m - 1) * x) / ((a + 2 * m + 1) * (a + 2 * m + 2));
    const odd = -((a + m) * (a + b + m) * x) / ((a + 2 * m) * (a + 2 * m + 1));
    fraction = 1 + odd / (1 + even / fraction);
  }
  return Math.exp(a * Math.log(x) + b * Math.log1p(-x) + logGamma(a + b) - logGamma(a) - logGamma(b)) / (a * fraction);
}

/** The chance that Fisher's F is above `value`. The degrees of freedom need not be whole. Never 0. */
export function fisherTail(value: number, above: number, below: number): number {
  return Math.max(betaShare(below / (below + above * value), below / 2, above / 2), Number.MIN_VALUE);
}

function normalBelow(z: number): number {
  const tail = chiSquaredTail(z * z, 1) / 2;
  return z < 0 ? tail : 1 - tail;
}

/** The width that the range of `count` standard normal variables exceeds with this chance. */
export function rangeBound(chance: number, count: number): number {
  const step = 0.125;
  const lowest = Array.from({ length: 145 }, (_, i) => -9 + i * step).map((z) => {
    return { z, weight: (count * step * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI), below: normalBelow(z) };
  });
  let [low, high] = [0, 16];
  while (high - low > 1e-7) {
    const width = (low + high) / 2;
    let within = 0;
    for (const { z, weight, below } of lowest) within += weight * power(normalBelow(z + width) - below, count - 1);
    if (1 - within > chance) low = width;
    else high = width;
  }
  return high;
}
