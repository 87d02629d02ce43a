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
  roundingNoise,
  verdictUntested,
  writeProbe,
} from '@skerry/core';
import { isSamePoint } from '../peaks/verdicts.ts';
import { EARLY_ENDING } from '../tuning.ts';
import type { KnownPeak, Start, Surroundings } from './solver.ts';

// Most local searches need not run to their end. These rules say when, whatever the solver.

const PROBES = evenProbes(4);

/** How far a search is from being of interest. NaN while it has no feasible point to go by. */
export function shortfallOf({ best, estimate }: Progress, { threshold }: Surroundings): number {
  return (
    threshold -
    (estimate ?? (isFeasible(best.fitness) ? best.fitness : NaN)) -
    roundingNoise(threshold > -Infinity ? threshold : 0)
  );
}

/** Whether it has many times farther to go than its values lately varied. */
export function isHopeless(progress: Progress, surroundings: Surroundings): boolean {
  return progress.spread > 0 && shortfallOf(progress, surroundings) > surroundings.patience * progress.spread;
}

const betterThan = ({ best, estimate, noise = 0 }: Progress, known: readonly KnownPeak[]): KnownPeak[] =>
  known.filter(({ fitness }) => fitness + 2 * noise >= (estimate ?? best.fitness));

/** The peak that it stands on, or that its model's optimum falls on, give or take a share of the way there. */
export function peakReached(progress: Progress, { known }: Surroundings): KnownPeak | undefined {
  const { best, aim } = progress;
  const there = isFeasible(best.fitness) ? known.find((peak) => isSamePoint(peak, best.point)) : undefined;
  if (there || !aim) return there;
  return betterThan(progress, known).find(
    ({ point }) => distance(aim, point) < EARLY_ENDING.aim * distance(best.point, point),
  );
}

/** The nearest better peak, if that is within a few steps, so that a valley test is worth its cost. */
export function peakToTest(progress: Progress, start: Start, { known }: Surroundings): KnownPeak | undefined {
  const { best, stepSize } = progress;
  if (!isFeasible(best.fitness)) return undefined;
  // A search that smooths ripples begins on one, and is on its way to a peak only once it has come nearer.
  const leaving = start.smoothing && stepSize >= 0.1 * start.stepSize;
  const approached = betterThan(progress, known).filter(
    ({ point }) => !leaving || distance(point, best.point) < EARLY_ENDING.approach * distance(point, start.point),
  );
  const peak = nearest(approached, best.point, 1).at(0);
  return peak && distance(peak.point, best.point) <= EARLY_ENDING.reach * stepSize * Math.sqrt(best.point.length)
    ? peak
    : undefined;
}

/** The hill-valley test, one probe at a time. */
export function* isOnHillOf(peak: KnownPeak, { best, noise = 0 }: Progress, axes: Axes): Evaluating<boolean> {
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
