import { type Axes, discreteMoves, shifted } from '../basics/axes.ts';
import { type Budget, evaluate, type Evaluating, type Sample } from '../basics/batch.ts';
import { byFitness, isFeasible } from '../basics/fitness.ts';
import { clamp, distance } from '../basics/geometry.ts';
import { snap } from '../basics/space.ts';

/** A few hundred times the spacing of doubles in the unit cube. */
const NUDGE = 1e-13;
const PAIRED_MOVES = 6;

/**
 * One move of a pattern search on the discrete variables. It tries every neighbour, and goes on in the best direction,
 * twice as far each time, while that gains. Gives `from` itself if no neighbour is better. The budget must cover the
 * neighbours.
 */
export function* bestNeighbour(from: Sample, axes: Axes, budget: Budget): Evaluating<Sample> {
  const centre = snap(from.point, axes.levels);
  const moves = discreteMoves(axes)
    .map(([axis, by]) => ({ axis, by, point: shifted(centre, axis, by, axes) }))
    .filter(({ axis, point }) => point[axis] !== centre[axis]);
  if (moves.length === 0) return from;
  const samples = yield* evaluate(
    moves.map(({ point }) => point),
    budget,
  );
  const tried = moves.map((move, i) => ({ ...move, ...samples[i] }));
  const gains = tried.filter(({ fitness }) => fitness > from.fitness);
  if (gains.length === 0) return yield* bestDiagonal(from, tried, budget);
  const [{ axis, by }] = gains.sort(byFitness);
  let [best] = samples.sort(byFitness);

  // Where variables act apart, their gains add up.
  const together = gains.reduceRight((point, gain) => point.with(gain.axis, gain.point[gain.axis]), centre);
  const further = (times: number): number[] => shifted(best.point, axis, times * by, axes);
  if (budget.left > 0 && distance(together, best.point) > 0) {
    [best] = [best, ...(yield* evaluate([together], budget))].sort(byFitness);
  }
  for (let times = 1; budget.left > 0 && !axes.unordered?.includes(axis); times *= 2) {
    if (further(times)[axis] === best.point[axis]) break;
    const [next] = yield* evaluate([further(times)], budget);
    if (!(next.fitness > best.fitness)) break;
    best = next;
  }
  return best;
}

/** A valley may run between the axes, so the moves that lost least are tried in pairs. */
function* bestDiagonal(from: Sample, tried: (Sample & { axis: number })[], budget: Budget): Evaluating<Sample> {
  const least = tried.sort(byFitness).slice(0, PAIRED_MOVES);
  const points = least
    .flatMap((a, i) =>
      least.slice(0, i).flatMap((b) => (a.axis === b.axis ? [] : [a.point.with(b.axis, b.point[b.axis])])),
    )
    .slice(0, budget.left);
  return points.length > 0 ? [from, ...(yield* evaluate(points, budget))].sort(byFitness)[0] : from;
}

/** The least that a nudge of the real variables costs. Peaks that differ by less differ by rounding alone. */
export function* measureResolution(
  top: Sample,
  levels: readonly number[],
  budget: Budget,
): Evaluating<{ best: Sample; resolution: number }> {
  const centre = snap(top.point, levels);
  // Unequal shares, so that the nudge follows no diagonal valley.
  const nudges = [NUDGE, -NUDGE]
    .map((size) => centre.map((u, j) => (levels[j] > 0 ? u : clamp(u + size / Math.sqrt(j + 1), 0, 1))))
    .filter((point) => distance(point, centre) > 0);
  const samples = nudges.length > 0 ? yield* evaluate(nudges, budget) : [];
  const costs = samples
    .filter(({ fitness }) => isFeasible(fitness))
    .map(({ fitness }) => Math.abs(top.fitness - fitness));
  return { best: [top, ...samples].sort(byFitness)[0], resolution: costs.length > 0 ? Math.min(...costs) : 0 };
}
