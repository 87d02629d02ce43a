import { isFeasible, roundingNoise } from '../basics/fitness.ts';
import type { Progress } from './solver.ts';

/** How far a descent is from a fitness. NaN while it has no feasible point to go by. */
export function shortfallOf({ best, estimate }: Progress, threshold: number): number {
  const reached = estimate ?? (isFeasible(best.fitness) ? best.fitness : NaN);
  return threshold - reached - roundingNoise(threshold > -Infinity ? threshold : 0);
}

/** Whether it has many times farther to go than its values lately varied. */
export function isHopeless(progress: Progress, threshold: number, patience: number): boolean {
  return progress.spread > 0 && shortfallOf(progress, threshold) > patience * progress.spread;
}
