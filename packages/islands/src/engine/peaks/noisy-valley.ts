import {
  addSample,
  type Budget,
  NO_SUMS,
  varianceOf,
  createBatch,
  type Evaluating,
  type HillQuestion,
  sampleAt,
  type Verdict,
  verdictUntested,
  writeProbe,
} from '@skerry/core';
import { NOISE } from '../tuning.ts';
import { deviationOf, errorOf } from './means.ts';

/**
 * The hill-valley test between two means. The samples at each probe are doubled until they show a dip, or are clearly
 * above both ends, or are too many. So a deep valley costs a few evaluations, and only a shallow one many.
 */
export function* testNoisyHills(questions: readonly HillQuestion[], budget: Budget): Evaluating<Verdict[]> {
  const verdicts = questions.map(verdictUntested);
  let open = questions.flatMap(({ probes }, index) =>
    probes.map((share, rank) => ({ index, share, rank, sums: NO_SUMS })),
  );
  for (let round = 0; open.length > 0 && budget.left > 0; round++) {
    const asked = open
      .filter(({ rank }) => round > 0 || rank === 0)
      .flatMap((probe) => new Array<typeof probe>(Math.max(probe.sums.tried, 2)).fill(probe))
      .slice(0, budget.left);
    const dimension = questions[0].lower.point.length;
    const batch = createBatch(asked.length, dimension);
    asked.forEach(({ index, share }, row) => writeProbe(questions[index], share, batch.points, row * dimension));
    budget.left -= asked.length;
    yield batch;
    asked.forEach((probe, row) => (probe.sums = addSample(probe.sums, sampleAt(batch, row, dimension))));

    open = open.filter(({ index, sums }) => {
      if (sums.tried < 2) return true;
      const { lower, higher, margin } = questions[index];
      const deviation = Math.max(deviationOf(lower), deviationOf(higher), Math.sqrt(varianceOf(sums)));
      const error = Math.hypot(deviation / Math.sqrt(sums.count), errorOf(lower));
      const dip = lower.fitness - sums.mean;
      if (sums.count === 0 || dip > margin + NOISE.confidence * error) verdicts[index] = 'valley';
      return sums.tried < NOISE.mostProbeSamples && dip > -error && error > 0;
    });
    open = open.filter(({ index }) => verdicts[index] === 'undecided');
  }
  return verdicts.map((verdict, i) =>
    verdict === 'undecided' && !open.some(({ index }) => index === i) ? 'same-hill' : verdict,
  );
}
