import type { SearchContext } from '../planner.ts';
import { budget } from './budget.ts';
import { target } from './target.ts';

/** A rule's name is the result's `stoppedBy`. If several are met, the first counts. */
const STOP_RULES = { target, budget };

export type StopName = keyof typeof STOP_RULES;

const NAMES = Object.keys(STOP_RULES) as StopName[];

export function ruleMet(search: SearchContext): StopName | undefined {
  return NAMES.find((name) => STOP_RULES[name](search));
}
