import { power } from '../basics/power.ts';
import { chiSquaredTail, rangeBound, studentBound } from './distributions.ts';
import { midranks } from './ranks.ts';

/** Friedman's test, corrected for ties. Each block scores every treatment, and rank 1 is the highest score. */
export function friedman(blocks: readonly (readonly number[])[]): {
  meanRanks: number[];
  statistic: number;
  p: number;
} {
  const n = blocks.length;
  const k = blocks[0].length;
  const ranked = blocks.map((scores) => midranks(scores.map((score) => -score)));
  const meanRanks = blocks[0].map((_, j) => ranked.reduce((sum, { ranks }) => sum + ranks[j], 0) / n);
  const spread = meanRanks.reduce((sum, rank) => sum + power(rank - (k + 1) / 2, 2), 0);
  const untied = 1 - ranked.reduce((sum, { ties }) => sum + ties, 0) / (n * (power(k, 3) - k));
  const statistic = spread === 0 ? 0 : (12 * n * spread) / (k * (k + 1) * untied);
  return { meanRanks, statistic, p: chiSquaredTail(statistic, k - 1) };
}

/** Nemenyi's test: two of so many mean ranks differ at the level `alpha` if they are further apart than this. */
export function criticalDifference(treatments: number, blocks: number, alpha: number): number {
  return rangeBound(alpha, treatments) * Math.sqrt((treatments * (treatments + 1)) / (12 * blocks));
}

/**
 * One step of F-race (Birattari and others, 2002): if Friedman's test finds a difference, the treatments that Conover's
 * test puts behind the best are `worse`.
 */
export function raceStep(
  blocks: readonly (readonly number[])[],
  alpha: number,
): { meanRanks: number[]; worse: boolean[] } {
  const { meanRanks, p } = friedman(blocks);
  if (p > alpha || blocks.length < 2) return { meanRanks, worse: meanRanks.map(() => false) };
  let residual = 0;
  for (const scores of blocks)
    midranks(scores.map((score) => -score)).ranks.forEach((rank, j) => (residual += power(rank - meanRanks[j], 2)));
  const freedom = (blocks.length - 1) * (meanRanks.length - 1);
  const margin = studentBound(1 - alpha, freedom) * Math.sqrt((2 * residual) / (freedom * blocks.length));
  const best = Math.min(...meanRanks);
  return { meanRanks, worse: meanRanks.map((rank) => rank - best > margin) };
}
