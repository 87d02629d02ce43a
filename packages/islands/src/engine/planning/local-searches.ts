import { distance, KdTree, PEAK_PROBES, type Progress, type Sample, streamOf, unboxed } from '@skerry/core';
import type { Lookahead } from '../lookahead.ts';
import { type Archive, createPeak, isSought, type Peak } from '../peaks/archive.ts';
import { levelOf, peaksToConnect, peaksAt, peaksToCompare, questionsFor, reviewMeans } from '../peaks/comparison.ts';
import type { Connect } from '../peaks/family.ts';
import { chanceGap } from '../peaks/means.ts';
import { isRoot, isWanted, thresholdOf, tiesWithBest, uncertaintyOf } from '../peaks/verdicts.ts';
import { axesOf } from '../plan.ts';
import type { BudgetStatus, Order, SearchContext } from '../planner.ts';
import type { LocalState } from '../solvers/run-solver.ts';
import type { KnownPeak, Start, Surroundings } from '../solvers/solver.ts';
import { SOLVERS } from '../solvers/table.ts';
import type { Finished, Work } from '../tasks/search-task.ts';
import { fitnessScale, widerScale } from '../totals.ts';
import { BASINS, HOPPING, LOCAL_SEARCH, NOISE } from '../tuning.ts';
import { firstSolver, suitedTo, withinShare } from './solver-choice.ts';
import type { LocalSearch, RefiningState } from './state.ts';

/** How a local search stands after a task. */
type Outcome = 'running' | 'new-peak' | 'known-peak' | 'no-peak';

/** Where a local search has got to. */
type Position = KnownPeak & Pick<Start, 'stepSize' | 'smoothing'>;

export const bestOf = ({ state, start }: LocalSearch): Sample => state?.progress.best ?? start;

export function patienceOf(state: RefiningState): number {
  return Math.min(Math.max(LOCAL_SEARCH.leastPatience, LOCAL_SEARCH.patienceMargin * state.patience), 1e9);
}

