import {
  byFitness,
  distance,
  type Individual,
  isFeasible,
  levelOf,
  nearest,
  roundingNoise,
  type Sample,
  sampleOf,
  snap,
  UNDECIDED,
} from '@skerry/core';
import {
  apportion,
  type Archipelago,
  beginStage,
  dealStarts,
  foundArchipelago,
  hasEnded,
  inhabitants,
  mergeEpoch,
  nextEpoch,
} from '../islands/archipelago.ts';
import type { SearchPlan } from '../plan.ts';
import type { SearchContext, Findings, Knowledge, Order, Planner, BudgetStatus } from '../planner.ts';
import { stallsAt } from '../stops/stall.ts';
import type { Finished, Work } from '../tasks/search-task.ts';
import { fitnessScale } from '../totals.ts';
import { CLASSIC } from '../tuning.ts';

interface Hill extends Individual {
  hits: number;
}

function hillAt({ point, fitness, responses }: Sample, { island, evaluation, hits }: Omit<Hill, keyof Sample>): Hill {
  return { ...sampleOf(point, fitness, responses), island, evaluation, hits };
}

/**
 * Stops and clusterings wait for the end of a stage, which lasts a share of the generations before it. With a target the
 * rest of the last stage is spent in vain, so from `short` generations on stages grow by a smaller share. The goal
 * `best` has no peaks to count, so its stages may be `long` evaluations longer.
 */
const STAGES = { share: 0.25, short: 4, shareWithTarget: 0.05, long: 10_000 };

export interface ClassicState {
  kind: 'classic';
  archipelago: Archipelago;
  /** The budget that has been shared out so far. */
  allotted: number;
  /** The evaluations held back for telling hills apart. */
  reserve: number;
  /** Best first. */
  hills: Hill[];
  /** The samples of the pending clustering; those with 0 hits are new. */
  clustering: Hill[] | null;
  /** The islands' evaluations when the last clustering began. */
  clusteredAt: number;
}

/** @param spent The evaluations that come before the islands' own. */
export function createClassicState(plan: SearchPlan, spent: number, life = 0): ClassicState {
  const lives = plan.islands.map((settings) => ({ settings, quota: 0 }));
  const archipelago = foundArchipelago(plan.seed, life, lives);
  return { kind: 'classic', archipelago, allotted: spent, reserve: 0, hills: [], clustering: null, clusteredAt: 0 };
}

/** The classic island model: the same populations evolve for the whole budget, and are clustered into hills now and then. */
export class ClassicPlanner implements Planner<Work, Finished> {
  private readonly clusteringCost: number;

  constructor(
    private readonly search: SearchContext,
    private readonly state: ClassicState,
  ) {
    const individuals = search.plan.islands.reduce((sum, { population }) => sum + population, 0);
    this.clusteringCost = CLASSIC.probesPerSample * Math.min(2 * individuals, CLASSIC.mostSamples);
    if (search.plan.budget > state.allotted) this.allot(search.plan.budget - state.allotted);
  }

  startFrom({ peaks, samples }: Knowledge): void {
    this.state.hills = peaks;
    dealStarts(this.state.archipelago, samples);
  }

  hasFound(): boolean {
    return false;
  }

  knowledge(): Knowledge {
    const peaks = this.state.hills.map((hill) => ({ ...hill, converged: false, uncertainty: 0, stepSize: 0 }));
    return { peaks, samples: inhabitants(this.state.archipelago) };
  }

  next(status: BudgetStatus): Order<Work> | undefined {
    const { search } = this;
    const { archipelago } = this.state;
    const { stopping } = status;
    // A lone island has nobody to keep level with, and so stops at once.
    if (stopping && archipelago.islands.length === 1) archipelago.waiting = [];
    if (hasEnded(archipelago)) {
      if (!status.idle) return undefined;
      const last = stopping || archipelago.islands.every(({ quota }) => quota === 0);
      const clustering = this.nextClustering(status, last);
      if (clustering || last) return clustering;
      beginStage(archipelago, status, this.stageLength(status));
    }
    return nextEpoch(archipelago, search, status);
  }

  merge(finished: Finished, evaluations: number): void {
    if (finished.kind === 'epoch') mergeEpoch(this.state.archipelago, this.search, finished, evaluations);
    else if (finished.kind === 'cluster') this.keepHills(finished.output, evaluations);
  }

  findings(totals = this.search.totals): Findings {
    const { plan } = this.search;
    const { best } = totals;
    if (!best || !isFeasible(best.fitness)) return { peaks: [], unfinished: 0, runnerUp: null };
    let { hills } = this.state;
    if (!(hills[0]?.fitness >= best.fitness)) {
      // The best came after the last clustering, so it stands in for a hill close by.
      const close = nearest(hills, best.point, 1).find(({ point }) => distance(point, best.point) < 0.05);
      hills = [hillAt(best, close ?? { ...best, hits: 1 }), ...hills.filter((hill) => hill !== close)];
    }
    const threshold =
      best.fitness - (plan.tolerance ?? CLASSIC.tolerance * fitnessScale(totals) + roundingNoise(best.fitness));
    return {
      peaks: hills.map((hill) => ({ ...hill, global: hill.fitness >= threshold, converged: false })),
      unfinished: 0,
      runnerUp: hills.find(({ fitness }) => fitness < threshold)?.fitness ?? null,
    };
  }

