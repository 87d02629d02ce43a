import { defaultOffspring, distance, UNDEFINED } from '@skerry/core';
import { livesSoFar } from '../history.ts';
import { dealStarts, hasEnded, mergeEpoch, nextEpoch } from '../islands/archipelago.ts';
import { gatherSamples, mergeLinks, nextLinking, type Ranked, type Round, startRound } from '../islands/round.ts';
import { isSought } from '../peaks/archive.ts';
import type { Start } from '../solvers/solver.ts';
import { BASINS, ROUNDS } from '../tuning.ts';
import type { SourceContext, SourceState, StartSource } from './source.ts';

interface State extends SourceState {
  round: Round | null;
  rounds: number;
  /** How many times its first size the next round will be. */
  growth: number;
  /** Whether a basin has led to a new peak since the last round began. */
  foundNew: boolean;
  basins: Start[];
  /** What failed searches may still spend before the other `basins` are dropped, and its value after each success. */
  failureBudget: { left: number; full: number };
}

/** The main source: in each round the islands explore, and the best sample of each new basin is a start. */
export const islands: StartSource<State> = {
  funding: ({ rounds }) => (rounds === 1 ? BASINS.firstRoundFunding : 1),

  create: () => ({
    credit: 0,
    round: null,
    rounds: 0,
    growth: 1,
    foundNew: true,
    basins: [],
    failureBudget: { left: 0, full: 0 },
  }),

  nextStart: (state) => state.basins.shift(),
  waiting: (state) => state.basins,

  nextTask(state, search, status) {
    if (!state.round) {
      const { length } = search.running;
      const busy = length > 0 && (length >= search.width || status.free < 2 * length * search.searchCost);
      if (state.basins.length > 0 || busy) return undefined;
    }
    const round = state.round ?? nextRound(state, search, status.free);
    return nextEpoch(round.archipelago, search, status, true) ?? nextLinking(round, search.plan, status);
  },

  merge(state, search, finished, evaluations) {
    const { round } = state;
    if (!round) return;
    round.evaluations += evaluations;
    if (finished.kind === 'epoch') {
      const { island, clock, settings, output } = finished;
      mergeEpoch(round.archipelago, search, finished, evaluations);
      output.kept.slice(0, settings.population).forEach((sample, i) => {
        round.firstPopulations.push({ ...sample, island, evaluation: clock + i + 1 });
      });
      if (hasEnded(round.archipelago)) gatherSamples(round, search.peaks, search.plan);
    } else if (finished.kind === 'link') {
      mergeLinks(round, finished.grouping.rows, finished.output);
    }
    if (round.samples && round.linking === 0 && round.unlinked.length === 0) {
      state.basins.push(...startsOf(round, search));
      const full = BASINS.failureBudget * round.evaluations + 3 * search.searchCost;
      state.failureBudget = { left: full, full };
      state.round = null;
    }
  },

  onGivenPoints(state, search, points) {
    const { plan, totals } = search;
    // A search that is taken over must not draw its first samples again.
    if (totals.evaluations > plan.starts.length) state.rounds = livesSoFar(search.history);
    dealStarts(nextRound(state, search, plan.budget - totals.evaluations).archipelago, points);
    const how = {
      stepSize: BASINS.userStepSize,
      offspring: defaultOffspring(plan.levels.length),
      restarts: 0,
      independent: true,
    };
    state.basins = points
      .map((point, i) => ({ ...point, ...how, island: point.island < 0 ? i % plan.islands.length : point.island }))
      .filter(({ fitness }) => fitness > UNDEFINED);
    state.failureBudget = { left: Infinity, full: Infinity };
  },

  onEnd(state, { evaluations }, foundNew) {
    const { failureBudget } = state;
    if (foundNew) {
      state.foundNew = true;
      failureBudget.left = failureBudget.full;
    } else {
      failureBudget.left -= evaluations;
      if (failureBudget.left < 0) state.basins = [];
    }
  },
};

/** A round is larger if the last found nothing. */
function nextRound(state: State, { plan }: SourceContext, free: number): Round {
  if (!state.foundNew) state.growth = Math.min(ROUNDS.growth * state.growth, ROUNDS.mostGrowth);
  state.foundNew = false;
  state.round = startRound(plan, state.rounds++, state.growth, free);
  return state.round;
}

/**
 * The tops of the new basins: farthest from the peaks found first, then highest. After them come the samples whose
 * links are longest, and so least sure: the slope of many variables can hide a valley in one.
 */
function startsOf(round: Round, search: SourceContext): Start[] {
  const { samples, tops, slopes, spacing } = round;
  const dimension = search.plan.levels.length;
  const sought = search.peaks.filter((peak) => isSought(peak, search));
  const offspring = defaultOffspring(dimension);
  const startAt = ({ row, gap }: Ranked): Start => {
    const stepSize = BASINS.firstStepSize * Math.min(gap / Math.sqrt(dimension), spacing);
    return { ...(samples ?? [])[row], stepSize, offspring, restarts: 0, independent: true };
  };
  const ranked = tops.map((top) => {
    const start = startAt(top);
    const remoteness = sought.reduce((least, { point }) => Math.min(least, distance(point, start.point)), dimension);
    return { row: top.row, remoteness: BASINS.remoteFirst * remoteness, start };
  });
  const affordable = Math.ceil((BASINS.doubtfulLinks * round.evaluations) / search.searchCost);
  return [
    ...ranked.sort((a, b) => b.remoteness - a.remoteness || a.row - b.row).map(({ start }) => start),
    ...slopes
      .sort((a, b) => b.gap - a.gap || a.row - b.row)
      .slice(0, search.plan.goal === 'best' ? 0 : Math.max(0, affordable - tops.length))
      .map((slope) => ({ ...startAt(slope), patience: Infinity })),
  ];
}
