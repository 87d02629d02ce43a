import { clamp, defaultOffspring } from '@skerry/core';
import { type SearchPlan, stopsEarly } from './plan.ts';
import type { SearchContext } from './planner.ts';
import { LOOKAHEAD } from './tuning.ts';

/**
 * How much work to keep pending. Results are merged in order, so while the oldest task runs its `depth` batches, the
 * others must hold `width` points for each.
 */
export interface Lookahead {
  width: number;
  depth: number;
  /** Whether rounds of evaluations are scarcer than evaluations. */
  eager: boolean;
}

export function isEager({ parallelism = 1, budget }: SearchPlan): boolean {
  return parallelism > 1 && budget < LOOKAHEAD.eagerBelow * parallelism;
}

function askedWidth({ parallelism = 1, budget }: SearchPlan): number {
  if (parallelism === 1) return 1;
  return parallelism * clamp(budget / parallelism / LOOKAHEAD.leastWidths, LOOKAHEAD.leastSurplus, LOOKAHEAD.surplus);
}

/** It follows from the options and the totals alone, never from the workers. */
export function lookaheadOf({ plan, totals }: SearchContext, searchCost: number): Lookahead {
  const spent = totals.evaluations;
  const left = Math.min(plan.budget - spent, plan.stall ?? Infinity);
  // More searches at once waste more on one hill, and leave more unfinished at the end.
  const thrifty = defaultOffspring(plan.levels.length) * Math.sqrt(left / searchCost);
  // Once the first answers are in, it widens faster, unless a stop may leave the pending work to waste.
  const haste = stopsEarly(plan) ? 1 : Math.max(1, spent / (LOOKAHEAD.narrowFor * plan.levels.length));
  const unasked = clamp(Math.min((haste * spent) / LOOKAHEAD.evaluationsPerWidth, thrifty), 1, LOOKAHEAD.mostWidth);
  const asked = askedWidth(plan);
  const width = Math.max(unasked, asked);
  const afforded = Math.max(LOOKAHEAD.spentShare * spent, LOOKAHEAD.usualDepth * unasked, LOOKAHEAD.askedDepth * asked);
  const pending = Math.min(afforded, left);
  return {
    width,
    depth: clamp(Math.floor(pending / width), LOOKAHEAD.leastDepth, LOOKAHEAD.mostDepth),
    eager: isEager(plan),
  };
}
