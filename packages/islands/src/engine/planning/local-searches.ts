import {
  distance,
  type HillQuestion,
  nearest,
  PEAK_PROBES,
  roundingNoise,
  staggered,
  streamOf,
  unboxed,
} from '@skerry/core';
import { addPeak, isGlobal, isSought, type Peak, pruneArchive, thresholdOf } from '../peaks/archive.ts';
import type { KnownPeak } from '../peaks/known-peaks.ts';
import type { BudgetStatus, Order, SearchContext } from '../planner.ts';
import type { SolverState, Start } from '../solvers/solver.ts';
import { SOLVERS } from '../solvers/table.ts';
import type { Finished, Work } from '../tasks/search-task.ts';
import { bestFitness, fitnessScale } from '../totals.ts';
import { ARCHIVE, BASINS, LOCAL_SEARCH } from '../tuning.ts';
import type { LocalSearch, RefiningState } from './state.ts';

/** How a local search stands after a task. */
export type Outcome = 'running' | 'new-peak' | 'nothing-new';

export function beginLocalSearch(state: RefiningState, { plan }: SearchContext, source: string, start: Start): void {
  const id = state.serial++;
  const random = streamOf(plan.seed, 'climb', id);
  const lot = start.independent ? random.uniform() : 1;
  const { endlessShare, patientShare } = BASINS;
  const byChance = lot < endlessShare ? Infinity : lot < endlessShare + patientShare ? LOCAL_SEARCH.longPatience : 0;
  const [solver] = Object.keys(SOLVERS).filter((name) => SOLVERS[name].suits(start, plan));
  state.running.push({
    id,
    source,
    start,
    solver,
    state: SOLVERS[solver].begin(start, random.save()),
    patience: start.patience ?? byChance,
    evaluations: 0,
    separated: null,
    sameHill: [],
  });
  state.waiting.push(id);
}

export function localSearchById(state: RefiningState, id: number): LocalSearch {
  const local = state.running.find((candidate) => candidate.id === id);
  if (!local) throw new Error(`No local search ${id} is under way.`);
  return local;
}

/** The next task of the search whose turn it is. Searches go in slices, so that each learns what the others found. */
export function nextLocalTask(
  state: RefiningState,
  search: SearchContext,
  { free, idle }: BudgetStatus,
): Order<Work> | undefined {
  if (state.waiting.length === 0) return undefined;
  const local = localSearchById(state, state.waiting[0]);
  const order = local.separated ? comparison(local, state, search) : slice(local, state, search);
  if (order.budget > free && !idle) return undefined;
  state.waiting.shift();
  return { ...order, budget: Math.min(order.budget, free) };
}

export function patienceOf(state: RefiningState): number {
  return Math.min(Math.max(LOCAL_SEARCH.leastPatience, LOCAL_SEARCH.patienceMargin * state.patience), 1e9);
}

function slice(local: LocalSearch, state: RefiningState, search: SearchContext): Order<Work> {
  const { id, solver, start, state: own } = local;
  const { plan, totals } = search;
  const ahead = state.running
    .filter((other) => other.state.stepSize < own.stepSize && other.state.best.fitness > own.best.fitness)
    .map((other): KnownPeak => ({ ...other.state.best, id: other.id }));
  // A restart from a peak would otherwise stop at once, on its way to that peak.
  const sought = state.peaks.filter(
    (peak) => isSought(peak, search) && (start.independent || distance(peak.point, start.point) > 0),
  );
  const known = nearest<KnownPeak>([...sought, ...ahead], own.best.point, LOCAL_SEARCH.knownPeaks);
  const surroundings = {
    threshold: thresholdOf(search),
    patience: Math.max(local.patience, patienceOf(state)),
    scale: fitnessScale(totals),
    known: known.map(({ id, point, fitness }) => ({ id, point, fitness })),
    careful: local.patience > 0,
    levels: plan.levels,
  };
  const budget = Math.max(
    LOCAL_SEARCH.slice + LOCAL_SEARCH.slicePerVariable * plan.levels.length,
    2 * SOLVERS[solver].batchSize(own),
  );
  return { work: { kind: 'solve', id, solver, state: own, surroundings }, budget, island: start.island };
}

/**
 * The nearest converged peaks that a converged search has not been compared with. Its equals come in from farther off,
 * since a ridge or a plateau may run the length of the box.
 */
