import { distance, KdTree, PEAK_PROBES, type Sample, streamOf, unboxed } from '@skerry/core';
import type { Lookahead } from '../lookahead.ts';
import { type Archive, createPeak, isGlobal, isSought, isWanted, type Peak, thresholdOf } from '../peaks/archive.ts';
import {
  isRoot,
  noiseOf,
  peaksAt,
  peaksToCompare,
  questionsFor,
  reviewMeans,
  uncertaintyOf,
} from '../peaks/comparison.ts';
import type { KnownPeak } from '../peaks/known-peaks.ts';
import { stopsEarly } from '../plan.ts';
import type { BudgetStatus, Order, SearchContext } from '../planner.ts';
import { finishingBudget } from '../solvers/run-solver.ts';
import { isUndecided, type SolverState, type Start, type Surroundings } from '../solvers/solver.ts';
import { SOLVERS } from '../solvers/table.ts';
import type { Finished, Work } from '../tasks/search-task.ts';
import { fitnessScale } from '../totals.ts';
import { BASINS, HOPPING, LOCAL_SEARCH, NEWTON, NOISE } from '../tuning.ts';
import { firstSolver, suitedTo, withinShare } from './solver-choice.ts';
import type { LocalSearch, RefiningState } from './state.ts';

/** How a local search stands after a task. */
type Outcome = 'running' | 'new-peak' | 'known-peak' | 'no-peak';

/** Where a local search has got to. */
type Position = KnownPeak & Pick<Start, 'stepSize' | 'smoothing'>;

export const bestOf = ({ state, start }: LocalSearch): Sample => state?.best ?? start;

export function patienceOf(state: RefiningState): number {
  return Math.min(Math.max(LOCAL_SEARCH.leastPatience, LOCAL_SEARCH.patienceMargin * state.patience), 1e9);
}

export function peakOf(local: LocalSearch, search: SearchContext): Peak {
  const { id, state, start, separated } = local;
  const { point, fitness, responses } = bestOf(local);
  const peak = createPeak(id, {
    point: unboxed(point),
    fitness,
    responses,
    island: start.island,
    evaluation: separated ? search.totals.evaluations : start.evaluation,
    converged: separated !== null,
    hits: start.independent ? 1 : 0,
    uncertainty: state && separated ? uncertaintyOf(state, search) : 0,
    stepSize: (state ?? start).stepSize,
    root: search.plan.residuals && state !== null && separated !== null && isRoot(state, search),
    flat: state?.ground?.flat,
  });
  if (state && separated) peak.noise = noiseOf(state, search);
  peak.restarts = start.restarts;
  peak.origin = start.origin ?? local.source;
  return peak;
}

function positionOf(local: LocalSearch): Position {
  const { point, fitness } = bestOf(local);
  return {
    id: local.id,
    point,
    fitness,
    stepSize: (local.state ?? local.start).stepSize,
    smoothing: local.start.smoothing,
  };
}

/** Takes each start through its solvers and the comparison with known peaks, to the archive. */
export class LocalSearches {
  private readonly byId: Map<number, LocalSearch>;
  private readonly positions: KdTree<Position>;

  constructor(
    private readonly state: RefiningState,
    private readonly archive: Archive,
    private readonly search: SearchContext,
  ) {
    this.byId = new Map(state.running.map((local) => [local.id, local]));
    this.positions = new KdTree(state.running.map(positionOf));
  }

  isNear(point: number[], reach: number, smoothing = false): boolean {
    return (
      this.positions.nearest(point, 1, smoothing ? (other) => other.smoothing === true : undefined, reach).length > 0
    );
  }

