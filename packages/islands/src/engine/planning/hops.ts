import { clamp, defaultOffspring, distance, nearest, type Random, UNDEFINED } from '@skerry/core';
import type { Books } from '../planner.ts';
import { isWanted, mostPromising, NARROW_HOPS, roomOf } from './archive.ts';
import { LONG_PATIENCE, type Peak, type RefiningState, type Seed } from './state.ts';

const BESIDE_SHARE = 0.15;
const FAIR_TRIES = 4;
/** A climb that was given up may only have been creeping along a curved valley. This share of them is carried on. */
const SECOND_CHANCE_SHARE = 0.3;
const MOST_OFFSPRING = 4096;
/** A wide hop must be able to afford this many generations. */
const GENERATIONS = 200;

/**
 * On rough ground a climb stops on a ripple below the real peak. A hop starts again from there, with a wider step and
 * more offspring, which smooth the ripples out. It forgets the ripple's fitness, or it would be drawn back to it.
 */
export function nextHop(state: RefiningState, books: Books, random: Random): Seed | undefined {
  const { ledger, plan } = books;
  const usual = defaultOffspring(plan.levels.length);
  const base = mostPromising(state.peaks, books, 'hops');
  if (!base || (plan.goal !== 'best' && random.uniform() < besideShare(base, state)))
    return hopBeside(state, books, random);
  const { point, island, evaluation } = base;
  const hops = ++base.hops;
  const seed = { point, fitness: UNDEFINED, island, evaluation, hops, source: 'hop' as const };
  if (!base.converged && hops === 1 && random.uniform() < SECOND_CHANCE_SHARE) {
    return { ...seed, fitness: base.fitness, hops: 0, step: base.step, offspring: usual, patience: LONG_PATIENCE };
  }
  if (base === state.peaks[0] && (plan.goal === 'best' || hops > NARROW_HOPS)) {
    // From the best peak, hops span the box and double their offspring each time.
    const offspring = Math.min(
      usual * 4 * 2 ** state.wideHops++,
      (plan.budget - ledger.evaluations) / GENERATIONS,
      MOST_OFFSPRING,
    );
    return { ...seed, step: logUniform(0.05, 0.2, random), offspring: Math.max(usual, Math.round(offspring)) };
  }
  const widest = 0.3 * roomOf(base);
  const step = logUniform(clamp(5 * base.step, 0.15 * widest, widest), widest, random);
  return { ...seed, step, offspring: Math.round(usual * Math.min(2 * hops ** 0.7, 32)) };
}

/** The more often the most promising peak has been tried, the more such a hop costs and the less it is likely to find. */
function besideShare(base: Peak, state: RefiningState): number {
  if (base !== state.peaks[0]) return Math.max(BESIDE_SHARE, 1 - FAIR_TRIES / base.hops);
  return base.hops < NARROW_HOPS ? BESIDE_SHARE : 1 - 2 ** -(state.wideHops + 2);
}

/** Peaks may stand closer together than the islands' samples do, so some climbs start a little way off a known one. */
function hopBeside(state: RefiningState, books: Books, random: Random): Seed | undefined {
  const wanted = state.peaks.filter((peak) => isWanted(peak, books));
  if (wanted.length === 0) return undefined;
  const { point: centre, island, evaluation } = wanted[random.below(wanted.length)];
  const neighbour = nearest(wanted, centre, 2).at(1);
  const farthest = Math.min(0.1, (neighbour && 3 * distance(neighbour.point, centre)) || 1);
  // In a box far too wide, all the peaks may be one speck.
  const closest = farthest / (neighbour ? 50 : 5000);
  const offset = logUniform(closest, farthest, random) / Math.sqrt(centre.length);
  const way = new Float64Array(centre.length);
  random.normals(way);
  const point = centre.map((u, j) => clamp(u + offset * way[j], 0, 1));
  return {
    point,
    fitness: UNDEFINED,
    island,
    evaluation,
    hops: 0,
    source: 'hop',
    step: offset / 5,
    offspring: defaultOffspring(centre.length),
  };
}

function logUniform(low: number, high: number, random: Random): number {
  return low * (high / low) ** random.uniform();
}
