import type { Findings, FoundPeak, SearchContext } from './planner.ts';
import { OUTLOOK } from './tuning.ts';

/** Why more budget may help, or `none`. */
export type Prospect = 'not-converged' | 'recent-peak' | 'only-tails' | 'unseen-peaks' | 'new-hills' | 'none';

/** How often the peaks sought have been found. */
export interface Sightings {
  sought: FoundPeak[];
  lastNewPeak: number | null;
  foundOnce: number;
  foundAgain: number;
}

export function sightingsOf({ peaks }: Findings, { plan }: Pick<SearchContext, 'plan'>): Sightings {
  const sought = peaks.filter(({ global }) => global || plan.goal === 'landscape');
  return {
    sought,
    lastNewPeak: sought.length > 0 ? sought.reduce((last, { evaluation }) => Math.max(last, evaluation), 0) : null,
    foundOnce: sought.filter(({ hits }) => hits === 1).length,
    foundAgain: sought.reduce((sum, { hits }) => sum + hits - 1, 0),
  };
}

/**
 * The share of the sightings that are of peaks seen only once estimates the chance that the next is of a new one (Good,
 * 1953). Peaks derived from others are often seen only once, so a long time without any new peak counts as well.
 */
export function prospectOf(findings: Findings, search: Pick<SearchContext, 'plan' | 'totals'>): Prospect {
  const { plan, totals } = search;
  const { sought, lastNewPeak, foundOnce, foundAgain } = sightingsOf(findings, search);
  if (lastNewPeak === null || (plan.refine && !findings.peaks[0].converged)) return 'not-converged';
  const age = lastNewPeak / totals.evaluations;
  if (age > 1 / 2) return 'recent-peak';
  if (sought.every(({ flat }) => flat === 'tail')) return 'only-tails';
  const n = plan.levels.length;
  const enough =
    !plan.refine || foundAgain >= OUTLOOK.sightingsPerPeak * sought.length + OUTLOOK.sightingsPerVariable * n;
  const unseen = foundOnce / (foundAgain + sought.length);
  const longQuiet = age <= OUTLOOK.quietAfter && totals.evaluations >= OUTLOOK.leastEvaluations * n;
  if (!(enough && unseen <= OUTLOOK.mostUnseen) && !longQuiet) return 'unseen-peaks';
  return (findings.lateHills ?? 0) > OUTLOOK.mostLateHills ? 'new-hills' : 'none';
}
