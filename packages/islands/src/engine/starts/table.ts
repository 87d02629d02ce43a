import { basinHopping } from './basin-hopping.ts';
import { firstPopulations } from './first-populations.ts';
import { islands } from './islands.ts';
import { neighbours } from './neighbours.ts';
import { recombination } from './recombination.ts';
import { repelledIslands } from './repelled-islands.ts';
import { resampling } from './resampling.ts';
import type { StartSource } from './source.ts';

/** They are asked in this order. The islands come last, since they always have more to do. */
export const SOURCES: Record<string, StartSource> = {
  resampling,
  neighbours,
  recombination,
  'basin-hopping': basinHopping,
  'first-populations': firstPopulations,
  'repelled-islands': repelledIslands,
  islands,
};
