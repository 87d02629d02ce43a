import { byFitness, distance, isFeasible, snap } from '@skerry/core';
import { isGlobal, isSought, type Peak, thresholdOf } from '../peaks/archive.ts';
import type { Findings, FoundPeak, SearchContext } from '../planner.ts';
import { SOURCES } from '../starts/table.ts';
import { fitnessScale } from '../totals.ts';
import { FINDINGS } from '../tuning.ts';
import { patienceOf, peakOf } from './local-searches.ts';
import type { LocalSearch, RefiningState } from './state.ts';

/**
 * The answer so far: the converged peaks of the kind sought, and the local searches that were cut short near the top. Until
 * the best point has converged, every hill in sight is listed. Whatever has not converged is marked so.
 */
export function refinedFindings(state: RefiningState, search: SearchContext): Findings {
  const { plan, totals } = search;
  const { best } = totals;
  if (!best || !isFeasible(best.fitness)) return { peaks: [], unfinished: 0, runnerUp: null };
  const scale = fitnessScale(totals);
  const listed = state.peaks.filter((peak) => isSought(peak, search));
  const mature = listed.some((peak) => isGlobal(peak, search));
  const settled = mature && totals.evaluations > FINDINGS.smallBudget * plan.levels.length;

  const promising = ({ state: own }: LocalSearch): boolean =>
    thresholdOf(search) - own.best.fitness <= patienceOf(state) * own.spread;
  // On flat ground only the valley test, which was cut short, could tell a new peak from a known one.
  const nearTop = ({ state: own, sameHill }: LocalSearch): boolean =>
    own.spread > 0 && own.spread <= FINDINGS.nearTop * scale && sameHill.length === 0;
  // Long after the last new peak, a search near the top is almost surely on its way to a known one.
  const discovering = listed.some(({ evaluation }) => evaluation > totals.evaluations / 2);
  const unfinished = state.running.filter(promising);
  const rough = (settled ? unfinished.filter((local) => discovering && nearTop(local)) : state.running).map((local) =>
    peakOf(local, search),
  );
  rough.push(...state.peaks.filter((peak) => !isSought(peak, search) && (!settled || isGlobal(peak, search))));
  const waiting = Object.entries(SOURCES).flatMap(([name, source]) => source.waiting?.(state.sources[name]) ?? []);
  const unsearched = { id: -1, converged: false, uncertainty: 0, isolation: Infinity, plateau: [], hits: 1 };
  for (const start of [...(settled ? [] : waiting), { ...best, stepSize: 0 }]) {
    rough.push({ ...start, ...unsearched, restarts: 0, translations: 0, point: snap(start.point, plan.levels) });
  }
  const apart = (a: Peak, b: Peak): boolean =>
    distance(a.point, b.point) >
    Math.max(FINDINGS.leastSeparation, 3 * Math.sqrt(a.point.length) * Math.max(a.stepSize, b.stepSize));
  const most = listed.length + FINDINGS.mostUnconverged;
  for (const peak of rough.filter(({ fitness }) => isFeasible(fitness)).sort(byFitness)) {
    // The best point is listed whatever the tolerance, unless a peak stands for it.
    const leads =
      peak.fitness === best.fitness && !listed.some((other) => other.fitness + other.uncertainty >= best.fitness);
    if (leads || (listed.length < most && listed.every((other) => apart(peak, other)))) listed.push(peak);
  }

  const peaks = listed.sort(byFitness).map((peak): FoundPeak => {
    const { point, fitness, responses, island, evaluation, converged, hits } = peak;
    return { point, fitness, responses, island, evaluation, converged, hits, global: isGlobal(peak, search) };
  });
  return {
    peaks: plan.goal === 'best' ? peaks.slice(0, 1) : peaks,
    unfinished: unfinished.length,
    runnerUp: state.peaks.find((peak) => isFeasible(peak.fitness) && !isGlobal(peak, search))?.fitness ?? null,
  };
}
