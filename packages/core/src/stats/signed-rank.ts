import { chiSquaredTail } from './distributions.ts';
import { midranks } from './ranks.ts';

const MOST_EXACT = 50;

export interface SignedRank {
  /** Two-sided. */
  p: number;
  /** 1 if `a` tends to be above `b`, −1 if below, else 0. */
  sign: number;
}

/**
 * Wilcoxon's signed-rank test on paired values, which may be infinite. Equal pairs are dropped. Up to 50 others the
 * p-value is exact, ties included; beyond that it is the normal approximation, corrected for ties.
 */
export function signedRank(a: readonly number[], b: readonly number[]): SignedRank {
  const differences = a.flatMap((value, i) => (value === b[i] ? [] : [value - b[i]]));
  const n = differences.length;
  const { ranks, ties } = midranks(differences.map(Math.abs));
  const above = ranks.reduce((sum, rank, i) => (differences[i] > 0 ? sum + rank : sum), 0);
  const expected = (n * (n + 1)) / 4;
  const gap = Math.abs(above - expected);
  const variance = (n * (n + 1) * (2 * n + 1)) / 24 - ties / 48;
  const p = n <= MOST_EXACT ? 2 * chanceOfAtMost(expected - gap, ranks) : chiSquaredTail((gap * gap) / variance, 1);
  return { p: Math.min(1, p), sign: Math.sign(above - expected) };
}

/** The chance that the ranks, each taken with chance ½, add up to `limit` or less. Doubled ranks are whole. */
function chanceOfAtMost(limit: number, ranks: readonly number[]): number {
  const chances = new Float64Array(Math.round(2 * limit) + 1);
  chances[0] = 1;
  for (const rank of ranks) {
    for (let sum = chances.length - 1; sum >= 0; sum--) {
      chances[sum] = (chances[sum] + (sum >= 2 * rank ? chances[sum - 2 * rank] : 0)) / 2;
    }
  }
  return chances.reduce((total, chance) => total + chance);
}
