import type { Planner, SearchContext } from '../planner.ts';

/** Asked after each task is merged. While a rule is met, nothing new is begun, and the pending tasks are finished. */
export type StopRule = (search: SearchContext, planner: Pick<Planner<never, never>, 'hasFound'>) => boolean;
