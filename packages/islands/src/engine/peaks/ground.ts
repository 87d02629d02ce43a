import {
  type Budget,
  clamp,
  distance,
  evaluatePoints,
  type Evaluating,
  isFeasible,
  power,
  type Sample,
} from '@skerry/core';
import { ARCHIVE } from '../tuning.ts';

/** What lies round a top at which the value has stopped changing. */
export interface Ground {
  /** On stepped ground, what the next stair costs. */
  stair: number;
  /** A plateau is level. A tail only creeps toward its value, as the far end of a bell curve does. */
  flat?: 'plateau' | 'tail';
}

/** Distances from the top, each four times the last, and then the whole box. */
const RUNGS = [...Array.from({ length: 12 }, (_, k) => 0.64 * power(4, k - 11)), 1];
const BISECTIONS = 5;
export const GROUND_BUDGET = 2 * RUNGS.length + BISECTIONS;
/** No power of the distance that a real peak has grows by this much from one rung to the next. */
const EXPONENTIAL = 1e9;

/** Looks both ways along an oblique line through the top, at every order of magnitude. */
export function* surveyGround(top: Sample, levels: readonly number[], budget: Budget): Evaluating<Ground> {
  // On a face of the box, both ways lead inward.
  const way = (u: number, j: number, sign: number): number => (u === 0 ? 1 : u === 1 ? -1 : sign) / Math.sqrt(j + 1);
  const at = (sign: number, size: number): number[] =>
    top.point.map((u, j) => (levels[j] > 0 ? u : clamp(u + size * way(u, j, sign), 0, 1)));
  budget.left -= 2 * RUNGS.length;
  const samples = yield* evaluatePoints([1, -1].flatMap((sign) => RUNGS.map((size) => at(sign, size))));
  const sides = [1, -1].map((sign, side) => {
    const rungs = samples.slice(side * RUNGS.length, (side + 1) * RUNGS.length);
    const drops = rungs.map(({ fitness }) => (isFeasible(fitness) ? Math.abs(top.fitness - fitness) : Infinity));
    const edge = drops.findIndex((drop) => drop > 0);
    const level = distance((edge < 0 ? rungs[rungs.length - 1] : (rungs[edge - 1] ?? top)).point, top.point);
    return { sign, drops, edge, level };
  });

  const stairs = sides.filter(
    ({ edge, drops }) => edge > 0 && RUNGS[edge] <= ARCHIVE.widestStair && drops[edge] < Infinity,
  );
  const stair = Math.max(0, ...stairs.map(({ edge, drops }) => drops[edge]));
  const soars = ({ drops }: (typeof sides)[0]): boolean =>
    drops.some((drop, k) => k > 0 && drops[k - 1] > 0 && drop < Infinity && drop > EXPONENTIAL * drops[k - 1]);
  const onFace = top.point.some((u) => u === 0 || u === 1);
  const level = sides.some(({ level }) => level >= 0.9 * ARCHIVE.flatWidth);
  if (!level) return onFace && top.fitness !== 0 && sides.every(soars) ? { stair, flat: 'tail' } : { stair };

  // A tail that has underflowed is level too, but its edge is unimaginably low.
  const { sign, edge, drops } = sides.find((side) => side.edge > 0) ?? sides[0];
  let [inside, outside, drop] = edge > 0 ? [RUNGS[edge - 1], RUNGS[edge], drops[edge]] : [0, 0, Infinity];
  for (let tries = 0; edge > 0 && top.fitness === 0 && tries < BISECTIONS && drop > 1e-100; tries++) {
    budget.left--;
    const [{ fitness }] = yield* evaluatePoints([at(sign, (inside + outside) / 2)]);
    if (fitness === 0) inside = (inside + outside) / 2;
    else [outside, drop] = [(inside + outside) / 2, Math.abs(fitness)];
  }
  return { stair: 0, flat: drop <= 1e-100 ? 'tail' : 'plateau' };
}
