import { power } from '../basics/power.ts';
import { studentBound } from './distributions.ts';

export interface Description {
  max: number;
  min: number;
  mean: number;
  /** Of the sample, with n − 1. Null for one value. */
  sd: number | null;
  median: number;
  q1: number;
  q3: number;
  /** The 95% interval of the mean, by Student's t. Null for one value. */
  ci: [number, number] | null;
}

/** Interpolates between the order statistics, as NumPy and R do by default. */
export function quantile(ascending: ArrayLike<number>, share: number): number {
  const place = share * (ascending.length - 1);
  const below = ascending[Math.floor(place)];
  const above = ascending[Math.ceil(place)];
  return below === above ? below : below + (place % 1) * (above - below);
}

/** Sums the differences from the first value, so that equal values give exactly that value. */
export function mean(values: readonly number[]): number {
  return values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length;
}

export function describe(values: readonly number[]): Description | null {
  const n = values.length;
  if (n === 0) return null;
  const sorted = Float64Array.from(values).sort();
  const centre = mean(values);
  // Scaled, so that the squares of very small or large values stay within a double.
  const unit = sorted[n - 1] - sorted[0] || 1;
  const sd =
    n > 1
      ? unit * Math.sqrt(values.reduce((sum, value) => sum + power((value - centre) / unit, 2), 0) / (n - 1))
      : null;
  const half = sd === null ? null : (studentBound(0.95, n - 1) * sd) / Math.sqrt(n);
  return {
    max: sorted[n - 1],
    min: sorted[0],
    mean: centre,
    sd,
    median: quantile(sorted, 0.5),
    q1: quantile(sorted, 0.25),
    q3: quantile(sorted, 0.75),
    ci: half === null ? null : [centre - half, centre + half],
  };
}
