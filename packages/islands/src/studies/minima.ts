import { findTestProblem } from '@skerry/core';
import { loadMinima } from '../runtime/objectives/built-in.ts';
import type { Problem } from '../runtime/problem.ts';

const placed = new WeakMap<Problem, number[][] | undefined>();

/**
 * The places by which a problem's runs are scored, if any. They are worked out when a run begins and never stored, so
 * they always match the data in use, and a finished study opens without it.
 */
export function minimaOf(problem: Problem): number[][] | undefined {
  const { source, optima } = problem;
  if (source.kind !== 'problem' || !optima?.robust) return undefined;
  if (!placed.has(problem)) {
    const builtIn = findTestProblem(source.name, source.variant);
    placed.set(problem, builtIn && loadMinima(builtIn, source.data));
  }
  return placed.get(problem);
}