export function peakOf(local: LocalSearch, search: SearchContext): Peak {
  const { id, state, start, certified } = local;
  const { point, fitness, responses } = bestOf(local);
  const certificate = certified?.certificate;
  const noise = certificate ? uncertaintyOf(certificate, fitness) : 0;
  const peak = createPeak(id, {
    point: unboxed(point),
    fitness,
    responses,
    island: start.island,
    evaluation: certified ? search.totals.evaluations : start.evaluation,
    converged: certified !== null,
    hits: start.independent ? 1 : 0,
    uncertainty: noise + (certified && search.plan.noisy ? chanceGap(certified.best, search.totals.best) : 0),
    stepSize: Math.max((state?.progress ?? start).stepSize, LOCAL_SEARCH.leastStepSize),
    root: search.plan.residuals && certificate !== undefined && isRoot(certificate),
    flat: certificate?.flat,
    certificate,
    members: certified?.points,
  });
  peak.noise = noise;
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
    stepSize: (local.state?.progress ?? local.start).stepSize,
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
      patience: start.patience ?? byChance,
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
    this.positions.add(positionOf(local));
  }

  /** The next task of the search whose turn it is. Searches go in slices, to learn what the others found. */
  nextTask({ free }: BudgetStatus, ahead: Lookahead): Order<Work> | undefined {
    const { waiting, running } = this.state;
    // Families are followed one at a time, or each newcomer would trace the same one.
    const turn = waiting.findIndex(
      (id) => this.get(id).connecting !== 'due' || !running.some(({ connecting }) => typeof connecting === 'object'),
    );
    if (turn < 0) return undefined;
    const local = this.get(waiting.splice(turn, 1)[0]);
    const order = local.certified ? this.comparison(local, ahead) : this.slice(local, ahead);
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
    this.positions.remove(positionOf(local));
    const outcome =
      finished.kind === 'solve'
        ? this.mergeSlice(local, finished)
        : finished.kind === 'compare'
          ? this.mergeComparison(local, finished)
          : this.mergeConnection(local, finished);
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
    const start = plan.noisy ? { ...local.start, budget: plan.budget / NOISE.leastSearches } : local.start;
    const work = {
      kind: 'solve' as const,
      id,
      seed: plan.seed,
      solver,
      start,
      state,
      surroundings: this.surroundingsOf(local),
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
    const { point, fitness, stepSize } = positionOf(local);
    const isAhead = (other: Position): boolean =>
      (!start.smoothing || other.smoothing === true) && other.stepSize < stepSize && other.fitness > fitness;
    // A search that goes on from a peak would otherwise stop at once, on its way to that peak.
    const isGoal = (peak: Peak): boolean =>
      start.independent || start.smoothing || distance(peak.point, start.point) > 0;
    const known = [
      ...archive.nearestSought(point, LOCAL_SEARCH.knownPeaks, isGoal).map(({ id, point, fitness, certificate }) => {
        return { id, point, fitness, radii: certificate?.radii };
      }),
      ...this.positions.nearest(
        point,
        LOCAL_SEARCH.knownSearches,
        isAhead,
        LOCAL_SEARCH.reach * stepSize * Math.sqrt(point.length),
      ),
    ];
    return {
      axes: axesOf(search.plan),
      residuals: search.plan.residuals,
      equalities: search.totals.equalities,
      threshold: thresholdOf(search) - (archive.top?.uncertainty ?? 0),
      scale: widerScale(search.totals),
      patience: Math.max(local.patience, patienceOf(this.state)),
      known: start.replaces === undefined ? known : [],
      careful: local.patience > 0,
    };
  }

  private untested({ separated, sameHill }: LocalSearch, newcomer: Peak): Peak[] {
    const peaks = peaksToCompare(newcomer, this.archive, this.search);
    return peaks.filter(({ id }) => !separated.includes(id) && !sameHill.includes(id));
  }

  private comparison(local: LocalSearch, { depth, eager }: Lookahead): Order<Work> {
    const { start } = local;
    const newcomer = peakOf(local, this.search);
    if (local.connecting === 'due') local.connecting = this.connectionOf(local, newcomer);
    if (local.connecting) {
      const budget = Math.max(depth * this.search.plan.levels.length, local.connecting.answers?.fitness.length ?? 0);
      return { work: local.connecting, budget, island: start.island };
    }
    const peaks = this.untested(local, newcomer);
    const { noisy } = this.search.plan;
    const questions = questionsFor(newcomer, peaks, this.search);
    const work = { kind: 'compare' as const, id: local.id, peaks: peaks.map(({ id }) => id), questions, eager, noisy };
    return {
      work,
      budget: peaks.length * PEAK_PROBES.length * (noisy ? NOISE.mostProbeSamples : 1),
      load: Math.max(peaks.length, depth),
      island: start.island,
    };
  }

  private mergeSlice(local: LocalSearch, { output }: Extract<Finished, { kind: 'solve' }>): Outcome {
    const { state, end } = output;
    local.state = state;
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
        return this.handOver(local, state.progress);
      case 'abandoned':
      case 'lower':
        return this.store(local, peakOf(local, this.search));
      case 'certified':
        local.certified = end.certified;
        local.sameHill = [local.start.replaces ?? []].flat();
        return this.afterTests(local);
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

  private mergeComparison(local: LocalSearch, { output, peaks }: Extract<Finished, { kind: 'compare' }>): Outcome {
    output.forEach((verdict, i) => {
      if (verdict !== 'undecided') (verdict === 'valley' ? local.separated : local.sameHill).push(peaks[i]);
    });
    return this.afterTests(local);
  }

  private mergeConnection(local: LocalSearch, { output, ...work }: Extract<Finished, { kind: 'connect' }>): Outcome {
    local.connecting = 'answers' in output ? { ...work, answers: output.answers } : undefined;
    if ('answers' in output || !local.certified) return 'running';
    local.certified = { ...local.certified, points: output.value.points };
    local.connected.push(local.id, ...work.known.map(({ id }) => id));
    local.sameHill.push(...output.value.connected);
    return this.afterTests(local);
  }

  /** A certified point is stored once it has been tested against the known peaks, also those that came meanwhile. */
  private afterTests(local: LocalSearch): Outcome {
    const { archive, search } = this;
    const newcomer = peakOf(local, search);
    const same = peaksAt(newcomer, archive);
    local.sameHill.push(...same.map(({ id }) => id));
    // A lower peak only steers the search, so it is not worth a test.
    if (same.some(isSought) || !isWanted(newcomer, search)) return this.store(local, newcomer);
    if (this.untested(local, newcomer).length > 0) return 'running';
    if (!this.connectionOf(local, newcomer)) return this.store(local, newcomer);
    local.connecting = 'due';
    return 'running';
  }

  private connectionOf({ id, sameHill, connected }: LocalSearch, newcomer: Peak): Connect | undefined {
    const others = peaksToConnect(newcomer, this.archive).filter(
      (peak) => !sameHill.includes(peak.id) && !connected.includes(peak.id),
    );
    const level = levelOf([newcomer, ...others]);
    const trace = sameHill.length + connected.length === 0;
    // The first of its value is traced only if it is sure to stay of interest.
    if (!level || (others.length === 0 && !(trace && newcomer.root))) return undefined;
    const known = others.map(({ id, point, members }) => ({ id, points: [point, ...members] }));
    return {
      kind: 'connect',
      id,
      axes: axesOf(this.search.plan),
      level,
      points: [newcomer.point, ...newcomer.members],
      known,
      trace,
    };
  }

  private laterSolvers({ solver, start }: LocalSearch): string[] {
    const suited = suitedTo(start, this.search);
    return suited.slice(suited.indexOf(solver) + 1);
  }

  private store(local: LocalSearch, newcomer: Peak): Outcome {
    const { state, search } = this;
    if (!isWanted(newcomer, search) && this.retry(local)) return 'running';
    const { peak, known } = this.archive.add(newcomer, local.sameHill);
    if (search.plan.noisy) reviewMeans(this.archive, search);
    if (local.start.replaces !== undefined) return 'known-peak';
    if (!isSought(peak)) return 'no-peak';
    if (!local.certified) return 'no-peak';
    // From a step size that was handed over, the first spreads are too small to learn from.
    if (tiesWithBest(peak, search) && !local.handedOver && local.state)
      state.patience = Math.max(state.patience, patienceNeeded(local.state));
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
function patienceNeeded({ stalls, progress: { best } }: LocalState): number {
  let needed = 0;
  for (let i = 0; i < stalls.length; i += 2) needed = Math.max(needed, (best.fitness - stalls[i]) / stalls[i + 1]);
  return needed;
}
