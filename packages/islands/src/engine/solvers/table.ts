import { evolutionStrategy } from './evolution-strategy.ts';
import type { LocalSolver } from './solver.ts';

/** A start goes to the first solver that suits it. The last suits all. */
export const SOLVERS: Record<string, LocalSolver> = {
  'evolution-strategy': evolutionStrategy,
};
