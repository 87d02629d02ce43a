import { defaultOffspring, distance, isWithin, type Progress, type Sample } from '@skerry/core';
import type { Lookahead } from '../lookahead.ts';
import { type Archive, isSought, type Peak } from '../peaks/archive.ts';
import { reviewMeans } from '../peaks/comparison.ts';
import { samplesOf } from '../peaks/means.ts';
import { thresholdOf, tiesWithBest } from '../peaks/verdicts.ts';
import { axesOf } from '../plan.ts';
import type { BudgetStatus, Order, SearchContext } from '../planner.ts';
import type { LocalState } from '../solvers/run-solver.ts';
import type { Proposal, Start, Surroundings } from '../solvers/solver.ts';
import { SOLVERS } from '../solvers/table.ts';
import type { Finished, Work } from '../tasks/search-task.ts';
import { fitnessScale, widerScale } from '../totals.ts';
import { JUDGE, LOCAL_SEARCH, NOISE } from '../tuning.ts';
import { bestOf, peakOf, PeakTests } from './peak-tests.ts';
import { firstSolver, suitedTo } from './solver-choice.ts';
import type { LocalSearch, RefiningState } from './state.ts';

/** How a local search stands after a task. */
type Outcome = 'running' | 'new-peak' | 'known-peak' | 'no-peak';

export function patienceOf(state: RefiningState): number {
  return Math.min(Math.max(LOCAL_SEARCH.leastPatience, LOCAL_SEARCH.patienceMargin * state.patience), 1e9);
}

/** Takes each start through its solvers and the comparison with known peaks, to the archive. */
export class LocalSearches {
  private readonly byId: Map<number, LocalSearch>;
  private readonly tests: PeakTests;

  constructor(
    private readonly state: RefiningState,
    private readonly archive: Archive,
    private readonly search: SearchContext,
  ) {
    this.tests = new PeakTests(archive, search);
    this.byId = new Map(state.running.map((local) => [local.id, local]));
  }

  isNear(point: number[], reach: number): boolean {
    return this.state.running.some((local) => isWithin(bestOf(local).point, point, reach));
  }

  begin(source: string, proposal: Proposal): void {
    const { state, search } = this;
    const start = { offspring: defaultOffspring(proposal.point.length), ...proposal };
    const id = state.serial++;
    const local: LocalSearch = {
      id,
      source,
      solver: '',
      start,
      state: null,
      patience: start.patience ?? 0,
      evaluations: 0,
      solverEvaluations: 0,
      chosen: false,
      certified: null,
      separated: [],
      connected: [],
      sameHill: [],
    };
    this.assign(local, firstSolver(start, state.solvers, search), start);
    state.running.push(local);
    state.waiting.push(id);
    this.byId.set(id, local);
  }

  /** The next task of the search whose turn it is. Searches go in slices, to learn what the others found. */
  nextTask(
    { free }: BudgetStatus,
    ahead: Lookahead,
    mayGoOn: (local: LocalSearch) => boolean,
    anyway = false,
  ): Order<Work> | undefined {
    const { waiting, running } = this.state;
    // Families are followed one at a time, or each newcomer would trace the same one.
    const isFree = ({ connecting }: LocalSearch): boolean =>
      connecting !== 'due' || !running.some((other) => typeof other.connecting === 'object');
    const turn = waiting.findIndex(
      (id) => isFree(this.get(id)) && (anyway || (this.isDue(this.get(id)) && mayGoOn(this.get(id)))),
    );
    if (turn < 0) return undefined;
    const local = this.get(waiting.splice(turn, 1)[0]);
    const order = local.certified ? this.tests.nextTask(local, ahead) : this.slice(local, ahead);
    return { ...order, budget: Math.min(order.budget, free) };
  }

  merge(
    finished: Extract<Finished, { kind: 'solve' | 'compare' | 'connect' }>,
    evaluations: number,
  ): { local: LocalSearch; outcome: Outcome } {
    const { state } = this;
    const local = this.get(finished.id);
    local.evaluations += evaluations;
    local.solverEvaluations += evaluations;
    this.search.totals.islands[local.start.island].refinement += evaluations;
    const outcome =
      finished.kind === 'solve'
        ? this.mergeSlice(local, finished)
        : finished.kind === 'compare'
          ? this.storeIfTested(local, this.tests.mergeComparison(local, finished))
          : this.storeIfTested(local, this.tests.mergeConnection(local, finished));
    if (outcome === 'running') {
      state.waiting.push(local.id);
    } else {
      this.settle(local, outcome);
      state.running.splice(state.running.indexOf(local), 1);
      this.byId.delete(local.id);
    }
    return { local, outcome };
  }

  /** A search that is to end at some number of peaks cannot wait, and neither can one near its end. */
  private delayOf({ start }: LocalSearch): number {
    const { plan, totals } = this.search;
    if (!start.independent || plan.peaks !== undefined || plan.noisy) return 0;
    const n = plan.levels.length;
    const end = Math.min(plan.budget - totals.evaluations, plan.stall ?? Infinity);
    return Math.min(JUDGE.delay * (8 + 3 * n + Math.min(n * n, 900) / 2), end / 4);
  }

