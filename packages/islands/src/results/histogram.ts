import { build, type Histogram } from 'hdr-histogram-js';
import type { Latencies } from './types.ts';

/** For whole numbers of any size, kept to so many significant digits. */
export function createHistogram(digits: 2 | 3): Histogram {
  return build({ bitBucketSize: 64, autoResize: true, numberOfSignificantValueDigits: digits });
}

export function percentilesOf(histogram: Histogram, unit = 1): Latencies | null {
  if (histogram.totalCount === 0) return null;
  // A percentile is the top of its bucket, which may lie above every value.
  const at = (percentile: number): number =>
    Math.min(histogram.getValueAtPercentile(percentile), histogram.maxValue) / unit;
  return { p50: at(50), p90: at(90), p99: at(99), max: histogram.maxValue / unit };
}
