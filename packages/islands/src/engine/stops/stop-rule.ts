import type { SearchContext } from '../planner.ts';

/** Asked after each task is merged. Once a rule is met, nothing new is begun, and the pending tasks are finished. */
export type StopRule = (search: SearchContext) => boolean;