  private isDue(local: LocalSearch): boolean {
    return (
      local.state?.judged !== 0 ||
      this.search.totals.evaluations >= (local.reachedAt ?? -Infinity) + this.delayOf(local)
    );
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
    Object.assign(local, {
      solver,
      start,
      state: null,
      chosen,
      solverEvaluations: 0,
      certified: null,
      connecting: undefined,
      separated: [],
      connected: [],
      sameHill: [],
    });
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

  private slice(local: LocalSearch, { depth }: Lookahead): Order<Work> {
    const { id, solver, state } = local;
    const { plan } = this.search;
    // Even a small budget must afford a few noisy searches, each with its fresh samples.
    const start = { ...local.start, budget: plan.budget / NOISE.leastSearches };
    const work = {
      kind: 'solve' as const,
      id,
      seed: plan.seed,
      solver,
      start,
      state,
      surroundings: this.surroundingsOf(local),
      postpone: local.reachedAt === undefined && this.delayOf(local) > 0,
    };
    // A certificate asks for many points at a time, and a step that is broken off is played again from its beginning.
    const batch = state?.step.kind === 'judge' ? 2 * plan.levels.length + 4 : SOLVERS[solver].solver.batchSize(start);
    const budget = Math.max(depth * batch, state?.answers?.fitness.length ?? 0);
    const load = Math.max(this.state.solvers[solver].cost, local.solverEvaluations, depth);
    return { work, budget, load, island: start.island };
  }

  private surroundingsOf(local: LocalSearch): Surroundings {
    const { archive, search } = this;
    const { start } = local;
    // A search that goes on from a peak would otherwise stop at once, on its way to that peak.
    const isGoal = (peak: Peak): boolean =>
      start.independent || start.smoothing || distance(peak.point, start.point) > 0;
    const known = archive
      .nearestSought(bestOf(local).point, LOCAL_SEARCH.knownPeaks, isGoal)
      .map(({ id, point, fitness, certificate }) => ({ id, point, fitness, radii: certificate?.radii }));
    return {
      axes: axesOf(search.plan),
      residuals: search.plan.residuals,
      equalities: search.totals.equalities,
      threshold: thresholdOf(search) - (archive.top?.uncertainty ?? 0),
      scale: widerScale(search.totals),
      patience: Math.max(local.patience, patienceOf(this.state)),
      known: start.replaces === undefined ? known : [],
    };
  }

  private mergeSlice(local: LocalSearch, { output }: Extract<Finished, { kind: 'solve' }>): Outcome {
    const { state, end } = output;
    local.state = state;
    if (end.kind === 'certified' || state.step.kind === 'judge')
      local.reachedAt ??= this.search.totals.evaluations - state.judged;
    switch (end.kind) {
      case 'paused':
        return 'running';
      case 'joined': {
        const peak = this.archive.get(end.peak);
        if (peak && local.start.independent) peak.hits++;
        return peak ? 'known-peak' : 'no-peak';
      }
      case 'failed':
        return this.handOver(local, state.progress);
      case 'abandoned':
      case 'lower':
        return this.store(local, peakOf(local, this.search));
      case 'certified':
        local.certified = end.certified;
        local.sameHill = [local.start.replaces ?? []].flat();
        return this.storeIfTested(local, this.tests.afterTests(local));
    }
  }

  private handOver(local: LocalSearch, end: Progress): Outcome {
    const [next] = this.laterSolvers(local);
    if (!next) return this.store(local, peakOf(local, this.search));
    this.settle(local, 'failed');
    // On a rugged function a solver also stops with a small step size, but far below the top.
    const shortfall = ({ fitness }: Sample): number => thresholdOf(this.search) - fitness;
    const far =
      shortfall(end.best) >
      Math.max(0, LOCAL_SEARCH.handOver * Math.min(shortfall(local.start), fitnessScale(this.search.totals)));
    const stepSize = far ? local.start.stepSize : Math.min(Math.max(10 * end.stepSize, 1e-6), local.start.stepSize);
    // From so small a step size, the first spreads say nothing of how far the top is.
    if (stepSize < local.start.stepSize) local.patience = Math.max(local.patience, LOCAL_SEARCH.longPatience);
    local.handedOver = stepSize < local.start.stepSize;
    this.assign(local, next, { ...local.start, responses: undefined, ...end.best, stepSize });
    return 'running';
  }

  private laterSolvers({ solver, start }: LocalSearch): string[] {
    const suited = suitedTo(start, this.search);
    return suited.slice(suited.indexOf(solver) + 1);
  }

  private storeIfTested(local: LocalSearch, tested: Peak | undefined): Outcome {
    return tested ? this.store(local, tested) : 'running';
  }

  private store(local: LocalSearch, newcomer: Peak): Outcome {
    const { state, search } = this;
    const { peak, known } = this.archive.add(newcomer, local.sameHill);
    if (samplesOf(peak) + samplesOf(search.totals.best) > 0) reviewMeans(this.archive, search);
    if (local.start.replaces !== undefined) return 'known-peak';
    if (!isSought(peak)) return 'no-peak';
    if (!local.certified) return 'no-peak';
    // From a step size that was handed over, the first spreads are too small to learn from.
    if (tiesWithBest(peak, search) && !local.handedOver && local.state)
      state.patience = Math.max(state.patience, patienceNeeded(local.state));
    state.searchCost += (local.evaluations - state.searchCost) / 4;
    return known ? 'known-peak' : 'new-peak';
  }
}

/** In hindsight, the least patience with which a converged search would have got to its top. */
function patienceNeeded({ stalls, progress: { best } }: LocalState): number {
  let needed = 0;
  for (let i = 0; i < stalls.length; i += 2) needed = Math.max(needed, (best.fitness - stalls[i]) / stalls[i + 1]);
  return needed;
}
