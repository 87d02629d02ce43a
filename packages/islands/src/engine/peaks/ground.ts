import { type Budget, clamp, distance, evaluate, type Evaluating, isFeasible, power, type Sample } from '@skerry/core';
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
/** No power of the distance that a real peak has grows by this much from one rung to the next. */
const EXPONENTIAL = 1e9;

const realAxes = (levels: readonly number[]): number[] => levels.flatMap((count, j) => (count === 0 ? [j] : []));
const dropTo = (top: Sample, { fitness }: Sample): number =>
  isFeasible(fitness) ? Math.abs(top.fitness - fitness) : Infinity;

/** The most that a survey costs. */
export function groundBudget(levels: readonly number[]): number {
  const [axes, line] = [realAxes(levels).length, 2 * RUNGS.length + BISECTIONS];
  return axes < 2 ? axes * line : 2 * line + 2 * axes;
}

/** Looks along an oblique line. The other variables hide a tail in one, so an axis that is nearly level gets its own look. */
export function* surveyGround(top: Sample, levels: readonly number[], budget: Budget): Evaluating<Ground> {
  const oblique = levels.map((count, j) => (count > 0 ? 0 : 1 / Math.sqrt(j + 1)));
  const ground = yield* surveyLine(top, oblique, budget);
  const axes = realAxes(levels);
  if (ground.flat || axes.length < 2) return ground;
  const lines = axes.map((axis) => levels.map((_, j) => Number(j === axis)));
  const beside = yield* evaluate(
    lines.flatMap((line) => [1, -1].map((sign) => pointOn(top, line, sign, ARCHIVE.flatWidth))),
    budget,
  );
  const drops = beside.map((sample) => dropTo(top, sample));
  const least = Math.min(...drops);
  if (!(least < Math.max(...drops.filter(Number.isFinite)) / EXPONENTIAL)) return ground;
  const along = yield* surveyLine(top, lines[drops.indexOf(least) >> 1], budget);
  return along.flat === 'tail' ? { stair: ground.stair, flat: 'tail' } : ground;
}

/** On a face of the box, both ways lead inward. */
function pointOn({ point }: Sample, line: number[], sign: number, size: number): number[] {
  return point.map((u, j) => clamp(u + size * line[j] * (u === 0 ? 1 : u === 1 ? -1 : sign), 0, 1));
}

/** Looks both ways along a line through the top, at every order of magnitude. */
function* surveyLine(top: Sample, line: number[], budget: Budget): Evaluating<Ground> {
  const at = (sign: number, size: number): number[] => pointOn(top, line, sign, size);
  const samples = yield* evaluate(
    [1, -1].flatMap((sign) => RUNGS.map((size) => at(sign, size))),
    budget,
  );
  const sides = [1, -1].map((sign, side) => {
    const rungs = samples.slice(side * RUNGS.length, (side + 1) * RUNGS.length);
    const drops = rungs.map((rung) => dropTo(top, rung));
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
  const onFace = top.point.some((u, j) => line[j] > 0 && (u === 0 || u === 1));
  const level = sides.some(({ level }) => level >= 0.9 * ARCHIVE.flatWidth);
  if (!level) return onFace && top.fitness !== 0 && sides.every(soars) ? { stair, flat: 'tail' } : { stair };

  // A tail that has underflowed, or is lost in the rounding of the value, is level too. But its edge is next to nothing.
  const { sign, edge, drops } = sides.find((side) => side.edge > 0) ?? sides[0];
  const highest = Math.max(...drops.filter(Number.isFinite));
  const nothing = Math.min(1e-7 * highest, Math.max(1e-24, 1e-12 * Math.abs(top.fitness)));
  let [inside, outside, drop] = edge > 0 ? [RUNGS[edge - 1], RUNGS[edge], drops[edge]] : [0, 0, Infinity];
  for (let tries = 0; edge > 0 && tries < BISECTIONS && drop > nothing; tries++) {
    const [middle] = yield* evaluate([at(sign, (inside + outside) / 2)], budget);
    if (middle.fitness === top.fitness) inside = (inside + outside) / 2;
    else [outside, drop] = [(inside + outside) / 2, dropTo(top, middle)];
  }
  return { stair: 0, flat: drop <= Math.max(nothing, 1e-100) ? 'tail' : 'plateau' };
}
