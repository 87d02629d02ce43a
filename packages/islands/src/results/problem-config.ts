import type { Variable } from '@skerry/core';
import type { ProblemOptions } from '../common/option-types.ts';
import type { Problem } from '../runtime/problem.ts';

/** Whether the variables say more than their bounds do. */
export function areNamed(variables: readonly Variable[]): boolean {
  return variables.some(({ name, type }, i) => name !== `x${i + 1}` || type !== 'real');
}

/** The options that give this problem again, with paths made absolute and without functions. */
export function settingsOf(problem: Problem): Omit<ProblemOptions, 'objective'> {
  const { source, variables, direction, starts, target, peaks, stall, evalTimeout, onError, concurrency } = problem;
  const constraints = problem.constraints.filter((item) => typeof item === 'string');
  const box = areNamed(variables) ? { variables } : { bounds: variables.map(({ bounds }) => bounds) };
  return {
    ...(source.kind === 'problem' && {
      problem: source.name,
      ...source.variant,
      ...(source.data && { data: source.data }),
    }),
    ...(source.kind === 'expr' && { expr: source.text }),
    ...(source.kind === 'equations' && { equations: source.texts }),
    ...(source.kind === 'module' && { module: source.path }),
    ...(source.kind === 'command' && { command: source.command, cwd: source.cwd }),
    ...(source.kind !== 'problem' && box),
    direction,
    ...(constraints.length > 0 && { constraints }),
    ...(starts.length > 0 && { start: starts }),
    budget: problem.budget,
    ...(target !== null && { target }),
    ...(peaks !== undefined && { peaks }),
    ...(stall !== undefined && { stall }),
    ...(evalTimeout !== null && { evalTimeout }),
    ...(onError !== 'stop' && { onError }),
    ...(concurrency > 1 && { concurrency }),
  };
}
