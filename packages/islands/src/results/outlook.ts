import { type Direction, valueOf } from '@skerry/core';
import type { Outlook } from '../common/result-types.ts';
import { withCommas } from '../common/with-commas.ts';
import type { Findings } from '../engine/planner.ts';
import type { SearchState } from '../engine/planning/coordinator.ts';

type Verdict = Pick<Outlook, 'moreBudget' | 'advice'>;

export function outlookOf(state: SearchState, findings: Findings, direction: Direction): Outlook {
  const sought = findings.peaks.filter(({ global }) => global || state.plan.goal === 'landscape');
  const evidence = {
    lastNewPeak: sought.length > 0 ? sought.reduce((last, { evaluation }) => Math.max(last, evaluation), 0) : null,
    foundOnce: sought.filter(({ hits }) => hits === 1).length,
    foundAgain: sought.reduce((sum, { hits }) => sum + hits - 1, 0),
    unfinishedClimbs: findings.unfinished,
    runnerUp: findings.runnerUp === null ? null : valueOf(findings.runnerUp, direction),
  };
  const { lastNewPeak, foundOnce, foundAgain } = evidence;
  if (lastNewPeak === null) return { moreBudget: 'possible', advice: whyNothing(state), ...evidence };

  const { evaluations } = state.totals;
  const facts =
    `The last new peak came at evaluation ${withCommas(lastNewPeak)} of ${withCommas(evaluations)}. ` +
    `Known peaks were found again ${withCommas(foundAgain)} time${foundAgain === 1 ? '' : 's'}` +
    (foundOnce > 0 ? `; ${withCommas(foundOnce)} of ${withCommas(sought.length)} only once.` : '.');
  let verdict: Verdict;
  if (state.plan.refine && !findings.peaks[0].converged) {
    verdict = { moreBudget: 'likely', advice: 'More budget is likely to help: the best peak has not converged.' };
  } else if (lastNewPeak > evaluations / 2) {
    verdict = { moreBudget: 'likely', advice: `More budget is likely to help. ${facts}` };
  } else if (foundOnce > 0 || lastNewPeak > evaluations / 4) {
    // By the argument of Good and Turing, peaks seen only once are the sign of others not seen at all.
    verdict = { moreBudget: 'possible', advice: `More budget may help. ${facts}` };
  } else {
    verdict = { moreBudget: 'unlikely', advice: `More budget is unlikely to help. ${facts}` };
  }
  return { ...verdict, ...evidence };
}

function whyNothing({ totals }: SearchState): string {
  const { evaluations, undefinedPoints, infeasiblePoints } = totals;
  if (evaluations === 0) return 'No point was evaluated.';
  if (infeasiblePoints === 0)
    return `The objective was undefined at all ${withCommas(evaluations)} points. Check it and the bounds.`;
  const undefinedToo = undefinedPoints > 0 ? `, and ${withCommas(undefinedPoints)} were undefined` : '';
  return `No feasible point was found: ${withCommas(infeasiblePoints)} broke a constraint${undefinedToo}. Check the constraints, or give a starting point.`;
}
