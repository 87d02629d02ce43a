import { isFeasible, type Sample } from '@skerry/core';
import type { SearchPlan } from './plan.ts';

/** An island at one generation. Fitness is over its feasible members, and NaN when there are none. */
export interface Snapshot {
  generation: number;
  /** The phase of the regime that breeds the next generation. */
  phase: number;
  /** Only in a regime with triggers: the generations at which it has switched. */
  switches?: number[];
  best: number;
  mean: number;
  worst: number;
  /** The root mean square distance from the centre, along one axis of the unit cube. */
  diversity: number;
  /** In two dimensions, up to FRAME_POINTS members, as x, y, x, y… */
  points: number[];
}

/** What a search remembers for its report. No part grows with the budget beyond its logarithm. */
export interface History {
  /** For each of the first WATCHED_ISLANDS islands, snapshots of its first life. */
  firstLives: Snapshot[][];
  /** For the same islands, the last snapshot of every `lifeStride`-th life. */
  lifeEnds: (Omit<Snapshot, 'points'> & { life: number; evaluation: number })[][];
  lifeStride: number;
  /** The first points that islands evaluated, when they were still spread over the box. */
  relief: Sample[];
  /** Migrants sent and accepted, by "from to". */
  routes: Record<string, [number, number]>;
}

const WATCHED_ISLANDS = 16;
const ROUTED_ISLANDS = 32;
const MOST_LIFE_ENDS = 64;

export function createHistory(plan: SearchPlan): History {
  const watched = plan.observed ? Math.min(plan.islands.length, WATCHED_ISLANDS) : 0;
  return {
    firstLives: Array.from({ length: watched }, () => []),
    lifeEnds: Array.from({ length: watched }, () => []),
    lifeStride: 1,
    relief: [],
    routes: {},
  };
}

export function reliefCapacity(plan: SearchPlan): number {
  return plan.observed ? Math.min(3000, Math.ceil(20_000 / plan.levels.length)) : 0;
}

export function keepRelief(history: History, plan: SearchPlan, samples: readonly Sample[]): void {
  const room = reliefCapacity(plan) - history.relief.length;
  history.relief.push(...samples.filter(({ fitness }) => isFeasible(fitness)).slice(0, room));
}

/** The generations from `first` to `last` that are watched in a first life: close together early, when most changes. */
export function watchedGenerations(first: number, last: number, life: number): number[] {
  const generations: number[] = [];
  for (let g = 0; g <= last; g += Math.max(1, Math.floor(Math.min(g / 4, life / 30)))) {
    if (g >= first) generations.push(g);
  }
  if (last === life && generations.at(-1) !== life) generations.push(life);
  return generations;
}

export function keepLifeEnd(
  history: History,
  island: number,
  life: number,
  evaluation: number,
  snapshot: Snapshot,
): void {
  if (life % history.lifeStride !== 0) return;
  const { generation, phase, switches, best, mean, worst, diversity } = snapshot;
  const end = { generation, phase, ...(switches && { switches }), best, mean, worst, diversity, life, evaluation };
  if (history.lifeEnds[island].push(end) > MOST_LIFE_ENDS) {
    history.lifeStride *= 2;
    history.lifeEnds = history.lifeEnds.map((ends) => ends.filter((kept) => kept.life % history.lifeStride === 0));
  }
}

export function keepRoute(history: History, plan: SearchPlan, from: number, to: number, counts: number[]): void {
  if (!plan.observed || from >= ROUTED_ISLANDS || to >= ROUTED_ISLANDS) return;
  const route = (history.routes[`${from} ${to}`] ??= [0, 0]);
  route[0] += counts[0];
  route[1] += counts[1];
}

/** At least as many as the islands have begun. */
export function livesSoFar({ lifeEnds, lifeStride }: History): number {
  return 1 + lifeStride + Math.max(0, ...lifeEnds.flat().map(({ life }) => life));
}
