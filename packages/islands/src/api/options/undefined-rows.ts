import { Random, Space } from '@skerry/core';
import type { Problem } from '../../runtime/problem.ts';

/** A row is given up after so many points of the box. */
const TRIALS = 5000;
/** The share of coordinates that are put at a bound, where a model such as sqrt(a - t) is most likely defined. */
const AT_BOUND = 0.2;

/** Up to `most` rows, counted from 0, whose residual is not finite at any starting point or at any point tried. */
export function undefinedRows(
  { variables, starts }: Pick<Problem, 'variables' | 'starts'>,
  residual: (x: readonly number[], row: number) => number,
  rows: number,
  most: number,
): number[] {
  const space = new Space(variables, starts);
  const random = new Random('rows');
  const coordinate = (): number => (random.uniform() < AT_BOUND ? random.below(2) : random.uniform());
  const points = [...starts];
  const isDefined = (row: number): boolean => {
    for (let i = 0; i < starts.length + TRIALS; i++) {
      points[i] ??= space.decode(Array.from({ length: space.dimension }, coordinate));
      if (!Number.isFinite(residual(points[i], row))) continue;
      // A point that suits one row usually suits the next.
      if (i > 0) points.unshift(...points.splice(i, 1));
      return true;
    }
    return false;
  };
  const found: number[] = [];
  for (let row = 0; row < rows && found.length < most; row++) if (!isDefined(row)) found.push(row);
  return found;
}
