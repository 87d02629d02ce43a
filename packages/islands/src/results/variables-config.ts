import type { Variable } from '@skerry/core';
import type { ProblemOptions } from '../common/problem-options.ts';

/** Whether the variables say more than their bounds do. */
export function areNamed(variables: readonly Variable[]): boolean {
  return variables.some(({ name, type }, i) => name !== `x${i + 1}` || type !== 'real');
}

/** The options that give these variables again. */
export function boxOf(variables: Variable[]): Pick<ProblemOptions, 'variables' | 'bounds'> {
  return areNamed(variables) ? { variables } : { bounds: variables.map(({ bounds }) => bounds) };
}
