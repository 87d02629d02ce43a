import { infeasibleFitness, UNDEFINED } from '@skerry/core';

/**
 * The fitness of a point that breaks a constraint, or else undefined.
 *
 * @param holds Whether an equality that is not exactly 0 is within its tolerance.
 */
export function penaltyOf(
  inequalities: readonly number[] = [],
  equalities: readonly number[] = [],
  holds: (index: number) => boolean = () => false,
): number | undefined {
  const excess = inequalities.reduce((sum, value) => sum + Math.max(value, 0), 0);
  if (excess === 0 && equalities.every((value, i) => value === 0 || holds(i))) return undefined;
  const violation = equalities.reduce((sum, value) => sum + Math.abs(value), excess);
  return violation > 0 ? infeasibleFitness(violation) : UNDEFINED;
}
