import {
  type Budget,
  distance,
  type Evaluating,
  evenProbes,
  nearest,
  type Sample,
  staggered,
  testHills,
} from '@skerry/core';

export interface KnownPeak extends Sample {
  id: number;
}

/** The nearest better peak, if it is within `reach` and no valley parts the sample from it. */
export function* peakAbove(
  sample: Sample,
  reach: number,
  { known, levels }: { known: readonly KnownPeak[]; levels: readonly number[] },
  budget: Budget,
): Evaluating<KnownPeak | undefined> {
  const better = known.filter(({ fitness }) => fitness >= sample.fitness);
  const [peak] = nearest(better, sample.point, 1);
  if (!peak || distance(peak.point, sample.point) > reach) return undefined;
  const question = { lower: sample, higher: peak, probes: evenProbes(4), margin: 0 };
  const [verdict] = yield* testHills([staggered(question, levels)], budget);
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
