import { type Problem, tableOf } from '../problem.ts';

/** Known points, and what the user should hear about the rows that were left out. */
export type KnownTable = NonNullable<Problem['known']> & { notices?: string[] };

export function noticesOf({ known, source }: Pick<Problem, 'source'> & { known?: KnownTable }): string[] {
  return [...(tableOf(source)?.notices ?? []), ...(known?.notices ?? [])];
}
