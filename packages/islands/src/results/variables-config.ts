import type { Variable } from '@skerry/core';
import type { ProblemOptions } from '../common/problem-options.ts';

/** Whether the variables say more than their bounds do. */
export function areNamed(variables: readonly Variable[]): boolean {
  return variables.some(
    ({ name, type, step, choices }, i) => name !== `x${i + 1}` || type !== 'real' || step || choices,
  );
}

/** The options that give these variables again. */
export function boxOf(variables: Variable[]): Pick<ProblemOptions, 'variables' | 'bounds'> {
  if (!areNamed(variables)) return { bounds: variables.map(({ bounds }) => bounds) };
  return {
    variables: variables.map(({ name, bounds, type, step, choices }) =>
      choices ? { name, choices } : { name, bounds, type, ...(step && { step }) },
    ),
  };
}