function untestedPeaks({ state: own, separated, sameHill }: LocalSearch, state: RefiningState): Peak[] {
  const { point, fitness } = own.best;
  const converged = state.peaks.filter((peak) => peak.converged);
  const equals = converged.filter((peak) => Math.abs(peak.fitness - fitness) <= peak.uncertainty);
  const near = [converged, equals].flatMap((peaks) => nearest(peaks, point, ARCHIVE.neighbours));
  return [...new Set(near)].filter(({ id }) => !separated?.includes(id) && !sameHill.includes(id));
}

function comparison(local: LocalSearch, state: RefiningState, search: SearchContext): Order<Work> {
  const { best } = local.state;
  const peaks = untestedPeaks(local, state);
  const uncertainty = uncertaintyOf(local.state, search);
  const questions = peaks.map((peak): HillQuestion => {
    const places = [peak.point, ...peak.plateau].map((point) => ({ point, fitness: peak.fitness }));
    const [other] = nearest(places, best.point, 1);
    const [lower, higher] = other.fitness < best.fitness ? [other, best] : [best, other];
    const negligible = ARCHIVE.negligibleValley * (bestFitness(search.totals) - higher.fitness);
    const margin = Math.max(uncertainty, peak.uncertainty, negligible);
    const probes = distance(best.point, other.point) < ARCHIVE.samePoint ? [] : PEAK_PROBES;
    return staggered({ lower, higher, probes, margin }, search.plan.levels);
  });
  const work = { kind: 'compare' as const, id: local.id, peaks: peaks.map(({ id }) => id), questions };
  return { work, budget: peaks.length * PEAK_PROBES.length, island: local.start.island };
}

export function mergeLocalTask(
  local: LocalSearch,
  finished: Extract<Finished, { kind: 'solve' | 'compare' }>,
  state: RefiningState,
  search: SearchContext,
): Outcome {
  if (finished.kind === 'compare') {
    finished.output.forEach((verdict, i) => {
      if (verdict !== 'undecided') (verdict === 'valley' ? local.separated : local.sameHill)?.push(finished.peaks[i]);
    });
  } else {
    const { end } = finished.output;
    local.state = finished.output.state;
    if (end.kind === 'abandoned') return archive(local, state, search);
    if (end.kind === 'converged') local.separated = [];
    if (end.kind === 'joined') {
      const peak = state.peaks.find(({ id }) => id === end.peak);
      if (peak && local.start.independent) peak.hits++;
      return 'nothing-new';
    }
  }
  // Peaks that arrived while a comparison ran need one too.
  if (local.separated && untestedPeaks(local, state).length === 0) return archive(local, state, search);
  state.waiting.push(local.id);
  return 'running';
}

/**
 * How far a search's end may fall short of the best and still equal it: what a move of a millionth of the box costs
 * there, the noise that the search met, and rounding. All three scale with the objective, and none grows when the
 * landscape is steep elsewhere.
 */
function uncertaintyOf({ best, spread, fineSpread, resolution }: SolverState, { totals }: SearchContext): number {
  const scale = fitnessScale(totals);
  const fine = Math.min(fineSpread || Infinity, ARCHIVE.mostFineSpread * scale);
  return fine + Math.min(10 * spread + resolution, ARCHIVE.mostNoise * scale) + 8 * roundingNoise(best.fitness);
}

export function peakOf({ id, state: own, start, separated }: LocalSearch, search: SearchContext): Peak {
  return {
    point: unboxed(own.best.point),
    fitness: own.best.fitness,
    responses: own.best.responses,
    id,
    island: start.island,
    evaluation: search.totals.evaluations,
    converged: separated !== null,
    uncertainty: separated ? uncertaintyOf(own, search) : 0,
    stepSize: own.stepSize,
    isolation: Infinity,
    plateau: [],
    hits: 1,
    translations: 0,
    restarts: start.restarts,
  };
}

function archive(local: LocalSearch, state: RefiningState, search: SearchContext): Outcome {
  const { peak, absorbed } = addPeak(state.peaks, peakOf(local, search), local.sameHill);
  pruneArchive(state.peaks, search);
  if (!local.separated || !isSought(peak, search)) return 'nothing-new';
  if (isGlobal(peak, search)) state.patience = Math.max(state.patience, patienceNeeded(local.state));
  state.searchCost += (local.evaluations - state.searchCost) / 4;
  return absorbed.some((other) => isSought(other, search)) ? 'nothing-new' : 'new-peak';
}

/** In hindsight, the least patience with which a converged search would have got to its top. */
function patienceNeeded({ stalls, best }: SolverState): number {
  let needed = 0;
  for (let i = 0; i < stalls.length; i += 2) needed = Math.max(needed, (best.fitness - stalls[i]) / stalls[i + 1]);
  return needed;
}
