import { discreteMoves, shifted, UNDEFINED } from '@skerry/core';
import { LOCAL_SEARCH, SHARES } from '../tuning.ts';
import type { StartSource } from './source.ts';

/** Only so many of the newest peaks are looked at. */
const NEWEST = 64;

/**
 * A peak with one discrete variable changed. Another word may be as good, and another level may be better once the real
 * variables have followed it, and neither shows from the peak itself.
 */
export const neighbours: StartSource = {
  share: ({ levels }) => (levels.some((count) => count > 0) ? SHARES.neighbours : 0),
  create: () => ({}),

  nextStart(_, { plan, archive }) {
    const mixed = plan.levels.includes(0);
    const isWord = (axis: number): boolean => plan.unordered?.includes(axis) ?? false;
    const moves = discreteMoves(plan)
      .filter(([axis]) => isWord(axis) || (mixed && plan.levels[axis] <= LOCAL_SEARCH.mostLevels))
      .sort(([a], [b]) => Number(isWord(b)) - Number(isWord(a)));
    for (const peak of archive.sought.slice(-NEWEST)) {
      while (peak.tries.neighbours < moves.length) {
        const [axis, by] = moves[peak.tries.neighbours++];
        const point = shifted(peak.point, axis, by, plan);
        if (point[axis] === peak.point[axis]) continue;
        const how = { stepSize: LOCAL_SEARCH.nearStepSize };
        return { point, fitness: UNDEFINED, island: peak.island, evaluation: peak.evaluation, ...how };
      }
    }
    return undefined;
  },
};
