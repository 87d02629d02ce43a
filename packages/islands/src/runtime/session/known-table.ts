import type { Problem } from '../problem.ts';

/** Known points, and what the user should hear about the rows that were left out. */
export type KnownTable = NonNullable<Problem['known']> & { notices?: string[] };

export function noticesOf({ known }: { known?: KnownTable }): string[] {
  return known?.notices ?? [];
}
