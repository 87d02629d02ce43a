import { byFitness, distance, isFeasible, snap } from '@skerry/core';
import { fitnessScale } from '../ledger.ts';
import type { Books, Findings, FoundPeak } from '../planner.ts';
import { barOf, isGlobal, isWanted } from './archive.ts';
import { patienceOf, peakOf } from './ascents.ts';
import type { Ascent, Peak, RefiningState } from './state.ts';

const MOST_ROUGH_PEAKS = 20;
/** For each variable. So few evaluations cannot climb every hill. */
const SMALL_BUDGET = 400;

/**
 * The answer so far: the converged peaks of the wanted kind, and the climbs that were cut short near the top. Until
 * the best point has converged, every hill in sight is listed. Whatever has not converged is marked so.
 */
export function refinedFindings(state: RefiningState, books: Books): Findings {
  const { plan, ledger } = books;
  const { best } = ledger;
  if (!best || !isFeasible(best.fitness)) return { peaks: [], unfinished: 0, runnerUp: null };
  const scale = fitnessScale(ledger);
  const listed = state.peaks.filter((peak) => isWanted(peak, books));
  const mature = listed.some((peak) => isGlobal(peak, books));
  const settled = mature && ledger.evaluations > SMALL_BUDGET * plan.levels.length;

  const promising = ({ climb }: Ascent): boolean =>
    barOf(books) - climb.best.fitness <= patienceOf(state) * climb.spread;
  // On flat ground only the valley test, which was cut short, could tell a new peak from a known one.
  const nearTop = ({ climb, twins }: Ascent): boolean =>
    climb.spread > 0 && climb.spread <= 1e-4 * scale && twins.length === 0;
  // Long after the last new peak, a climb near the top is almost surely on its way to a known one.
  const discovering = listed.some(({ evaluation }) => evaluation > ledger.evaluations / 2);
  const unfinished = state.ascents.filter(promising);
  const rough = (settled ? unfinished.filter((ascent) => discovering && nearTop(ascent)) : state.ascents).map(
    (ascent) => peakOf(ascent, books),
  );
  rough.push(...state.peaks.filter((peak) => !isWanted(peak, books) && (!settled || isGlobal(peak, books))));
  if (!settled) {
    const unclimbed = {
      id: -1,
      converged: false,
      slack: 0,
      isolation: Infinity,
      outposts: [],
      hits: 1,
      hops: 0,
      walks: 0,
    };
    const seeds = [...state.basins, ...state.crosses];
    rough.push(
      ...[...seeds, { ...best, step: 0 }].map((seed) => ({
        ...seed,
        ...unclimbed,
        point: snap(seed.point, plan.levels),
      })),
    );
  }
  const apart = (a: Peak, b: Peak): boolean =>
    distance(a.point, b.point) > Math.max(1e-3, 3 * Math.sqrt(a.point.length) * Math.max(a.step, b.step));
  const room = listed.length + MOST_ROUGH_PEAKS;
  for (const peak of rough.filter(({ fitness }) => isFeasible(fitness)).sort(byFitness)) {
    const leads = !mature && peak.fitness === best.fitness && !listed.some(({ fitness }) => fitness === best.fitness);
    if (leads || (listed.length < room && listed.every((other) => apart(peak, other)))) listed.push(peak);
  }

  const peaks = listed.sort(byFitness).map((peak): FoundPeak => {
    const { point, fitness, island, evaluation, converged, hits } = peak;
    return { point, fitness, island, evaluation, converged, hits, global: isGlobal(peak, books) };
  });
  return {
    peaks: plan.goal === 'best' ? peaks.slice(0, 1) : peaks,
    unfinished: unfinished.length,
    runnerUp: state.peaks.find((peak) => isFeasible(peak.fitness) && !isGlobal(peak, books))?.fitness ?? null,
  };
}
