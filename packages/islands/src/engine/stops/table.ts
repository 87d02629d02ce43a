import { budget } from './budget.ts';
import { exhausted } from './exhausted.ts';
import { peaks } from './peaks.ts';
import { stall } from './stall.ts';
import type { StopRule } from './stop-rule.ts';
import { target } from './target.ts';

/** A rule's name is the result's `stoppedBy`. If several are met, the first counts. */
const STOP_RULES = { target, peaks, exhausted, budget, stall };

export type StopName = keyof typeof STOP_RULES;

const NAMES = Object.keys(STOP_RULES) as StopName[];

export function ruleMet(...search: Parameters<StopRule>): StopName | undefined {
  return NAMES.find((name) => STOP_RULES[name](...search));
}
