import { valueOf } from '@skerry/core';
import type { StudyRun } from '../common/study-types.ts';
import { hasTarget, type RunRecord, type Scoring } from '../runtime/tasks/whole-run.ts';
import { cellOf, type Design, scoringOf, seedOf } from './design.ts';

export type KeptRun = Omit<RunRecord, 'islands' | 'curve'>;

/** The finished runs of a study, held compactly enough for a million of them. */
export class Records {
  readonly scorings: Scoring[];
  count = 0;
  evaluations = 0;
  /** For each cell and island, the sums of RunRecord's `islands`. They are whole numbers, so order cannot matter. */
  readonly islandTotals: number[][][];
  /** By cell, then by seed. */
  private readonly runs: (KeptRun | undefined)[][];
  private readonly curves: Float64Array[];

  constructor(readonly design: Design) {
    const { problems, cells, seeds, accuracy } = design;
    this.scorings = problems.map((problem) => scoringOf(problem, accuracy));
    this.runs = cells.map(() => new Array<KeptRun | undefined>(seeds).fill(undefined));
    this.curves = cells.map(({ problem }) => new Float64Array(seeds * this.scorings[problem].marks.length));
    this.islandTotals = cells.map(({ plan }) => plan.islands.map(() => [0, 0, 0, 0, 0]));
  }

  has(run: number): boolean {
    return this.at(run) !== undefined;
  }

  /** A run that is here already, or lies outside the design, is ignored. */
  add(run: number, { islands, curve, ...kept }: RunRecord): void {
    const { cells, seeds } = this.design;
    const [cell, seed] = [run % cells.length, Math.floor(run / cells.length)];
    if (seed >= seeds || this.has(run)) return;
    this.runs[cell][seed] = kept;
    curve.forEach((fitness, mark) => (this.curves[cell][mark * seeds + seed] = fitness ?? -Infinity));
    islands.forEach((counts, i) => counts.forEach((count, k) => (this.islandTotals[cell][i][k] += count)));
    this.count++;
    this.evaluations += kept.evaluations;
  }

  /** By seed, with gaps for the runs not finished. */
  ofCell(cell: number): readonly (KeptRun | undefined)[] {
    return this.runs[cell];
  }

  /** The finished runs' best fitness at one of the marks. */
  atMark(cell: number, mark: number): Float64Array {
    const { seeds } = this.design;
    return this.curves[cell].subarray(mark * seeds, (mark + 1) * seeds).filter((_, seed) => this.runs[cell][seed]);
  }

  /** By problem, then arm, then seed. */
  rows(): StudyRun[] {
    return this.runs.flatMap((runs, cell) => runs.flatMap((_, seed) => this.row(seed * this.runs.length + cell) ?? []));
  }

  row(run: number): StudyRun | undefined {
    const kept = this.at(run);
    if (!kept) return undefined;
    const { design } = this;
    const { problem, arm } = cellOf(design, run);
    const { name, direction } = design.problems[problem];
    return {
      problem: name,
      arm: design.arms[arm],
      seed: seedOf(design, run),
      best: kept.fitness === null ? null : valueOf(kept.fitness, direction),
      evaluations: kept.evaluations,
      peaks: kept.peaks,
      globalPeaks: kept.globalPeaks,
      peakRatio: kept.peakRatio,
      f1: kept.f1,
      success: hasTarget(this.scorings[problem]) ? kept.toTarget !== null : null,
      evaluationsToTarget: kept.toTarget,
      undefinedPoints: kept.undefinedPoints,
    };
  }

  private at(run: number): KeptRun | undefined {
    return this.runs[run % this.runs.length][Math.floor(run / this.runs.length)];
  }
}