  begin(source: string, start: Start): void {
    const { state, search } = this;
    const id = state.serial++;
    const lot = start.independent ? streamOf(search.plan.seed, 'patience', id).uniform() : 1;
    const { endlessShare, patientShare } = BASINS;
    const byChance = lot < endlessShare ? Infinity : lot < endlessShare + patientShare ? LOCAL_SEARCH.longPatience : 0;
    const local: LocalSearch = {
      id,
      source,
      solver: '',
      start,
      state: null,
      finishing: null,
      patience: start.patience ?? byChance,
      evaluations: 0,
      solverEvaluations: 0,
      chosen: false,
      separated: null,
      sameHill: [],
    };
    this.assign(local, firstSolver(start, state.solvers, search), start);
    state.running.push(local);
    state.waiting.push(id);
    this.byId.set(id, local);
    this.positions.add(positionOf(local));
  }

  /** The next task of the first search that the budget affords. Searches go in slices, to learn what the others found. */
  nextTask({ free }: BudgetStatus, ahead: Lookahead): Order<Work> | undefined {
    const { waiting } = this.state;
    const turn = waiting.findIndex((id) => this.leastBudget(this.get(id)) <= free);
    if (turn < 0) return undefined;
    const local = this.get(waiting.splice(turn, 1)[0]);
    const order =
      local.state && local.separated ? this.comparison(local, local.state, ahead) : this.slice(local, ahead);
    return { ...order, budget: Math.min(order.budget, free) };
  }

  merge(
    finished: Extract<Finished, { kind: 'solve' | 'compare' }>,
    evaluations: number,
  ): { local: LocalSearch; outcome: Outcome } {
    const { state } = this;
    const local = this.get(finished.id);
    local.evaluations += evaluations;
    local.solverEvaluations += evaluations;
    this.search.totals.islands[local.start.island].refinement += evaluations;
    this.positions.remove(positionOf(local));
    const outcome =
      finished.kind === 'solve' ? this.mergeSlice(local, finished) : this.mergeComparison(local, finished);
    if (outcome === 'running') {
      this.positions.add(positionOf(local));
      state.waiting.push(local.id);
    } else {
      this.settle(local, outcome);
      state.running.splice(state.running.indexOf(local), 1);
      this.byId.delete(local.id);
    }
    return { local, outcome };
  }

  private get(id: number): LocalSearch {
    const local = this.byId.get(id);
    if (!local) throw new Error(`No local search ${id} is under way.`);
    return local;
  }

  private assign(local: LocalSearch, solver: string, start: Start): void {
    const record = this.state.solvers[solver];
    const chosen = suitedTo(start, this.search).length > 1;
    if (chosen) record.running++;
    Object.assign(local, { solver, start, state: null, chosen, solverEvaluations: 0, separated: null, sameHill: [] });
  }

  /** Enters what a solver's search cost and found in its record. */
  private settle({ solver, chosen, solverEvaluations }: LocalSearch, outcome: Outcome | 'failed'): void {
    const foundNew = outcome === 'new-peak';
    const { solvers } = this.state;
    const record = solvers[solver];
    record.cost += (solverEvaluations - record.cost) / 4;
    if (!chosen) return;
    record.running--;
    record.success += (Number(foundNew || outcome === 'known-peak') - record.success) / LOCAL_SEARCH.memory;
    record.failure += (Number(outcome === 'failed') - record.failure) / LOCAL_SEARCH.memory;
    record.spent += solverEvaluations;
    // A peak that has no equal has shown the earlier finds to be lower ones.
    if (foundNew && this.archive.sought.length === 1) for (const name in solvers) solvers[name].finds = 0;
    if (foundNew) record.finds += this.search.totals.evaluations;
  }

  private leastBudget({ solver, start, finishing, separated }: LocalSearch): number {
    if (separated) return 1;
    return finishing ? finishingBudget(this.search.plan) : SOLVERS[solver].leastBudget(start);
  }

  private slice(local: LocalSearch, { depth, eager }: Lookahead): Order<Work> {
    const { id, solver, start, state, finishing } = local;
    const surroundings = this.surroundingsOf(local, eager);
    const work = {
      kind: 'solve' as const,
      id,
      seed: this.search.plan.seed,
      solver,
      start,
      state,
      finishing,
      surroundings,
    };
    const budget = Math.max(depth * SOLVERS[solver].batchSize(start), this.leastBudget(local));
    const load = Math.max(this.state.solvers[solver].cost, local.solverEvaluations, depth);
    return { work, budget, load, island: start.island };
  }

