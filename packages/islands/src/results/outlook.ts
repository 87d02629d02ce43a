import { type Direction, valueOf } from '@skerry/core';
import type { Outlook, StopReason } from '../common/result-types.ts';
import { withCommas } from '../common/with-commas.ts';
import type { Findings, SearchContext } from '../engine/planner.ts';

type Verdict = Pick<Outlook, 'moreBudget' | 'advice'>;

/** For each variable, how often known peaks must have been found again before it says anything that no others were. */
const LEAST_RETURNS = 8;
/** While so many new hills turn up late, the next may be a global one. */
const MOST_LATE_HILLS = 5;

export function outlookOf(
  search: SearchContext,
  findings: Findings,
  direction: Direction,
  stoppedBy?: StopReason | null,
): Outlook {
  const sought = findings.peaks.filter(({ global }) => global || search.plan.goal === 'landscape');
  const evidence = {
    lastNewPeak: sought.length > 0 ? sought.reduce((last, { evaluation }) => Math.max(last, evaluation), 0) : null,
    foundOnce: sought.filter(({ hits }) => hits === 1).length,
    foundAgain: sought.reduce((sum, { hits }) => sum + hits - 1, 0),
    unfinishedClimbs: findings.unfinished,
    runnerUp: findings.runnerUp === null ? null : valueOf(findings.runnerUp, direction),
  };
  const { lastNewPeak, foundOnce, foundAgain } = evidence;
  if (lastNewPeak === null) return { moreBudget: 'possible', advice: whyNothing(search), ...evidence };
  if (search.totals.exhausted)
    return { moreBudget: 'unlikely', advice: 'More budget cannot help: every point has been evaluated.', ...evidence };
  if (stoppedBy === 'peaks') {
    // The search ended as soon as it had them, so it has no evidence on others.
    const count = search.plan.peaks ?? 1;
    const advice = `The ${count === 1 ? 'peak asked for was' : `${withCommas(count)} peaks asked for were`} found.`;
    return { moreBudget: 'possible', advice, ...evidence };
  }

  const { evaluations } = search.totals;
  const facts =
    `The last new peak came at evaluation ${withCommas(lastNewPeak)} of ${withCommas(evaluations)}. ` +
    `Known peaks were found again ${withCommas(foundAgain)} time${foundAgain === 1 ? '' : 's'}` +
    (foundOnce > 0 ? `; ${withCommas(foundOnce)} of ${withCommas(sought.length)} only once.` : '.');
  const leastReturns = search.plan.refine ? LEAST_RETURNS * search.plan.levels.length : 0;
  let verdict: Verdict;
  if (search.plan.refine && !findings.peaks[0].converged) {
    verdict = { moreBudget: 'likely', advice: 'More budget is likely to help: the best peak has not converged.' };
  } else if (lastNewPeak > evaluations / 2) {
    verdict = { moreBudget: 'likely', advice: `More budget is likely to help. ${facts}` };
  } else if (sought.every(({ flat }) => flat === 'tail')) {
    verdict = { moreBudget: 'possible', advice: `More budget may help: only a flat tail has been found. ${facts}` };
  } else if (foundOnce > 0 || lastNewPeak > evaluations / 4 || foundAgain < leastReturns) {
    // By the argument of Good and Turing, peaks seen only once are the sign of others not seen at all.
    verdict = { moreBudget: 'possible', advice: `More budget may help. ${facts}` };
  } else if ((findings.lateHills ?? 0) >= MOST_LATE_HILLS) {
    verdict = { moreBudget: 'possible', advice: `More budget may help: lower hills are still turning up. ${facts}` };
  } else {
    verdict = { moreBudget: 'unlikely', advice: `More budget is unlikely to help. ${facts}` };
  }
  return { ...verdict, ...evidence };
}

function whyNothing({ totals }: SearchContext): string {
  const { evaluations, undefinedPoints, infeasiblePoints } = totals;
  if (evaluations === 0) return 'No point was evaluated.';
  if (infeasiblePoints === 0)
    return `The objective was undefined at all ${withCommas(evaluations)} points. Check it and the bounds.`;
  const undefinedToo = undefinedPoints > 0 ? `, and ${withCommas(undefinedPoints)} were undefined` : '';
  return `No feasible point was found: ${withCommas(infeasiblePoints)} broke a constraint${undefinedToo}. Check the constraints, or give a starting point.`;
}
