import {
  type Axes,
  type Budget,
  distance,
  type Evaluating,
  evenProbes,
  fitToAxes,
  nearest,
  type Sample,
  testHills,
} from '@skerry/core';

export interface KnownPeak extends Sample {
  id: number;
  /** True if it has been reached so often that a second peak close beside it would probably have shown. */
  familiar?: boolean;
}

/** The nearest better peak, if it is within `reach` and no valley parts the sample from it. */
export function* peakAbove(
  sample: Sample,
  reach: number,
  around: Axes & { known: readonly KnownPeak[] },
  budget: Budget,
  margin = 0,
): Evaluating<KnownPeak | undefined> {
  const better = around.known.filter(({ fitness }) => fitness + margin >= sample.fitness);
  const [peak] = nearest(better, sample.point, 1);
  if (!peak || distance(peak.point, sample.point) > reach) return undefined;
  const question = { lower: sample, higher: peak, probes: evenProbes(4), margin };
  const [verdict] = yield* testHills([fitToAxes(question, around)], budget);
  return verdict === 'same-hill' ? peak : undefined;
}

/** The better peak that a model's top at `aim` falls on, give or take a share `miss` of the way there. */
export function peakAimedAt(
  sample: Sample,
  aim: number[],
  miss: number,
  known: readonly KnownPeak[],
): KnownPeak | undefined {
  return known.find(
    ({ point, fitness }) => fitness >= sample.fitness && distance(aim, point) < miss * distance(sample.point, point),
  );
}
