import { type Axes, byFitness, distance, type Individual, isFeasible, onCircles, snap } from '@skerry/core';
import { type Archive, createPeak, type Peak } from '../peaks/archive.ts';
import { globalAmong, isFamily, isWanted, thresholdOf } from '../peaks/verdicts.ts';
import { samplesOf } from '../peaks/means.ts';
import type { Findings, FoundPeak, SearchContext } from '../planner.ts';
import { SOURCES } from '../starts/table.ts';
import { fitnessScale } from '../totals.ts';
import { FINDINGS, OUTLOOK } from '../tuning.ts';
import { patienceOf } from './local-searches.ts';
import { peakOf } from './peak-tests.ts';
import type { LocalSearch, RefiningState } from './state.ts';

/**
 * The answer so far: the converged peaks of the kind sought, and the local searches that were cut short near the top.
 * Until the best point has converged, every hill in sight is listed. Whatever has not converged is marked so.
 */
export function refinedFindings(state: RefiningState, archive: Archive, search: SearchContext): Findings {
  const { plan, totals } = search;
  const { best } = totals;
  if (!best || !isFeasible(best.fitness)) return { peaks: [], unfinished: 0, runnerUp: null };
  const all = archive.all();
  const isGlobal = globalAmong(
    all.filter(({ converged }) => converged),
    search,
  );
  const isListed = (peak: Peak): boolean => isWanted(peak, search) || (peak.converged && isGlobal(peak));
  const listed = all.filter(isListed);
  const complete = plan.peaks !== undefined && archive.holds(plan.peaks);
  const settled = complete || listed.some(isGlobal);

  const unfinished = state.running.filter(
    ({ state: own }) =>
      !own || thresholdOf(search) - own.progress.best.fitness <= patienceOf(state) * own.progress.spread,
  );
  // On a plateau only the valley test, which was cut short, could tell a new peak from a known one.
  const nearTop = ({ state: own, sameHill, connecting }: LocalSearch): boolean =>
    own !== null &&
    thresholdOf(search) - own.progress.best.fitness <= FINDINGS.nearTop * fitnessScale(totals) &&
    own.progress.spread > 0 &&
    own.progress.spread <= FINDINGS.nearTop * fitnessScale(totals) &&
    sameHill.length === 0 &&
    !connecting;
  // Long after the last new peak, a search near the top is almost surely on its way to a known one.
  const discovering = !complete && listed.some(({ evaluation }) => evaluation > totals.evaluations / 2);
  // One that only awaits its certificate is news at any time, unless it may have come down on a family or a tail.
  const mayBeNew = (local: LocalSearch): boolean => !complete && (discovering || local.reachedAt !== undefined);
  const families = listed.some(({ certificate, flat }) => isFamily(certificate) || flat !== undefined);
  const cutShort = settled
    ? unfinished.filter((local) => !families && mayBeNew(local) && nearTop(local))
    : state.running;
  const waiting = Object.entries(SOURCES).flatMap(([name, source]) => source.waiting?.(state.sources[name]) ?? []);
  const unsearched = (start: Individual & { stepSize: number }): Peak =>
    createPeak(-1, { ...start, point: snap(start.point, plan.levels), converged: false, hits: 1, uncertainty: 0 });
  const atBest = archive.nearest(best.point, 1, isListed, FINDINGS.leastSeparation).length > 0;
  const nearMiss = totals.solvable === true && !(atBest && archive.nearest(best.point, 1, isListed)[0].root);
  let bestIsListed =
    totals.solvable === true || listed.some(({ fitness, uncertainty }) => fitness + uncertainty >= best.fitness);
  const rough = [
    ...cutShort.map((local) => peakOf(local, search)),
    ...all.filter((peak) => !isListed(peak) && (!settled || (isGlobal(peak) && peak.tries.polishes === 0))),
    ...(settled ? [] : waiting).map(unsearched),
    ...(bestIsListed ? [] : [unsearched({ ...best, stepSize: 0 })]),
  ];
  // With noise, a single value says too little to stand beside a mean.
  const candidates = samplesOf(best) > 0 ? rough.filter((peak) => samplesOf(peak) > 0) : rough;

  const others: Peak[] = [];
  for (const peak of candidates.filter(({ fitness }) => isFeasible(fitness)).sort(byFitness)) {
    if (others.length >= FINDINGS.mostUnconverged) break;
    const near = [...archive.nearest(peak.point, 1, isListed), ...others];
    // The best point is listed whatever the tolerance, unless a peak stands for it.
    if (!bestIsListed || near.every((other) => areApart(peak, other, plan))) others.push(peak);
    bestIsListed = true;
  }

  const peaks = [...listed, ...others].sort(byFitness).map((peak): FoundPeak => {
    const { point, fitness, responses, island, evaluation, root, flat } = peak;
    // Other peaks have had no valley test.
    const converged = !others.includes(peak);
    const found: FoundPeak = {
      point,
      fitness,
      responses,
      island,
      evaluation,
      converged,
      hits: Math.max(peak.hits, 1),
      global: isGlobal(peak),
      root,
      flat,
    };
    if (converged && peak.certificate) found.certificate = peak.certificate;
    if (converged && peak.members.length > 0) found.members = peak.members;
    return found;
  });
  // With equations of unlike sizes, a near miss can have a smaller sum of squares than a root.
  if (totals.solvable) peaks.sort((a, b) => Number(b.root === true) - Number(a.root === true));
  return {
    peaks: plan.goal === 'best' ? peaks.slice(0, 1) : peaks,
    ...(nearMiss && { nearMiss }),
    unfinished: unfinished.length,
    lateHills: archive.lower.filter(
      ({ evaluation, isolation }) =>
        evaluation > totals.evaluations / 2 && isolation > OUTLOOK.leastIsolation * Math.sqrt(plan.levels.length),
    ).length,
    runnerUp: all.find((peak) => isFeasible(peak.fitness) && !isGlobal(peak))?.fitness ?? null,
  };
}

function areApart(a: Peak, b: Peak, { periodic = [] }: Axes): boolean {
  const reach = 3 * Math.sqrt(a.point.length) * Math.max(a.stepSize, b.stepSize);
  return (
    distance(onCircles(a.point, periodic), onCircles(b.point, periodic)) > Math.max(FINDINGS.leastSeparation, reach)
  );
}
