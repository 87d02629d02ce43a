import { type Sample, sampleAt } from '../basics/batch.ts';
import { smallest } from '../basics/geometry.ts';
import type { Random } from '../basics/random.ts';
import type { Population } from './population.ts';

export const EMIGRATION_POLICIES = ['best', 'random', 'most-distant'] as const;
export const REPLACEMENT_POLICIES = ['worst', 'most-similar'] as const;

export type Emigration = (typeof EMIGRATION_POLICIES)[number];
export type Replacement = (typeof REPLACEMENT_POLICIES)[number];

/** An individual away from its island. It has no chromosome: each island encodes the point at its own gene length. */
export interface Individual extends Sample {
  island: number;
  evaluation: number;
}

export function individualAt(population: Population, row: number, dimension: number): Individual {
  const { point, fitness } = sampleAt(population, row, dimension);
  return { point, fitness, island: population.births[2 * row], evaluation: population.births[2 * row + 1] };
}

/** The rows that leave. `most-distant` are those farthest from the population's centre. */
export function chooseEmigrants(
  policy: Emigration,
  count: number,
  ranking: Int32Array,
  points: Float64Array,
  dimension: number,
  random: Random,
): number[] {
  const size = ranking.length;
  if (count === 0) return [];
  if (policy === 'best') return Array.from(ranking.subarray(0, count));
  if (policy === 'random') return smallest(size, count, () => random.uniform());
  const centre = centreOf(points, size, dimension);
  return smallest(size, count, (row) => -squaredDistanceTo(centre, points, row));
}

/** The row that an immigrant takes, or −1 if it is no better than that row or is here already. */
export function chooseReplaced(policy: Replacement, migrant: Sample, ranking: Int32Array, home: Population): number {
  const [closest] = smallest(ranking.length, 1, (row) => squaredDistanceTo(migrant.point, home.points, row));
  if (squaredDistanceTo(migrant.point, home.points, closest) === 0) return -1;
  const row = policy === 'worst' ? ranking[ranking.length - 1] : closest;
  return migrant.fitness > home.fitness[row] ? row : -1;
}

export function centreOf(points: Float64Array, size: number, dimension: number): number[] {
  const centre = new Array<number>(dimension).fill(0);
  for (let i = 0; i < size * dimension; i++) centre[i % dimension] += points[i] / size;
  return centre;
}

export function squaredDistanceTo(point: number[], points: Float64Array, row: number): number {
  let sum = 0;
  for (let j = 0; j < point.length; j++) sum += (point[j] - points[row * point.length + j]) ** 2;
  return sum;
}
