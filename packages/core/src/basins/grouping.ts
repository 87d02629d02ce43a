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
  return rows.map((row) => {
    const nearest: number[] = [];
    const squares: number[] = [];
    const from = row * dimension;
    let limit = Infinity;
    for (let other = 0, at = 0; other < row; other++, at += dimension) {
      let square = 0;
      for (let j = 0; j < dimension; j++)
        square += (points[at + j] - points[from + j]) * (points[at + j] - points[from + j]);
      if (square >= limit) continue;
      let place = Math.min(nearest.length, count - 1);
      for (; place > 0 && squares[place - 1] > square; place--) {
        squares[place] = squares[place - 1];
        nearest[place] = nearest[place - 1];
      }
      squares[place] = square;
      nearest[place] = other;
      if (nearest.length === count) limit = squares[count - 1];
    }
    return nearest;
  });
}
