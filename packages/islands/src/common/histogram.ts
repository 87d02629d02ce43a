import type { Histogram } from 'hdr-histogram-js';
// The package's main entry also loads a WebAssembly build and a compressor, which slow every start.
import Float64Histogram from 'hdr-histogram-js/dist/Float64Histogram';
import type { Latencies } from './result-types.ts';

/** For whole numbers of any size, kept to so many significant digits. */
export function createHistogram(digits: 2 | 3): Histogram {
  // It is CommonJS, and tools differ on whether the default import is the class or its module.
  const { default: Class = Float64Histogram } = Float64Histogram as { default?: typeof Float64Histogram };
  return new Class(1, Number.MAX_SAFE_INTEGER, digits);
}

export function percentilesOf(histogram: Histogram, unit = 1): Latencies | null {
  if (histogram.totalCount === 0) return null;
  // A percentile is the top of its bucket, which may lie above every value.
  const at = (percentile: number): number =>
    Math.min(histogram.getValueAtPercentile(percentile), histogram.maxValue) / unit;
  return { p50: at(50), p90: at(90), p99: at(99), max: histogram.maxValue / unit };
}
