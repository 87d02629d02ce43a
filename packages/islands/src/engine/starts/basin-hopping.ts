import { clamp, defaultOffspring, distance, power, type Random, UNDEFINED } from '@skerry/core';
import type { Peak } from '../peaks/archive.ts';
import { mostPromising, nicheRadius } from '../peaks/promise.ts';
import type { Start } from '../solvers/solver.ts';
import { HOPPING, SHARES } from '../tuning.ts';
import type { SourceContext, SourceState, StartSource } from './source.ts';

interface State extends SourceState {
  /** The restarts so far that spanned the whole box. */
  wideRestarts: number;
}

/**
 * Searches from beside known peaks. Some begin at a random offset, as in basin hopping (Wales and Doye, 1997). Others are
 * restarts of CMA-ES with a larger step size and more offspring, which smooth out the ripples that hide a hill's real
 * top (Auger and Hansen, 2005). A restart forgets the ripple's fitness, or it would be drawn back to it.
 */
export const basinHopping: StartSource<State> = {
  share: ({ goal }) => SHARES.hopping[goal],
  create: () => ({ wideRestarts: 0 }),

  nextStart(state, search) {
    const { plan } = search;
    if (plan.goal === 'best' && state.running >= HOPPING.mostForBest) return undefined;
    const random = search.stream('basin-hopping');
    const base = mostPromising(search.archive, search, 'restarts');
    const beside = !base || (plan.goal !== 'best' && random.uniform() < besideShare(base, state, search));
    return beside ? startBesidePeak(search, random) : restartFrom(base, state, search, random);
  },
};

function restartFrom(base: Peak, state: State, { plan, totals, archive }: SourceContext, random: Random): Start {
  const usual = defaultOffspring(plan.levels.length);
  const { point, island, evaluation, origin } = base;
  const largest = HOPPING.localStepSize * nicheRadius(base);
  if (random.uniform() < HOPPING.hopShare) {
    base.restarts += HOPPING.hopTries;
    return {
      ...perturbed(base, largest * logUniform(HOPPING.hopSizes[0], HOPPING.hopSizes[1], random), random),
      origin,
    };
  }
  const restarts = ++base.restarts;
  const start = { point, fitness: UNDEFINED, island, evaluation, origin, restarts, smoothing: true };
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
  if (sought.length === 0) return undefined;
  const peak = sought[random.below(sought.length)];
  const centre = peak.point;
  const neighbour = search.archive.nearestSought(centre, 2).at(1);
  const farthest = Math.min(HOPPING.besideDistance, (neighbour && 3 * distance(neighbour.point, centre)) || 1);
  // In a box far too wide, all the peaks may be one speck.
  const closest = farthest / (neighbour ? 500 : 5000);
  const offset = logUniform(closest, farthest, random) / Math.sqrt(centre.length);
  return perturbed(peak, offset, random);
}

/** A start at a random offset of this size along each axis. */
function perturbed({ point, island, evaluation }: Peak, size: number, random: Random): Start {
  const direction = new Float64Array(point.length);
  random.normals(direction);
  return {
    point: point.map((u, j) => clamp(u + size * direction[j], 0, 1)),
    fitness: UNDEFINED,
    island,
    evaluation,
    restarts: 0,
    stepSize: size / 5,
    offspring: defaultOffspring(point.length),
  };
}

function logUniform(low: number, high: number, random: Random): number {
  return low * power(high / low, random.uniform());
}
