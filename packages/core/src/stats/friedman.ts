import { power } from '../basics/power.ts';
import { chiSquaredTail } from './distributions.ts';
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
