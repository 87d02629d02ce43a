import {
  cmaEs,
  isDiscrete,
  levenbergMarquardt,
  limitedMemory,
  noisyCmaEs,
  patternSearch,
  type Solver,
  sqp,
} from '@skerry/core';
import type { SearchPlan } from '../plan.ts';
import { LOCAL_SEARCH } from '../tuning.ts';
import type { Start } from './solver.ts';

export interface SolverEntry {
  solver: Solver;
  suits(start: Start, plan: SearchPlan): boolean;
  /** The new peaks that it is presumed to have found before it has run. */
  prior: number;
}

const hasFewLevels = ({ levels }: SearchPlan): boolean => levels.every((count) => count <= LOCAL_SEARCH.mostLevels);
const isExact = ({ smoothing }: Start, plan: SearchPlan): boolean => !smoothing && !plan.noisy && hasFewLevels(plan);
const hasDerivatives = (start: Start, plan: SearchPlan): boolean =>
  isExact(start, plan) && !isDiscrete(plan) && plan.levels.length <= LOCAL_SEARCH.mostDimensions;

/** The cheap ones first. A start goes to the first that suits it and pays on this landscape, and on to the next if that fails. */
export const SOLVERS: Record<string, SolverEntry> = {
  'levenberg-marquardt': {
    solver: levenbergMarquardt,
    suits: (start, plan) => plan.residuals === true && hasDerivatives(start, plan),
    prior: 10,
  },
  'limited-memory': {
    solver: limitedMemory,
    suits: (start, plan) => plan.gradients === true && isExact(start, plan),
    prior: 2,
  },
  sqp: { solver: sqp, suits: (start, plan) => !plan.gradients && hasDerivatives(start, plan), prior: 0.3 },
  'pattern-search': {
    solver: patternSearch,
    suits: (start, plan) => isExact(start, plan) && isDiscrete(plan),
    prior: 0.02,
  },
  'cma-es': { solver: cmaEs, suits: (_, { noisy }) => !noisy, prior: 0.3 },
  'noisy-cma-es': { solver: noisyCmaEs, suits: (_, { noisy }) => noisy === true, prior: 1 },
};
