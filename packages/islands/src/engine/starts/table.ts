import { basinHopping } from './basin-hopping.ts';
import { bestPoints } from './best-points.ts';
import { islands } from './islands.ts';
import { multistart } from './multistart.ts';
import { mutation } from './mutation.ts';
import { neighbours } from './neighbours.ts';
import { recombination } from './recombination.ts';
import { repelledIslands } from './repelled-islands.ts';
import { resampling } from './resampling.ts';
import { restarts } from './restarts.ts';
import type { StartSource } from './source.ts';
import { symmetries } from './symmetries.ts';

/** It always has more to do, so the others are measured against it. */
export const MAIN_SOURCE = 'islands';

export const SOURCES: Record<string, StartSource> = {
  'best-points': bestPoints,
  multistart,
  resampling,
  neighbours,
  symmetries,
  mutation,
  recombination,
  'basin-hopping': basinHopping,
  restarts,
  'repelled-islands': repelledIslands,
  islands,
};
