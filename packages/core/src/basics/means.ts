import type { Responses, Sample } from './batch.ts';
import { isFeasible } from './fitness.ts';

/** Sums over the samples of one point of a noisy objective. Plain data. */
export interface Sums {
  /** The feasible samples, and all. */
  count: number;
  tried: number;
  mean: number;
  /** Of the squared deviations from the mean, by Welford's method. */
  squares: number;
  /** The means of the other numbers. */
  responses: Pick<Responses, 'residuals' | 'constraints' | 'equalities' | 'outputs'>;
  /** The fitness of the last sample that was not feasible. */
  failure: number;
}

export const NO_SUMS: Sums = { count: 0, tried: 0, mean: 0, squares: 0, responses: {}, failure: -Infinity };

export function addSample(sums: Sums, { fitness, responses = {} }: Sample): Sums {
  const tried = sums.tried + 1;
  if (!isFeasible(fitness)) return { ...sums, tried, failure: fitness };
  const count = sums.count + 1;
  const mean = sums.mean + (fitness - sums.mean) / count;
  const means: Sums['responses'] = {};
  for (const key of ['residuals', 'constraints', 'equalities', 'outputs'] as const) {
    const before = sums.responses[key];
    const after = responses[key]?.map((value, i) => (before ? before[i] + (value - before[i]) / count : value));
    if (after) means[key] = after;
  }
  const squares = sums.squares + (fitness - sums.mean) * (fitness - mean);
  return { ...sums, count, tried, mean, squares, responses: means };
}

export const varianceOf = ({ count, squares }: Sums): number => (count > 1 ? squares / (count - 1) : 0);

/** A point is feasible if most of its samples are. */
export function meanAt(point: number[], sums: Sums): Sample {
  const { count, tried, mean, responses, failure } = sums;
  if (2 * count <= tried) return { point, fitness: failure };
  const standardError = Math.sqrt(varianceOf(sums) / count);
  return { point, fitness: mean, responses: { ...responses, samples: count, standardError } };
}