  /** Shares out new budget so that all islands live the same number of generations. */
  private allot(budget: number): void {
    const { state } = this;
    const { islands } = state.archipelago;
    const reserve =
      this.search.plan.goal === 'best'
        ? 0
        : Math.min(CLASSIC.reserveShare * budget, CLASSIC.mostClusterings * this.clusteringCost);
    const unfounded = islands.map(({ settings, state, quota }) =>
      state.population || quota ? 0 : settings.population,
    );
    const forIslands = budget - Math.floor(reserve);
    const forFounding = Math.min(
      forIslands,
      unfounded.reduce((a, b) => a + b),
    );
    const founding = forFounding > 0 ? apportion(forFounding, unfounded) : unfounded.map(() => 0);
    const breeding = apportion(
      forIslands - forFounding,
      islands.map(({ settings }) => settings.pairs),
    );
    islands.forEach((island, i) => {
      const { settings } = island;
      const lived = island.state.population || island.quota > 0 ? settings.life : 0;
      island.quota += founding[i] + breeding[i];
      island.settings = { ...settings, life: lived + Math.ceil(breeding[i] / (2 * settings.pairs)) };
    });
    state.reserve += Math.floor(reserve);
    state.allotted += budget;
  }

  /** In generations. It never depends on the migration, or arms that differ in that would be counted unlike. */
  private stageLength({ committed }: BudgetStatus): number {
    const { islands, target, goal } = this.search.plan;
    const generation = islands.reduce((sum, { pairs }) => sum + 2 * pairs, 0);
    const lived = committed / generation;
    const longest =
      target < Infinity && islands.length > 1 ? Math.max(STAGES.short, STAGES.shareWithTarget * lived) : Infinity;
    const extra = goal === 'best' ? STAGES.long / generation : 0;
    const usual = Math.floor(Math.min(1 + extra + STAGES.share * lived, longest));
    return Math.min(usual, Math.ceil((stallsAt(this.search) - committed) / generation));
  }

  /** Clusterings come at doubling, then even, intervals. Each may use a part of the reserve that leaves enough for the last. */
  private nextClustering(status: BudgetStatus, last: boolean): Order<Work> | undefined {
    const { state } = this;
    const { plan, totals } = this.search;
    if (plan.goal === 'best' || state.clustering) return undefined;
    const spent = totals.evaluations;
    const interval = Math.max(2 * this.clusteringCost, Math.min(state.clusteredAt, plan.budget / 8));
    if (last ? spent === state.clusteredAt : spent < state.clusteredAt + interval) return undefined;
    const spare = last
      ? state.reserve
      : Math.min(this.clusteringCost, Math.floor((state.reserve - this.clusteringCost / 2) / 3));
    // A search that has stalled sorts its hills at a cost in keeping with what it has spent, not with its budget.
    const room = stallsAt(this.search) - status.committed;
    const fitting = room > 0 ? Infinity : Math.max(plan.stall ?? 0, Math.floor(CLASSIC.reserveShare * spent));
    const budget = Math.min(spare, status.free, fitting);
    if (!last && (budget < this.clusteringCost / 8 || budget > room)) return undefined;
    state.clusteredAt = spent;
    const samples = this.candidates();
    if (samples.length === 0) return undefined;
    state.clustering = samples;
    const work = {
      kind: 'cluster' as const,
      samples: samples.map(({ point, fitness }) => ({ point, fitness })),
      width: plan.parallelism ?? 0,
    };
    return { work, budget: Math.max(budget, 0), island: -1 };
  }

  /** The known hills, and the best individual in each small cell of the box. */
  private candidates(): Hill[] {
    const { plan, totals } = this.search;
    const cells = new Set<string>();
    const newcomers = [...inhabitants(this.state.archipelago), ...(totals.best ? [totals.best] : [])]
      .filter(({ fitness }) => isFeasible(fitness))
      .sort(byFitness)
      .map((individual) => {
        // With a cache, the islands count points that cost nothing.
        const evaluation = Math.min(individual.evaluation, totals.evaluations);
        return { ...individual, point: snap(individual.point, plan.levels), evaluation, hits: 0 };
      })
      .filter(({ point }) => {
        const cell = point.map((u) => levelOf(u, point.length === 1 ? 1024 : 128)).join();
        return !cells.has(cell) && cells.add(cell);
      });
    return [...this.state.hills, ...newcomers].sort(byFitness).slice(0, this.clusteringCost / CLASSIC.probesPerSample);
  }

  /** A hill stands at its best member, and is credited to its earliest. */
  private keepHills(tops: number[], evaluations: number): void {
    const { state } = this;
    const samples = state.clustering ?? [];
    const hills = new Map<number, Hill & { finders: Set<number> }>();
    samples.forEach((sample, row) => {
      if (tops[row] === UNDECIDED && sample.hits === 0) return;
      const top = tops[row] === UNDECIDED ? row : tops[row];
      const hill = hills.get(top) ?? { ...sample, finders: new Set() };
      hills.set(top, hill);
      const earlier = hill.island < 0 || (sample.island >= 0 && sample.evaluation < hill.evaluation);
      if (earlier) Object.assign(hill, { island: sample.island, evaluation: sample.evaluation });
      hill.hits = Math.max(hill.hits, sample.hits, hill.finders.add(sample.island).size);
    });
    state.hills = [...hills.values()].map((hill) => hillAt(hill, hill));
    state.clustering = null;
    state.reserve -= evaluations;
    state.clusteredAt += evaluations;
  }
}
