/**
 * Searchers maximise one number, the fitness. It has three bands, so that a plain comparison ranks feasible above
 * infeasible above undefined: the objective's value (negated when minimising), then minus a huge multiple of the
 * constraint violation, then −∞.
 */
export const UNDEFINED = -Infinity;

const LOWEST_FEASIBLE = -1e249;
const VIOLATION_SCALE = 1e278;

export type Direction = 'minimize' | 'maximize';

export function feasibleFitness(value: number, direction: Direction): number {
  const fitness = direction === 'maximize' ? value : -value;
  return fitness > UNDEFINED ? Math.max(fitness, LOWEST_FEASIBLE) : UNDEFINED;
}

export function infeasibleFitness(violation: number): number {
  return -VIOLATION_SCALE * Math.min(Math.max(violation, 1e-28), 1e29);
}

export function isFeasible(fitness: number): boolean {
  return fitness >= LOWEST_FEASIBLE;
}

/** The objective's own value for a feasible fitness. Never −0, which JSON cannot hold. */
export function valueOf(fitness: number, direction: Direction): number {
  return (direction === 'maximize' ? fitness : -fitness) + 0;
}

/** Comparator for best first. Subtraction would give NaN for two undefined points. */
export function byFitness(a: { fitness: number }, b: { fitness: number }): number {
  return a.fitness > b.fitness ? -1 : a.fitness < b.fitness ? 1 : 0;
}

/** Differences below this may be rounding in the objective. */
export function roundingNoise(fitness: number): number {
  return 64 * Number.EPSILON * Math.abs(fitness);
}
