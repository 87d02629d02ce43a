import { byFitness, type Climb, distance, isFeasible, isWithin, nearest, roundingNoise } from '@skerry/core';
import { bestFitness, fitnessScale } from '../ledger.ts';
import type { Books } from '../planner.ts';
import type { Peak } from './state.ts';

const MOST_LOWER_PEAKS = 700;
const OUTPOSTS = { most: 64, apart: 0.05 };

/**
 * How far a climb's end may fall short of the best and still equal it: what a move of a millionth of the box costs
 * there, the uncertainty that the climb left, and rounding. All three scale with the objective, and none grows when
 * the landscape is steep elsewhere.
 */
export function slackOf(climb: Climb, books: Books): number {
  const scale = fitnessScale(books.ledger);
  const fineness = Math.min(climb.fineSpread || Infinity, 1e-12 * scale);
  return fineness + Math.min(10 * climb.spread + climb.grain, 1e-6 * scale) + 8 * roundingNoise(climb.best.fitness);
}

export function isGlobal(peak: { fitness: number; slack: number }, books: Books): boolean {
  return peak.fitness >= bestFitness(books.ledger) - (books.plan.tolerance ?? peak.slack);
}

/** Whether the search is looking for peaks like this one. */
export function isWanted(peak: Peak, books: Books): boolean {
  return peak.converged && (books.plan.goal === 'landscape' || isGlobal(peak, books));
}

/** The fitness below which a climb is of no use. */
export function barOf({ plan, ledger }: Books): number {
  return plan.goal === 'landscape' ? -Infinity : bestFitness(ledger) - (plan.tolerance ?? 0);
}

/** Whether an abandoned climb had stopped within reach of the other peak. */
function overlaps(a: Peak, b: Peak): boolean {
  const reach = Math.max(a.converged ? 0 : a.step, b.converged ? 0 : b.step);
  return isWithin(a.point, b.point, 2 * reach * Math.sqrt(a.point.length));
}

/**
 * Enters the end of a climb. Of it and the peaks on its hill (`twins`, and abandoned climbs close by), only the best
 * stays. Returns the peak that stands for the hill, and those that the climb was merged with.
 */
export function enterPeak(peaks: Peak[], entrant: Peak, twins: readonly number[]): { peak: Peak; merged: Peak[] } {
  const same = (peak: Peak): boolean =>
    twins.includes(peak.id) || (!(peak.converged && entrant.converged) && overlaps(peak, entrant));
  const reached = peaks.filter(same);
  // Neither a rough end nor a point on the plain below them may fuse several converged peaks.
  const distinct = reached.filter(
    (peak) => peak.converged && (!entrant.converged || peak.fitness > entrant.fitness + entrant.slack),
  );
  const [closest] = entrant.converged || reached.length === 1 ? nearest(distinct, entrant.point, 1) : [];
  const merged = reached.filter((peak) => peak === closest || !distinct.includes(peak));
  const [top] = [...merged, entrant].sort(byFitness);
  const first = merged
    .filter(({ converged }) => converged)
    .sort((a, b) => a.evaluation - b.evaluation)
    .at(0);
  const finder = first && top.converged ? first : top;
  // Every scan of the archive is several times quicker when its entries come from one literal.
  const peak: Peak = {
    point: top.point,
    fitness: top.fitness,
    island: finder.island,
    evaluation: finder.evaluation,
    converged: top.converged,
    slack: top.slack,
    step: top.step,
    id: first?.id ?? top.id,
    hits: merged.reduce((sum, twin) => sum + (twin.converged || !top.converged ? twin.hits : 0), 1),
    hops: Math.max(entrant.hops, ...merged.map(({ hops }) => hops)),
    walks: Math.max(0, ...merged.map(({ walks }) => walks)),
    isolation: Infinity,
    outposts: outpostsOf(top, [...merged, entrant]),
  };
  for (const twin of merged) peaks.splice(peaks.indexOf(twin), 1);
  for (const other of peaks) {
    const lower = other.fitness < peak.fitness ? other : peak;
    if (isWithin(other.point, peak.point, lower.isolation)) lower.isolation = distance(other.point, peak.point);
  }
  const place = peaks.findIndex(({ fitness }) => fitness < peak.fitness);
  peaks.splice(place < 0 ? peaks.length : place, 0, peak);
  return { peak, merged };
}

function outpostsOf(top: Peak, members: readonly Peak[]): number[][] {
  const level = members.filter(({ converged, fitness }) => converged && fitness === top.fitness);
  const kept = [top.point];
  for (const place of level.flatMap(({ point, outposts }) => [...outposts, point])) {
    if (kept.length <= OUTPOSTS.most && kept.every((other) => distance(other, place) > OUTPOSTS.apart))
      kept.push(place);
  }
  return kept.slice(1);
}

/** Forgets the worst peaks that are not wanted, once there are many. */
export function pruneArchive(peaks: Peak[], books: Books): void {
  if (peaks.length <= MOST_LOWER_PEAKS) return;
  const lower = peaks.filter((peak) => !isWanted(peak, books));
  for (const peak of lower.slice(MOST_LOWER_PEAKS)) peaks.splice(peaks.lastIndexOf(peak), 1);
}

/** How often the best peak is tried as a mere ripple of a hill close by. */
export const NARROW_HOPS = 4;

/** How far it is to a better peak, along one axis. */
export function roomOf({ isolation, point }: Peak): number {
  return Math.min(isolation / Math.sqrt(point.length), 0.5);
}

/** The peak most likely to have a better one close by: far from any better, high, and not yet much tried. */
export function mostPromising(peaks: readonly Peak[], books: Books, tries: 'hops' | 'walks'): Peak | undefined {
  const best = bestFitness(books.ledger);
  const scale = fitnessScale(books.ledger);
  const settled = (peak: Peak): boolean => peak.converged && isGlobal(peak, books);
  // The best peak so far may be a ripple too, but once it has equals that is unlikely.
  const doubted = !peaks.slice(1, 2).some(settled) || peaks[0][tries] < NARROW_HOPS;
  let base: Peak | undefined;
  let most = 0;
  for (const peak of peaks) {
    const top = peak === peaks[0];
    if (!isFeasible(peak.fitness) || (settled(peak) && !(top && doubted))) continue;
    const room = roomOf(peak);
    const weight = (top && books.plan.goal !== 'best' ? 0.1 : 1) * room * room * room;
    const promise = weight * (0.01 + (best - peak.fitness) / scale) ** -0.7 * (1 + peak[tries]) ** -1.5;
    if (promise > most) [base, most] = [peak, promise];
  }
  return base;
}
