import { type Budget, constrainedMove, evaluate, type Evaluating, type HalfSpace, type Sample } from '@skerry/core';
import { broyden, jacobianOf, moved, stencil } from './differences.ts';

/** The most Newton corrections of one point. */
export const MOST_CORRECTIONS = 8;

export const constraintsOf = ({ responses }: Sample): number[] => responses?.constraints ?? [];

export const violationOf = (sample: Sample): number =>
  constraintsOf(sample).reduce((sum, value) => sum + Math.max(value, 0), 0);

/**
 * The constraints near a sample, as planes. They are drawn in by the reach of a stencil, since the objective is not
 * called at a point that breaks one.
 */
export function linearised(sample: Sample, normals: readonly number[][], spacing: number): HalfSpace[] {
  // Constraints that come with the value are missing where an earlier one is broken, and then have no normal.
  const measured = constraintsOf(sample).slice(0, normals.length);
  return measured.map((value, i) => {
    const steepest = Math.max(...normals[i].map(Math.abs));
    return { normal: normals[i], bound: -value - 1.5 * spacing * steepest };
  });
}

/**
 * Takes a point that breaks a constraint back to the nearest that does not, by Newton's method. The normals are
 * measured again, once, if they do not serve. The result may still be infeasible.
 */
export function* restoreFeasibility(
  from: Sample,
  known: readonly number[][] | null,
  spacing: number,
  budget: Budget,
): Evaluating<Sample> {
  let sample = from;
  let normals = known;
  let measured = false;
  for (let tries = 0; tries < MOST_CORRECTIONS && violationOf(sample) > 0; tries++) {
    const { point } = sample;
    if (!normals || normals.length < constraintsOf(sample).length) {
      if (measured || budget.left <= point.length) break;
      const spacings = point.map(() => spacing);
      normals = jacobianOf(sample, yield* evaluate(stencil(point, spacings), budget), constraintsOf);
      measured = true;
    }
    const still = point.map(() => 0);
    const { move } = constrainedMove(point, still, null, linearised(sample, normals, spacing));
    if (budget.left === 0 || !move.every(Number.isFinite) || move.every((entry) => entry === 0)) break;
    const [next] = yield* evaluate([moved(point, move)], budget);
    const [before, after] = [violationOf(sample), violationOf(next)];
    if (after < before) {
      normals = broyden(normals, sample, next, constraintsOf);
      sample = next;
    }
    if (!(after < 0.5 * before)) normals = null;
  }
  return sample;
}
