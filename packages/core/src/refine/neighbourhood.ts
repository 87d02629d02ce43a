import { type Budget, evaluatePoints, type Evaluating, type Sample } from '../basics/batch.ts';
import { byFitness, isFeasible } from '../basics/fitness.ts';
import { clamp, distance } from '../basics/geometry.ts';
import { snap } from '../basics/space.ts';

/** A few hundred times the spacing of doubles in the unit cube. */
const NUDGE = 1e-13;

export interface Neighbourhood {
  best: Sample;
  /** How far off a better integer neighbour was; 0 if there was none. */
  moved: number;
  /** The least that a nudge of the real variables costs. Peaks that differ by less differ by rounding alone. */
  resolution: number;
}

/**
 * The last evaluations of a local search. Its shrinking step size has stopped seeing past its own integers, so their neighbours
 * are tried, and so is a nudge each way. Gives undefined if the budget is too small.
 */
export function* searchNeighbourhood(
  top: Sample,
  levels: readonly number[],
  budget: Budget,
): Evaluating<Neighbourhood | undefined> {
  const centre = snap(top.point, levels);
  const neighbours = levels.flatMap((count, axis) =>
    (count > 0 ? [centre[axis] - 1 / count, centre[axis] + 1 / count] : [])
      .filter((u) => u > 0 && u < 1)
      .map((u) => centre.with(axis, u)),
  );
  // Unequal shares, so that the nudge follows no diagonal valley.
  const nudges = (levels.includes(0) ? [NUDGE, -NUDGE] : [])
    .map((size) => centre.map((u, j) => (levels[j] > 0 ? u : clamp(u + size / Math.sqrt(j + 1), 0, 1))))
    .filter((point) => distance(point, centre) > 0);
  const points = [...neighbours, ...nudges];
  if (budget.left < points.length) return undefined;
  budget.left -= points.length;
  const samples = yield* evaluatePoints(points);

  const [best] = [top, ...samples].sort(byFitness);
  const costs = samples
    .slice(neighbours.length)
    .filter(({ fitness }) => isFeasible(fitness))
    .map(({ fitness }) => Math.abs(top.fitness - fitness));
  return {
    best,
    moved: neighbours.includes(best.point) ? distance(centre, best.point) : 0,
    resolution: costs.length > 0 ? Math.min(...costs) : 0,
  };
}

/** The most evaluations that `searchNeighbourhood` takes. */
export function neighbourhoodSize(levels: readonly number[]): number {
  return 2 * levels.filter((count) => count > 0).length + 2;
}
