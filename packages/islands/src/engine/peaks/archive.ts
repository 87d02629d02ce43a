import { byFitness, distance, isWithin, nearest } from '@skerry/core';
import type { KeptPeak, SearchContext } from '../planner.ts';
import { bestFitness } from '../totals.ts';
import { ARCHIVE } from '../tuning.ts';

/**
 * The end of a local search. The archive holds one for each hill, best first. One that has not converged was abandoned,
 * and is kept only to steer later searches.
 */
export interface Peak extends KeptPeak {
  id: number;
  /** The distance to the nearest better peak. */
  isolation: number;
  /** Other points of a plateau. */
  plateau: number[][];
  /** How often recombination has translated it, and basin hopping has restarted from it. */
  translations: number;
  restarts: number;
}

export function isGlobal(peak: { fitness: number; uncertainty: number }, search: SearchContext): boolean {
  return peak.fitness >= bestFitness(search.totals) - (search.plan.tolerance ?? peak.uncertainty);
}

/** Whether the search is looking for peaks like this one. */
export function isSought(peak: Peak, search: SearchContext): boolean {
  return peak.converged && (search.plan.goal === 'landscape' || isGlobal(peak, search));
}

/** The fitness below which a local search is of no use. */
export function thresholdOf({ plan, totals }: SearchContext): number {
  return plan.goal === 'landscape' ? -Infinity : bestFitness(totals) - (plan.tolerance ?? 0);
}

/** Whether an abandoned search had stopped within reach of the other peak. */
function overlaps(a: Peak, b: Peak): boolean {
  const reach = Math.max(a.converged ? 0 : a.stepSize, b.converged ? 0 : b.stepSize);
  return isWithin(a.point, b.point, 2 * reach * Math.sqrt(a.point.length));
}

/**
 * Adds the end of a local search. Of it and the peaks on its hill (`sameHill`, and abandoned searchs close by), only the best
 * stays. Returns the peak that stands for the hill, and those that it absorbed.
 */
export function addPeak(peaks: Peak[], newcomer: Peak, sameHill: readonly number[]): { peak: Peak; absorbed: Peak[] } {
  const same = (peak: Peak): boolean =>
    sameHill.includes(peak.id) || (!(peak.converged && newcomer.converged) && overlaps(peak, newcomer));
  const reached = peaks.filter(same);
  // Neither a rough end nor a point on the plain below them may fuse several converged peaks.
  const distinct = reached.filter(
    (peak) => peak.converged && (!newcomer.converged || peak.fitness > newcomer.fitness + newcomer.uncertainty),
  );
  const [closest] = newcomer.converged || reached.length === 1 ? nearest(distinct, newcomer.point, 1) : [];
  const absorbed = reached.filter((peak) => peak === closest || !distinct.includes(peak));
  const [top] = [...absorbed, newcomer].sort(byFitness);
  const first = absorbed
    .filter(({ converged }) => converged)
    .sort((a, b) => a.evaluation - b.evaluation)
    .at(0);
  const finder = first && top.converged ? first : top;
  // Every scan of the archive is several times quicker when its entries come from one literal.
  const peak: Peak = {
    point: top.point,
    fitness: top.fitness,
    responses: top.responses,
    island: finder.island,
    evaluation: finder.evaluation,
    converged: top.converged,
    uncertainty: top.uncertainty,
    stepSize: top.stepSize,
    id: first?.id ?? top.id,
    hits: absorbed.reduce((sum, other) => sum + (other.converged || !top.converged ? other.hits : 0), 1),
    restarts: Math.max(newcomer.restarts, ...absorbed.map(({ restarts }) => restarts)),
    translations: Math.max(0, ...absorbed.map(({ translations }) => translations)),
    isolation: Infinity,
    plateau: plateauOf(top, [...absorbed, newcomer]),
  };
  for (const other of absorbed) peaks.splice(peaks.indexOf(other), 1);
  for (const other of peaks) {
    const lower = other.fitness < peak.fitness ? other : peak;
    if (isWithin(other.point, peak.point, lower.isolation)) lower.isolation = distance(other.point, peak.point);
  }
  const place = peaks.findIndex(({ fitness }) => fitness < peak.fitness);
  peaks.splice(place < 0 ? peaks.length : place, 0, peak);
  return { peak, absorbed };
}

function plateauOf(top: Peak, members: readonly Peak[]): number[][] {
  const level = members.filter(({ converged, fitness }) => converged && fitness === top.fitness);
  const kept = [top.point];
  for (const place of level.flatMap(({ point, plateau }) => [...plateau, point])) {
    if (kept.length <= ARCHIVE.plateauPoints && kept.every((other) => distance(other, place) > ARCHIVE.plateauSpacing))
      kept.push(place);
  }
  return kept.slice(1);
}

/** Forgets the worst peaks that are not sought, once there are many. */
export function pruneArchive(peaks: Peak[], search: SearchContext): void {
  if (peaks.length <= ARCHIVE.mostLowerPeaks) return;
  const lower = peaks.filter((peak) => !isSought(peak, search));
  for (const peak of lower.slice(ARCHIVE.mostLowerPeaks)) peaks.splice(peaks.lastIndexOf(peak), 1);
}
