// For whole degrees of freedom. jStat's lose the far tail by subtracting from 1, and rest on Math.pow.

/** The chance that a chi-squared variable is above `value`. Never 0, which would claim certainty. */
export function chiSquaredTail(value: number, freedom: number): number {
  if (value === 0) return 1;
  const [a, x] = [freedom / 2, value / 2];
  let logGamma = freedom % 2 ? Math.log(Math.PI) / 2 : 0;
  for (let factor = a - 1; factor > 0; factor--) logGamma += Math.log(factor);
  const logScale = a * Math.log(x) - x - logGamma;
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
