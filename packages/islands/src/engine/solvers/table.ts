import { evolutionStrategy } from './evolution-strategy.ts';
import { levenbergMarquardt } from './levenberg-marquardt.ts';
import { quasiNewton } from './quasi-newton.ts';
import type { LocalSolver } from './solver.ts';

/** The cheap ones first. A start goes to the first that suits it and pays on this landscape; the last suits all. */
export const SOLVERS: Record<string, LocalSolver> = {
  'levenberg-marquardt': levenbergMarquardt,
  'quasi-newton': quasiNewton,
  'evolution-strategy': evolutionStrategy,
};