  /** What a top is measured against. */
  private standards(): Pick<Surroundings, 'threshold' | 'scale' | 'tie'> {
    const { archive, search } = this;
    const { plan, totals } = search;
    const ties = archive.sought.length > 0 && !stopsEarly(plan) && plan.tolerance === null;
    return {
      threshold: thresholdOf(search) - (archive.top?.uncertainty ?? 0),
      scale: fitnessScale(totals),
      tie: ties ? (totals.mostShortfall ?? Infinity) : 0,
    };
  }

  private surroundingsOf(local: LocalSearch, eager: boolean): Surroundings {
    const { archive, search } = this;
    const { start } = local;
    const { levels, periodic, unordered } = search.plan;
    const { point, fitness, stepSize } = positionOf(local);
    const isAhead = (other: Position): boolean =>
      (!start.smoothing || other.smoothing === true) && other.stepSize < stepSize && other.fitness > fitness;
    // A search that goes on from a peak would otherwise stop at once, on its way to that peak.
    const isGoal = (peak: Peak): boolean =>
      start.independent || start.smoothing || distance(peak.point, start.point) > 0;
    const known = [
      ...archive.nearestSought(point, LOCAL_SEARCH.knownPeaks, isGoal).map(({ id, point, fitness, visits }) => {
        return { id, point, fitness, familiar: visits >= NEWTON.familiarVisits && !stopsEarly(search.plan) };
      }),
      ...this.positions.nearest(
        point,
        LOCAL_SEARCH.knownSearches,
        isAhead,
        LOCAL_SEARCH.reach * stepSize * Math.sqrt(point.length),
      ),
    ];
    return {
      ...this.standards(),
      patience: Math.max(local.patience, patienceOf(this.state)),
      known: start.replaces === undefined ? known : [],
      careful: local.patience > 0,
      budget: search.plan.budget,
      levels,
      periodic,
      unordered,
      eager,
    };
  }

  private untested({ separated, sameHill }: LocalSearch, end: SolverState): Peak[] {
    const peaks = peaksToCompare(end, this.archive, this.search);
    return peaks.filter(({ id }) => !separated?.includes(id) && !sameHill.includes(id));
  }

  private comparison(local: LocalSearch, state: SolverState, { depth, eager }: Lookahead): Order<Work> {
    const peaks = this.untested(local, state);
    const { noisy } = this.search.plan;
    const questions = questionsFor(state, peaks, this.search);
    const work = { kind: 'compare' as const, id: local.id, peaks: peaks.map(({ id }) => id), questions, eager, noisy };
    return {
      work,
      budget: peaks.length * PEAK_PROBES.length * (noisy ? NOISE.mostProbeSamples : 1),
      load: Math.max(peaks.length, depth),
      island: local.start.island,
    };
  }

  private mergeSlice(local: LocalSearch, { output }: Extract<Finished, { kind: 'solve' }>): Outcome {
    const { state, end } = output;
    Object.assign(local, { state, finishing: output.finishing });
    switch (end.kind) {
      case 'paused':
        return 'running';
      case 'joined': {
        const peak = this.archive.get(end.peak);
        if (peak && local.start.independent) peak.hits++;
        if (peak) peak.visits++;
        // The peak that it restarted from is only a ripple on a known hill.
        const base = peak && local.start.smoothing && this.archive.nearest(local.start.point, 1, undefined, 0).at(0);
        if (base && base !== peak) base.restarts += HOPPING.joinedTries;
        return peak ? 'known-peak' : 'no-peak';
      }
      case 'failed':
        return this.handOver(local, state);
      case 'abandoned':
        return this.store(local, state);
      case 'converged': {
        const same = peaksAt(state.best, this.archive);
        local.separated = [];
        local.sameHill = [...same.map(({ id }) => id), local.start.replaces ?? []].flat();
        const uncertainty = uncertaintyOf(state, this.search);
        // A lower peak only steers the search, so it is not worth a test.
        const lower = !isWanted({ ...state.best, uncertainty, converged: true }, this.search);
        return same.some(isSought) || lower || this.untested(local, state).length === 0
          ? this.store(local, state)
          : 'running';
      }
    }
  }

