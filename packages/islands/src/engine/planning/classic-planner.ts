import {
  byFitness,
  distance,
  type Individual,
  isFeasible,
  levelOf,
  nearest,
  roundingNoise,
  snap,
  UNDECIDED,
} from '@skerry/core';
import {
  apportion,
  type Archipelago,
  dealStarts,
  foundArchipelago,
  hasEnded,
  inhabitants,
  mergeEpoch,
  nextEpoch,
} from '../islands/archipelago.ts';
import { fitnessScale } from '../ledger.ts';
import type { SearchPlan } from '../plan.ts';
import type { Books, Findings, Order, Planner, Purse } from '../planner.ts';
import type { Finished, Work } from './search-task.ts';

interface Hill extends Individual {
  hits: number;
}

export interface ClassicState {
  kind: 'classic';
  archipelago: Archipelago;
  /** The budget that has been shared out so far. */
  allotted: number;
  /** The evaluations held back for telling hills apart. */
  reserve: number;
  /** Best first. */
  hills: Hill[];
  /** The samples of the merge in flight; those with 0 hits are new. */
  merging: Hill[] | null;
  /** The islands' evaluations when the last merge began. */
  mergedAt: number;
}

const RESERVE_SHARE = 0.15;
const PROBES_PER_SAMPLE = 6;
const MOST_SAMPLES = 2000;
const MOST_MERGES = 16;
/** Unrefined peaks are rough, so by default they are global within this share of the fitness scale. */
const TOLERANCE = 2e-3;

export function createClassicState(plan: SearchPlan): ClassicState {
  const lives = plan.islands.map((settings) => ({ settings, quota: 0 }));
  const archipelago = foundArchipelago(plan.seed, 0, lives);
  const allotted = Math.min(plan.starts.length, plan.budget);
  return { kind: 'classic', archipelago, allotted, reserve: 0, hills: [], merging: null, mergedAt: 0 };
}

/** The classic island model: the same populations evolve for the whole budget, and are merged into hills now and then. */
export class ClassicPlanner implements Planner<Work, Finished> {
  private readonly mergeCost: number;

  constructor(
    private readonly books: Books,
    private readonly state: ClassicState,
  ) {
    const individuals = books.plan.islands.reduce((sum, { population }) => sum + population, 0);
    this.mergeCost = PROBES_PER_SAMPLE * Math.min(2 * individuals, MOST_SAMPLES);
    if (books.plan.budget > state.allotted) this.allot(books.plan.budget - state.allotted);
  }

  startFrom(starts: Individual[]): void {
    dealStarts(this.state.archipelago, starts);
  }

  next(purse: Purse): Order<Work> | undefined {
    const { state, books } = this;
    const stopping = books.ledger.targetAt !== null;
    const last = stopping ? purse.idle : hasEnded(state.archipelago);
    return this.nextMerge(purse, last) ?? (stopping ? undefined : nextEpoch(state.archipelago, books, purse));
  }

  merge(finished: Finished, evaluations: number): void {
    if (finished.kind === 'epoch') mergeEpoch(this.state.archipelago, this.books, finished, evaluations);
    else if (finished.kind === 'merge') this.keepHills(finished.output, evaluations);
  }

  findings(): Findings {
    const { plan, ledger } = this.books;
    const { best } = ledger;
    if (!best || !isFeasible(best.fitness)) return { peaks: [], unfinished: 0, runnerUp: null };
    let { hills } = this.state;
    if (!(hills[0]?.fitness >= best.fitness)) {
      // The best came after the last merge, so it stands in for a hill close by.
      const close = nearest(hills, best.point, 1).find(({ point }) => distance(point, best.point) < 0.05);
      hills = [{ ...(close ?? { ...best, hits: 1 }), point: best.point, fitness: best.fitness }].concat(
        hills.filter((hill) => hill !== close),
      );
    }
    const bar = best.fitness - (plan.tolerance ?? TOLERANCE * fitnessScale(ledger) + roundingNoise(best.fitness));
    return {
      peaks: hills.map((hill) => ({ ...hill, global: hill.fitness >= bar, converged: false })),
      unfinished: 0,
      runnerUp: hills.find(({ fitness }) => fitness < bar)?.fitness ?? null,
    };
  }

  /** Shares out new budget so that all islands live the same number of generations. */
  private allot(budget: number): void {
    const { state } = this;
    const { archipelago } = state;
    const { islands } = archipelago;
    const reserve =
      this.books.plan.goal === 'best' ? 0 : Math.min(RESERVE_SHARE * budget, MOST_MERGES * this.mergeCost);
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
      const lived = state.allotted > this.books.plan.starts.length ? settings.life : 0;
      if (island.quota === 0 && founding[i] + breeding[i] > 0) archipelago.waiting.push(i);
      island.quota += founding[i] + breeding[i];
      island.settings = { ...settings, life: lived + Math.ceil(breeding[i] / (2 * settings.pairs)) };
    });
    state.reserve += Math.floor(reserve);
    state.allotted += budget;
  }

  /** Merges come at doubling, then even, intervals. Each may use a part of the reserve that leaves enough for the last. */
  private nextMerge(purse: Purse, last: boolean): Order<Work> | undefined {
    const { state } = this;
    const { plan, ledger } = this.books;
    if (plan.goal === 'best' || state.merging) return undefined;
    const spent = ledger.evaluations;
    const interval = Math.max(2 * this.mergeCost, Math.min(state.mergedAt, plan.budget / 8));
    if (last ? spent === state.mergedAt : spent < state.mergedAt + interval) return undefined;
    const spare = last ? state.reserve : Math.min(this.mergeCost, Math.floor((state.reserve - this.mergeCost / 2) / 3));
    const allowance = Math.min(spare, purse.free);
    if (!last && allowance < this.mergeCost / 8) return undefined;
    state.mergedAt = spent;
    const samples = this.candidates();
    if (samples.length === 0) return undefined;
    state.merging = samples;
    const work = { kind: 'merge' as const, samples: samples.map(({ point, fitness }) => ({ point, fitness })) };
    return { work, allowance: Math.max(allowance, 0), island: -1 };
  }

  /** The known hills, and the best individual in each small cell of the box. */
  private candidates(): Hill[] {
    const { plan, ledger } = this.books;
    const cells = new Set<string>();
    const newcomers = [...inhabitants(this.state.archipelago), ...(ledger.best ? [ledger.best] : [])]
      .filter(({ fitness }) => isFeasible(fitness))
      .sort(byFitness)
      .map((individual) => ({ ...individual, point: snap(individual.point, plan.levels), hits: 0 }))
      .filter(({ point }) => {
        const cell = point.map((u) => levelOf(u, point.length === 1 ? 1024 : 128)).join();
        return !cells.has(cell) && cells.add(cell);
      });
    return [...this.state.hills, ...newcomers].sort(byFitness).slice(0, this.mergeCost / PROBES_PER_SAMPLE);
  }

  /** A hill stands at its best member, and is credited to its earliest. */
  private keepHills(tops: number[], evaluations: number): void {
    const { state } = this;
    const samples = state.merging ?? [];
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
    state.hills = [...hills.values()].map(({ point, fitness, island, evaluation, hits }) => {
      return { point, fitness, island, evaluation, hits };
    });
    state.merging = null;
    state.reserve -= evaluations;
    state.mergedAt += evaluations;
  }
}
