import {
  type Axes,
  distance,
  evaluatePoints,
  type Evaluating,
  evenProbes,
  fitToAxes,
  isFeasible,
  isValley,
  nearest,
  type Progress,
  type Sample,
  verdictUntested,
  writeProbe,
} from '@skerry/core';
import type { Peak } from '../peaks/peak.ts';
import { isSamePoint } from '../peaks/verdicts.ts';
import { DESCENTS } from '../tuning.ts';

// Most descents need not run to their end. These rules say when, whatever the solver.

const PROBES = evenProbes(4);

const betterThan = ({ best, estimate, noise = 0 }: Progress, known: readonly Peak[]): Peak[] =>
  known.filter(({ fitness }) => fitness + 2 * noise >= (estimate ?? best.fitness));

/** The peak that it stands on, or that its model's optimum falls on, give or take a share of the way there. */
export function peakReached(progress: Progress, known: readonly Peak[]): Peak | undefined {
  const { best, aim } = progress;
  const isAt = ({ point, fitness, uncertainty, certificate }: Peak): boolean =>
    isSamePoint(point, certificate?.radii, best.point) && best.fitness <= fitness + uncertainty;
  const there = isFeasible(best.fitness) ? known.find(isAt) : undefined;
  if (there || !aim) return there;
  return betterThan(progress, known).find(
    ({ point }) => distance(aim, point) < DESCENTS.aim * distance(best.point, point),
  );
}

/**
 * The nearest better peak, if that is within a few steps, so that a valley test is worth its cost. Seen from afar,
 * a crowd of peaks is one hill, so the next must be clearly farther off (Lowe's ratio test, 2004).
 */
export function peakToTest(progress: Progress, known: readonly Peak[]): Peak | undefined {
  const { best, stepSize } = progress;
  if (!isFeasible(best.fitness)) return undefined;
  const near = nearest(betterThan(progress, known), best.point, 2);
  const [gap = Infinity, nextGap = Infinity] = near.map(({ point }) => distance(point, best.point));
  const reach = DESCENTS.reach * stepSize * Math.sqrt(best.point.length);
  return gap <= Math.min(reach, DESCENTS.nearer * nextGap) ? near[0] : undefined;
}

/** The hill-valley test, one probe at a time. */
export function* isOnHillOf(peak: Sample, { best, noise = 0 }: Progress, axes: Axes): Evaluating<boolean> {
  const question = fitToAxes({ lower: best, higher: peak, probes: PROBES, margin: 2 * noise }, axes);
  if (verdictUntested(question) === 'valley') return false;
  for (const share of question.probes) {
    const point = new Float64Array(best.point.length);
    writeProbe(question, share, point, 0);
    const [{ fitness }] = yield* evaluatePoints([Array.from(point)]);
    if (isValley(question, fitness)) return false;
  }
  return true;
}