  private handOver(local: LocalSearch, state: SolverState): Outcome {
    const [next] = this.laterSolvers(local);
    if (!next) return this.store(local, state);
    this.settle(local, 'failed');
    // On rough ground a solver also stops with a small step size, but far below the top.
    const shortfall = ({ fitness }: Sample): number => thresholdOf(this.search) - fitness;
    const far =
      shortfall(state.best) >
      Math.max(0, LOCAL_SEARCH.handOver * Math.min(shortfall(local.start), fitnessScale(this.search.totals)));
    const stepSize = far ? local.start.stepSize : Math.min(state.stepSize, local.start.stepSize);
    // From so small a step size, the first spreads say nothing of how far the top is.
    if (stepSize < local.start.stepSize) local.patience = Math.max(local.patience, LOCAL_SEARCH.longPatience);
    local.handedOver = stepSize < local.start.stepSize;
    this.assign(local, next, { ...local.start, ...state.best, stepSize });
    return 'running';
  }

  private mergeComparison(local: LocalSearch, { output, peaks }: Extract<Finished, { kind: 'compare' }>): Outcome {
    output.forEach((verdict, i) => {
      if (verdict !== 'undecided') (verdict === 'valley' ? local.separated : local.sameHill)?.push(peaks[i]);
    });
    // Peaks that arrived while the comparison ran need one too.
    return local.state && this.untested(local, local.state).length === 0 ? this.store(local, local.state) : 'running';
  }

  private laterSolvers({ solver, start }: LocalSearch): string[] {
    const suited = suitedTo(start, this.search);
    return suited.slice(suited.indexOf(solver) + 1);
  }

  private store(local: LocalSearch, end: SolverState): Outcome {
    const { state, search } = this;
    const newcomer = peakOf(local, search);
    if (!isWanted(newcomer, search) && this.retry(local)) return 'running';
    const undecided = newcomer.converged && !end.root && isUndecided(end.best, end.spread, this.standards());
    if (undecided && this.laterSolvers(local).length > 0) return this.handOver(local, end);
    const { peak, known } = this.archive.add(newcomer, local.sameHill);
    if (search.plan.noisy) reviewMeans(this.archive, search);
    if (local.start.replaces !== undefined) return 'known-peak';
    if (!isSought(peak)) return 'no-peak';
    if (!local.separated) return 'no-peak';
    // From a step size that was handed over, the first spreads are too small to learn from.
    if (isGlobal(peak, search) && !local.handedOver) state.patience = Math.max(state.patience, patienceNeeded(end));
    state.searchCost += (local.evaluations - state.searchCost) / 4;
    return known ? 'known-peak' : 'new-peak';
  }

  /** A cheap solver stops on the first ripple, where a later one may find the hill's real top. */
  private retry(local: LocalSearch): boolean {
    const { state, search } = this;
    const affordable = withinShare(suitedTo(local.start, search), state.solvers, search);
    const next = this.laterSolvers(local).find((name) => affordable.includes(name));
    if (!next || !LOCAL_SEARCH.retry) return false;
    this.settle(local, 'no-peak');
    this.assign(local, next, local.start);
    return true;
  }
}

/** In hindsight, the least patience with which a converged search would have got to its top. */
function patienceNeeded({ stalls, best }: SolverState): number {
  let needed = 0;
  for (let i = 0; i < stalls.length; i += 2) needed = Math.max(needed, (best.fitness - stalls[i]) / stalls[i + 1]);
  return needed;
}
