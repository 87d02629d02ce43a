import { clamp, defaultOffspring, distance, power, type Random, UNDEFINED } from '@skerry/core';
import type { Peak } from '../peaks/archive.ts';
import { mostPromising, nicheRadius } from '../peaks/promise.ts';
import type { Start } from '../solvers/solver.ts';
import { HOPPING, LOCAL_SEARCH } from '../tuning.ts';
import type { SourceContext, SourceState, StartSource } from './source.ts';

interface State extends SourceState {
  /** The restarts so far that spanned the whole box. */
  wideRestarts: number;
  /** A running mean of what one of its searches costs. */
  cost: number;
}

/**
 * On rough ground a local search stops on a ripple below the real peak. A restart from there has a larger step size
 * and more offspring, which smooth the ripples out. It forgets the ripple's fitness, or it would be drawn back to it.
 */
export const basinHopping: StartSource<State> = {
  share: ({ goal }) => HOPPING.share[goal],
  create: ({ levels }) => ({ wideRestarts: 0, cost: LOCAL_SEARCH.firstCost * levels.length }),

  nextStart(state, search) {
    const { plan } = search;
    if (plan.goal === 'best' && state.running >= HOPPING.mostForBest) return undefined;
    if (!(state.credit > (state.running + 1) * Math.min(state.cost, LOCAL_SEARCH.firstCost * plan.levels.length)))
      return undefined;
    const random = search.stream('basin-hopping');
    const isFree = (peak: Peak): boolean =>
      peak === search.archive.top ||
      !search.isSearchNear(peak.point, HOPPING.leastApart * Math.min(peak.isolation, 1), true);
    const base = mostPromising(search.archive, search, 'restarts', isFree);
    const beside = !base || (plan.goal !== 'best' && random.uniform() < besideShare(base, state, search));
    return beside ? startBesidePeak(search, random) : restartFrom(base, state, search, random);
  },

  onEnd(state, evaluations) {
    state.cost += (evaluations - state.cost) / 4;
  },
};

function restartFrom(base: Peak, state: State, { plan, totals, archive }: SourceContext, random: Random): Start {
  const usual = defaultOffspring(plan.levels.length);
  const { point, island, evaluation, origin } = base;
  const largest = HOPPING.localStepSize * nicheRadius(base);
  if (base !== archive.top && random.uniform() < HOPPING.lightShare) {
    const stepSize = largest * logUniform(HOPPING.lightStepShares[0], HOPPING.lightStepShares[1], random);
    const offspring = Math.round(HOPPING.lightOffspring * usual);
    return {
      point,
      fitness: UNDEFINED,
      island,
      evaluation,
      origin,
      restarts: base.restarts,
      smoothing: true,
      stepSize,
      offspring,
    };
  }
  const restarts = ++base.restarts;
  const start = { point, fitness: UNDEFINED, island, evaluation, origin, restarts, smoothing: true };
  if (!base.converged && restarts === 1 && random.uniform() < HOPPING.secondChance) {
    const { fitness, responses, stepSize } = base;
    const patience = LOCAL_SEARCH.longPatience;
    return { ...start, fitness, responses, restarts: 0, smoothing: false, stepSize, offspring: usual, patience };
  }
  if (base === archive.top && (plan.goal === 'best' || restarts > HOPPING.localRestarts)) {
    const affordable = (plan.budget - totals.evaluations) / HOPPING.generations;
    const offspring = Math.min(usual * 4 * power(2, state.wideRestarts++), affordable, HOPPING.mostOffspring);
    const [low, high] = HOPPING.wideStepSizes;
    return { ...start, stepSize: logUniform(low, high, random), offspring: Math.max(usual, Math.round(offspring)) };
  }
  const stepSize = logUniform(clamp(5 * base.stepSize, HOPPING.leastStepShare * largest, largest), largest, random);
  const factor = Math.min(
    HOPPING.offspringFactor * power(restarts, HOPPING.offspringExponent),
    HOPPING.mostOffspringFactor,
  );
  return { ...start, stepSize, offspring: Math.round(usual * factor) };
}

/** The more often the most promising peak has been tried, the more a restart there costs and the less it finds. */
function besideShare(base: Peak, state: State, { archive }: SourceContext): number {
  if (base !== archive.top) return Math.max(HOPPING.besideShare, 1 - HOPPING.localRestarts / base.restarts);
  return base.restarts < HOPPING.localRestarts ? HOPPING.besideShare : 1 - power(2, -(state.wideRestarts + 2));
}

/** Peaks may stand closer together than the islands' samples do, so some searches begin a little way off a known one. */
function startBesidePeak(search: SourceContext, random: Random): Start | undefined {
  const { sought } = search.archive;
  if (sought.length === 0 || HOPPING.besideDistance === 0) return undefined;
  const { point: centre, island, evaluation } = sought[random.below(sought.length)];
  const neighbour = search.archive.nearestSought(centre, 2).at(1);
  const farthest = Math.min(HOPPING.besideDistance, (neighbour && 3 * distance(neighbour.point, centre)) || 1);
  // In a box far too wide, all the peaks may be one speck.
  const closest = farthest / (neighbour ? 500 : 5000);
  const offset = logUniform(closest, farthest, random) / Math.sqrt(centre.length);
  const direction = new Float64Array(centre.length);
  random.normals(direction);
  return {
    point: centre.map((u, j) => clamp(u + offset * direction[j], 0, 1)),
    fitness: UNDEFINED,
    island,
    evaluation,
    restarts: 0,
    stepSize: offset / 5,
    offspring: defaultOffspring(centre.length),
  };
}

function logUniform(low: number, high: number, random: Random): number {
  return low * power(high / low, random.uniform());
}
