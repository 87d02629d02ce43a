import { fisherTail } from './distributions.ts';
import { midranks } from './ranks.ts';

/** A main effect, or the interaction of two factors. */
export interface Effect {
  factors: number[];
  /** Of the variance of the ranks. */
  share: number;
  p: number;
  /** For each level, or each pair of levels with the second factor's changing faster. Rank 1 is the highest score. */
  meanRanks: number[];
}

type Block = readonly number[];

/**
 * Analysis of variance on the ranks within blocks, for a full factorial design. Empty if every block is one tie.
 *
 * @param levels For each factor, the level of each treatment, from 0.
 * @param subjects The blocks, in groups of one size that are independent of each other. A block scores every treatment.
 */
export function factorialEffects(levels: readonly Block[], subjects: readonly (readonly Block[])[]): Effect[] {
  const treatments = levels[0].length;
  const middle = (treatments + 1) / 2;
  const blocks = subjects.length * subjects[0].length;
  let total = 0;
  const sums = subjects.map((own) => {
    const sum = new Float64Array(treatments);
    for (const scores of own) {
      midranks(scores.map((score) => -score)).ranks.forEach((rank, j) => {
        sum[j] += rank - middle;
        total += (rank - middle) * (rank - middle);
      });
    }
    return sum;
  });
  if (total === 0) return [];

  const counts = levels.map((own) => Math.max(...own) + 1);
  const pairs = levels.flatMap((_, a) => levels.slice(a + 1).map((_, k) => [a, a + 1 + k]));
  return [...levels.map((_, a) => [a]), ...pairs].map((factors) => {
    const [a, b] = factors;
    const [rows, columns] = [counts[a], factors.length > 1 ? counts[b] : 1];
    const size = treatments / (rows * columns);
    const cells = sums.map((sum) => {
      const means = new Float64Array(rows * columns);
      sum.forEach((rank, j) => (means[levels[a][j] * columns + (columns > 1 ? levels[b][j] : 0)] += rank / size));
      return means;
    });
    const contrasts = columns > 1 ? cells.map((means) => withoutMargins(means, rows, columns)) : cells;
    const explained = size * squares(sumOf(contrasts));
    // Half of what a swap of two neighbouring ranks can do: the correction for continuity.
    const slack = Math.sqrt(0.5 / size);
    return {
      factors,
      share: explained / (blocks * total),
      p: chanceOf(contrasts, slack, (rows - 1) * Math.max(columns - 1, 1)),
      meanRanks: Array.from(sumOf(cells), (sum) => middle + sum / blocks),
    };
  });
}

const squares = (values: Float64Array): number => values.reduce((sum, value) => sum + value * value, 0);

function sumOf(vectors: readonly Float64Array[]): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  for (const vector of vectors) vector.forEach((value, i) => (sum[i] += value));
  return sum;
}

/** What the two main effects leave of a table whose mean is 0. */
function withoutMargins(table: Float64Array, rows: number, columns: number): Float64Array {
  const [ofRow, ofColumn] = [new Float64Array(rows), new Float64Array(columns)];
  table.forEach((value, i) => {
    ofRow[Math.floor(i / columns)] += value / columns;
    ofColumn[i % columns] += value / rows;
  });
  return table.map((value, i) => value - ofRow[Math.floor(i / columns)] - ofColumn[i % columns]);
}

/**
 * The F test of repeated measures, with the correction of Greenhouse and Geisser. An effect is set against its own
 * scatter between subjects. A pooled error would take treatments that give the same scores for independent evidence.
 */
function chanceOf(contrasts: readonly Float64Array[], slack: number, mostFreedom: number): number {
  const n = contrasts.length;
  const sum = sumOf(contrasts);
  const length = Math.sqrt(squares(sum)) - slack;
  if (n < 2 || length <= 0) return 1;
  const effect = (length * length) / n;
  const error = contrasts.reduce((all, contrast) => all + squares(contrast), 0) - effect;

  const width = sum.length;
  const scatter = new Float64Array(width * width);
  let trace = 0;
  for (const contrast of contrasts) {
    const offset = contrast.map((value, i) => value - sum[i] / n);
    trace += squares(offset);
    for (let i = 0; i < width; i++) for (let j = 0; j < width; j++) scatter[i * width + j] += offset[i] * offset[j];
  }
  const freedom = trace > 1e-9 * error ? (trace * trace) / squares(scatter) : mostFreedom;
  return fisherTail(((n - 1) * effect) / error, freedom, (n - 1) * freedom);
}
