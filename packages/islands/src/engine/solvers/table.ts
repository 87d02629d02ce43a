import { evolutionStrategy } from './evolution-strategy.ts';
import { levenbergMarquardt } from './levenberg-marquardt.ts';
import { noisyStrategy } from './noisy-strategy.ts';
import { patternSearch } from './pattern-search.ts';
import { quasiNewton } from './quasi-newton.ts';
import type { LocalSolver } from './solver.ts';

/** The cheap ones first. A start goes to the first that suits it and pays on this landscape. */
export const SOLVERS: Record<string, LocalSolver> = {
  'levenberg-marquardt': levenbergMarquardt,
  'quasi-newton': quasiNewton,
  'pattern-search': patternSearch,
  'evolution-strategy': evolutionStrategy,
  'noisy-strategy': noisyStrategy,
};
