import { chiSquaredTail } from './distributions.ts';
import { midranks } from './ranks.ts';
import type { SignedRank } from './signed-rank.ts';

const MOST_EXACT = 50;

/**
 * Wilcoxon's rank-sum test (Mann–Whitney) on independent samples, whose values may be infinite. Up to 50 values in all
 * the p-value is exact, ties included; beyond that it is the normal approximation, corrected for ties and continuity.
 */
export function rankSum(a: readonly number[], b: readonly number[]): SignedRank {
  const { ranks, ties } = midranks([...a, ...b]);
  const n = ranks.length;
  const sum = a.reduce((total, _, i) => total + ranks[i], 0);
  const gap = sum - (a.length * (n + 1)) / 2;
  if (gap === 0) return { p: 1, sign: 0 };
  const variance = ((a.length * b.length) / 12) * (n + 1 - ties / (n * (n - 1)));
  const excess = Math.abs(gap) - 0.5;
  const p =
    n <= MOST_EXACT
      ? 2 * (gap < 0 ? shareAtMost(sum, a.length, ranks) : shareAtMost((n * (n + 1)) / 2 - sum, b.length, ranks))
      : chiSquaredTail((excess * excess) / variance, 1);
  return { p: Math.min(1, p), sign: Math.sign(gap) };
}

/** The least p-value that samples of these sizes can give. */
export function leastRankSumP(a: number, b: number): number {
  return Math.min(1, 2 / choices(a + b, a));
}

function choices(n: number, k: number): number {
  let count = 1;
  for (let i = 1; i <= k; i++) count = (count * (n - k + i)) / i;
  return count;
}

/** The share of the choices of `size` ranks that add up to `limit` or less. Doubled ranks are whole. */
function shareAtMost(limit: number, size: number, ranks: readonly number[]): number {
  const ways = Array.from({ length: size + 1 }, () => new Float64Array(2 * limit + 1));
  ways[0][0] = 1;
  for (const rank of ranks) {
    for (let taken = size; taken > 0; taken--) {
      for (let sum = 2 * limit; sum >= 2 * rank; sum--) ways[taken][sum] += ways[taken - 1][sum - 2 * rank];
    }
  }
  return ways[size].reduce((total, count) => total + count) / choices(ranks.length, size);
}
