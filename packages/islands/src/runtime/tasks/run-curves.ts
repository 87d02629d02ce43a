import { isFeasible } from '@skerry/core';
import type { SearchPlan } from '../../engine/plan.ts';
import type { Findings, FoundPeak } from '../../engine/planner.ts';
import type { Coordinator } from '../../engine/planning/coordinator.ts';
import { bestFitness } from '../../engine/totals.ts';

export const feasibleOrNull = (fitness: number): number | null => (isFeasible(fitness) ? fitness + 0 : null);

/** A run's best fitness at each mark, and when it first counted as a success. */
export class BestCurve {
  toTarget: number | null = null;
  evaluations = 0;
  private readonly curve: (number | null)[] = [];
  private best = -Infinity;

  constructor(
    private readonly plan: SearchPlan,
    private readonly marks: readonly number[],
    private readonly success: number,
  ) {
    if (!plan.noisy) for (const { fitness } of plan.known?.samples ?? []) this.offer(fitness);
  }

  addBatch(fitness: Float64Array, count: number): void {
    const { curve, marks } = this;
    // One value of a noisy objective says little, and the best of many is biased.
    const trusted = !this.plan.noisy;
    for (let row = 0; row < count; row++) {
      this.evaluations++;
      if (trusted && fitness[row] > this.best) this.offer(fitness[row]);
      if (curve.length < marks.length && this.evaluations === marks[curve.length])
        curve.push(feasibleOrNull(this.best));
    }
  }

  /** With noise the search's own best is a mean, which more samples can lower again. */
  addMerge({ state: { totals } }: Coordinator): void {
    if (!this.plan.noisy) return;
    this.best = bestFitness(totals);
    if (totals.evaluations === this.marks[this.curve.length - 1])
      this.curve[this.curve.length - 1] = feasibleOrNull(this.best);
    if (this.plan.target < Infinity) this.toTarget = totals.targetAt;
    else this.toTarget = this.best >= this.success ? (this.toTarget ?? totals.evaluations) : null;
  }

  /** From the run's end on, the curve holds its result. */
  finish(fitness: number): (number | null)[] {
    return this.marks.map((mark, i) => (mark < this.evaluations ? this.curve[i] : feasibleOrNull(fitness)));
  }

  private offer(fitness: number): void {
    this.best = Math.max(this.best, fitness);
    if (fitness >= this.success) this.toTarget ??= this.evaluations;
  }
}

interface Glance {
  /** The fitness of each peak that counted then, and of each global one. */
  all: number[];
  global: number[];
  optima: number | null;
}

/** A run's peaks at each mark. The search is asked at most once for each, whatever the number of its tasks. */
export class PeakCurves {
  private readonly glances: Glance[] = [];
  private latest: Glance = { all: [], global: [], optima: null };
  private unseen: Coordinator | undefined;

  constructor(
    private readonly plan: SearchPlan,
    private readonly marks: readonly number[],
    /** How many of the known optima some peaks amount to. Null if none are known. */
    private readonly optimaAmong: (peaks: FoundPeak[]) => number | null,
  ) {}

  addMerge(coordinator: Coordinator): void {
    this.unseen = coordinator;
  }

  /** Call it before the task that passed the marks is merged, so that no mark gets credit for later work. */
  pass(evaluations: number): void {
    const { glances, marks } = this;
    while (glances.length < marks.length && marks[glances.length] < evaluations) {
      if (this.unseen) this.latest = this.glanceAt(this.unseen.findings().peaks);
      this.unseen = undefined;
      glances.push(this.latest);
    }
  }

  /** `optima` is what the final peaks amount to. */
  finish({ peaks, runnerUp }: Findings, optima: number | null): { peakCurve: number[]; foundCurve: number[] } {
    const global = peaks.filter((peak) => peak.global);
    // Peaks that passed for global only until better ones turned up were no finds.
    const floor = runnerUp !== null && global.every(({ fitness }) => fitness > runnerUp) ? runnerUp : -Infinity;
    const standing = (values: number[]): number => values.filter((fitness) => fitness > floor).length;
    const listsLower = this.plan.goal === 'landscape' || !this.plan.refine;
    const curveOf = (count: (glance: Glance) => number, last: number): number[] =>
      this.marks.map((_, i) => (i < this.glances.length ? count(this.glances[i]) : last));
    return {
      peakCurve: curveOf(({ all }) => (listsLower ? all.length : standing(all)), peaks.length),
      foundCurve: curveOf((glance) => glance.optima ?? standing(glance.global), optima ?? global.length),
    };
  }

  private glanceAt(peaks: FoundPeak[]): Glance {
    // Early on, a refining search lists every hill in sight. Without refinement nothing converges.
    const counted = this.plan.refine ? peaks.filter(({ converged }) => converged) : peaks;
    return {
      all: counted.map(({ fitness }) => fitness),
      global: counted.filter(({ global }) => global).map(({ fitness }) => fitness),
      optima: this.optimaAmong(peaks),
    };
  }
}
