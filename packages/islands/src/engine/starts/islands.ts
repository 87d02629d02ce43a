import type { Sample } from '@skerry/core';
import { livesSoFar } from '../history.ts';
import { dealStarts, hasEnded, type Island, mergeEpoch, nextEpoch } from '../islands/archipelago.ts';
import { gaining, gatherSamples, mergeLinks, nextLinking, type Round, startRound } from '../islands/round.ts';
import type { Archive } from '../peaks/archive.ts';
import type { BudgetStatus, Order } from '../planner.ts';
import type { Proposal } from '../solvers/solver.ts';
import type { Work } from '../tasks/search-task.ts';
import { ROUNDS } from '../tuning.ts';
import type { SourceContext, SourceState, StartSource } from './source.ts';

/** The starts that one round gave. */
interface Basins {
  starts: Proposal[];
  /** What failed searches may spend in a row before the rest are dropped, and what they have spent. */
  failureBudget: number;
  failed: number;
}

interface State extends SourceState {
  /** Under way. They overlap when one alone would leave the planner short of work. */
  rounds: Round[];
  /** For each pending task, the life of its round. */
  tasks: number[];
  begun: number;
  ended: number;
  /** How many times its first size the next round will be. */
  growth: number;
  /** Whether a basin has led to a new peak, and how many rounds had ended, since the growth was last decided. */
  foundNew: boolean;
  endedBefore: number;
  queue: Basins[];
  /** The islands that were still gaining when their round ended. They go on in the next. */
  survivors: (Island | null)[];
}

/** In each round the islands explore, and the best sample of each new basin is a start. */
export const islands: StartSource<State> = {
  share: () => 1,
  create: () => ({
    rounds: [],
    tasks: [],
    begun: 0,
    ended: 0,
    growth: 1,
    foundNew: false,
    endedBefore: 0,
    queue: [],
    survivors: [],
  }),
  waiting: ({ queue }) => queue.flatMap(({ starts }) => starts),

  nextStart({ queue, running, price, cost, failures }) {
    while (queue[0]?.starts.length === 0) queue.shift();
    const basins = queue.at(0);
    // The searches under way may fail too.
    return basins && basins.failed + running * (failures && Math.max(price, cost)) <= basins.failureBudget
      ? basins.starts.shift()
      : undefined;
  },

  nextTask(state, search, status) {
    for (const round of state.rounds) {
      const order = nextOf(round, state, search, status);
      if (order) return order;
    }
    const promised = state.rounds.flatMap(({ archipelago }) => archipelago.islands.map(({ quota }) => quota));
    const free = promised.reduce((left, quota) => left - quota, status.free);
    // Unasked, no second round begins before the first has shown how much exploring is needed.
    const early = state.rounds.length > 0 && state.ended === 0 && (search.plan.parallelism ?? 1) === 1;
    return !early && (free > state.price / 4 || status.idle)
      ? nextOf(nextRound(state, search, Math.max(free, 1)), state, search, status)
      : undefined;
  },

  merge(state, search, finished, evaluations) {
    const life = state.tasks.shift();
    const [round] = state.rounds.filter(({ archipelago }) => archipelago.life === life);
    round.evaluations += evaluations;
    if (finished.kind === 'epoch') {
      const { island, clock, settings, output } = finished;
      mergeEpoch(round.archipelago, search, finished, evaluations);
      output.kept.slice(0, settings.population).forEach((sample, i) => {
        round.firstPopulations.push({ ...sample, island, evaluation: clock + i + 1 });
      });
      round.curves[island].push(output.state.population?.fitness[0] ?? -Infinity);
      if (hasEnded(round.archipelago)) {
        const { archive, plan } = search;
        state.survivors = gaining(round, search);
        gatherSamples(round, (samples) => peaksNear(samples, archive), plan);
      }
    } else if (finished.kind === 'link') {
      mergeLinks(round, finished.grouping.rows, finished.output);
    }
    if (round.samples && round.linking === 0 && round.unlinked.length === 0) {
      const failureBudget = round.evaluations + 3 * search.searchCost;
      state.queue.push({ starts: startsOf(round, search), failureBudget, failed: 0 });
      state.rounds.splice(state.rounds.indexOf(round), 1);
      state.ended++;
    }
  },

  onGivenPoints(state, search, points) {
    const { plan, totals } = search;
    if (state.begun === 0) {
      // A search that is taken over must not draw its first samples again.
      if (totals.evaluations > plan.starts.length) state.begun = livesSoFar(search.history);
      dealStarts(nextRound(state, search, plan.budget - totals.evaluations).archipelago, points);
    }
  },

  onEnd(state, evaluations, foundNew) {
    const basins = state.queue.at(0);
    state.foundNew ||= foundNew;
    if (!basins) return;
    basins.failed = foundNew ? 0 : basins.failed + evaluations;
    if (basins.failed > basins.failureBudget) state.queue.shift();
  },
};

function nextOf(round: Round, state: State, search: SourceContext, status: BudgetStatus): Order<Work> | undefined {
  const { plan, ahead } = search;
  const order =
    nextEpoch(round.archipelago, search, status, { depth: ahead.depth, samples: round.capacity }) ??
    nextLinking(round, plan, status, ahead);
  if (order) state.tasks.push(round.archipelago.life);
  return order;
}

/** A round is larger if the last found nothing. */
function nextRound(state: State, { plan, ahead }: SourceContext, free: number): Round {
  if (state.ended > state.endedBefore) {
    if (!state.foundNew) state.growth = Math.min(2 * state.growth, ROUNDS.mostGrowth);
    state.foundNew = false;
    state.endedBefore = state.ended;
  }
  const round = startRound(plan, state.begun++, state, free, ahead, state.survivors.splice(0));
  state.rounds.push(round);
  return round;
}

/** The whole of a small archive; of a large one, the peak nearest to each sample. */
function peaksNear(samples: Sample[], archive: Archive): Sample[] {
  if (archive.sought.length <= samples.length) return archive.all();
  return [...new Set(samples.flatMap(({ point }) => archive.nearestSought(point, 1))), ...archive.lower];
}

/** The tops of the new basins, highest first. */
function startsOf({ samples, tops, spacing }: Round, { plan }: SourceContext): Proposal[] {
  return tops
    .sort((a, b) => a.row - b.row)
    .map(({ row, gap }) => {
      const stepSize = ROUNDS.firstStepSize * Math.min(gap / Math.sqrt(plan.levels.length), spacing);
      return { ...(samples ?? [])[row], stepSize, independent: true };
    });
}
