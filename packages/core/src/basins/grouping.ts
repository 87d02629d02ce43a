import { type Budget, type Evaluating, sampleAt, type Samples } from '../basics/batch.ts';
import { squaredRowDistance } from '../basics/geometry.ts';
import { evenProbes, type HillQuestion, testHills } from './hill-valley.ts';

/** In place of a link: a valley parts the sample from each better neighbour, so it is the top of its own basin. */
export const TOP = -1;
/** In place of a link: the budget ran out first. */
export const UNDECIDED = -2;

export interface Grouping {
  /** Best first. */
  samples: Samples;
  /** The rows to link. Each is linked on its own, so the rows of one set can be shared out among tasks. */
  rows: number[];
  /** How many better neighbours to try. */
  neighbours: number;
  /** The distance for which one more probe is spent. */
  spacing: number;
  fewestProbes: number;
  mostProbes: number;
  /** Whether to spend more evaluations for fewer rounds of them. */
  eager?: boolean;
}

export interface Link {
  /** The row of a better sample on the same hill, TOP or UNDECIDED. */
  to: number;
  /** The distance to the nearest better sample; Infinity for the best. */
  gap: number;
}

/** Links each sample to a near, better one on the same hill. The links form a tree for each basin. */
export function* linkUphill(grouping: Grouping, budget: Budget): Evaluating<Link[]> {
  const { samples, rows, neighbours, spacing, fewestProbes, mostProbes } = grouping;
  const dimension = samples.points.length / samples.fitness.length;
  const apart = (a: number, b: number): number => Math.sqrt(squaredRowDistance(samples.points, a, b, dimension));
  const probeLists = Array.from({ length: mostProbes + 1 }, (_, count) => evenProbes(count));
  const question = (row: number, better: number): HillQuestion => {
    const gap = apart(row, better);
    return {
      lower: sampleAt(samples, row, dimension),
      higher: sampleAt(samples, better, dimension),
      probes: probeLists[gap === 0 ? 0 : Math.min(fewestProbes + Math.floor(gap / spacing), mostProbes)],
      margin: 0,
    };
  };

  const betters = nearestBetter(samples, rows, neighbours, dimension);
  const links = rows.map((row, i): Link => ({ to: TOP, gap: row === 0 ? Infinity : apart(row, betters[i][0]) }));
  let open = rows.map((_, i) => i);
  for (let turn = 0; open.length > 0; turn++) {
    open = open.filter((i) => links[i].to === TOP && turn < betters[i].length);
    const verdicts = yield* testHills(
      open.map((i) => question(rows[i], betters[i][turn])),
      budget,
      grouping.eager,
    );
    open.forEach((i, k) => {
      if (verdicts[k] !== 'valley') links[i].to = verdicts[k] === 'same-hill' ? betters[i][turn] : UNDECIDED;
    });
  }
  return links;
}

/** For each of the rows, the nearest rows before it. */
function nearestBetter({ points }: Samples, rows: readonly number[], count: number, dimension: number): number[][] {
  const squares = new Float64Array(rows.reduce((most, row) => Math.max(most, row), 0));
  return rows.map((row) => {
    measureBetter(points, row, dimension, squares);
    return leastOf(squares, row, count);
  });
}

/** The squared distances from a row to those before it. Four at a time share their loads and overlap their sums. */
function measureBetter(points: Float64Array, row: number, n: number, squares: Float64Array): void {
  const from = row * n;
  let other = 0;
  for (; other + 4 <= row; other += 4) {
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    for (let j = from, at = other * n, end = from + n; j < end; j++, at++) {
      const u = points[j];
      const gap0 = points[at] - u;
      const gap1 = points[(at + n) | 0] - u;
      const gap2 = points[(at + 2 * n) | 0] - u;
      const gap3 = points[(at + 3 * n) | 0] - u;
      sum0 += gap0 * gap0;
      sum1 += gap1 * gap1;
      sum2 += gap2 * gap2;
      sum3 += gap3 * gap3;
    }
    squares[other] = sum0;
    squares[other + 1] = sum1;
    squares[other + 2] = sum2;
    squares[other + 3] = sum3;
  }
  for (; other < row; other++) squares[other] = squaredRowDistance(points, other, row, n);
}

/** The indices of the `count` least among the first `total` values, least first. */
function leastOf(values: Float64Array, total: number, count: number): number[] {
  const least: number[] = [];
  let limit = Infinity;
  for (let i = 0; i < total; i++) {
    if (values[i] >= limit) continue;
    let place = Math.min(least.length, count - 1);
    for (; place > 0 && values[least[place - 1]] > values[i]; place--) least[place] = least[place - 1];
    least[place] = i;
    if (least.length === count) limit = values[least[count - 1]];
  }
  return least;
}
