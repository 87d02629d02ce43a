import { PARTS, type RunRecord } from '../runtime/tasks/whole-run.ts';
import type { Cell } from './design.ts';
import { peakAreaOf } from './peak-area.ts';

export interface KeptRun extends Omit<RunRecord, 'islands' | 'curve' | 'peakCurve' | 'foundCurve'> {
  /** Under `peakCurve` and `foundCurve`. Undefined for a record that has none. */
  peakArea: number | undefined;
  foundArea: number | undefined;
}

/** The finished runs of one arm on one problem, held compactly enough for a million of them. */
export class Sample {
  /** By seed, with gaps for the runs not finished. */
  readonly runs: (KeptRun | undefined)[];
  /** For each island, the sums of RunRecord's `islands`. They are whole numbers, so order cannot matter. */
  readonly islandTotals: number[][];
  /** For each mark, the sum of the peaks found, in PARTS. */
  readonly foundTotals: Float64Array;
  private readonly curves: Float64Array;
  private readonly peakCurves: Uint32Array;

  /** @param cell Undefined for runs that were imported. */
  constructor(
    readonly arm: number,
    readonly seeds: readonly string[],
    readonly marks: readonly number[],
    readonly cell?: Cell,
  ) {
    this.runs = new Array<KeptRun | undefined>(seeds.length).fill(undefined);
    this.curves = new Float64Array(seeds.length * marks.length);
    this.peakCurves = new Uint32Array(this.curves.length);
    this.foundTotals = new Float64Array(marks.length);
    this.islandTotals = cell?.plan.islands.map(() => [0, 0, 0, 0, 0]) ?? [];
  }

  set(seed: number, record: RunRecord): void {
    const { marks } = this;
    const { length } = this.seeds;
    const { islands, curve, peakCurve, foundCurve } = record;
    this.runs[seed] = {
      fitness: record.fitness,
      evaluations: record.evaluations,
      undefinedPoints: record.undefinedPoints,
      peaks: record.peaks,
      globalPeaks: record.globalPeaks,
      peakRatio: record.peakRatio,
      f1: record.f1,
      toTarget: record.toTarget,
      scale: record.scale,
      lag: record.lag,
      mismatch: record.mismatch,
      peakArea: peakCurve && peakAreaOf(peakCurve, marks),
      foundArea: foundCurve && peakAreaOf(foundCurve, marks),
    };
    peakCurve?.forEach((peaks, mark) => (this.peakCurves[mark * length + seed] = peaks));
    const found = this.cell?.plan.goal === 'landscape' ? peakCurve : foundCurve;
    found?.forEach((peaks, mark) => (this.foundTotals[mark] += Math.round(PARTS * peaks)));
    curve.forEach((fitness, mark) => (this.curves[mark * length + seed] = fitness ?? -Infinity));
    islands.forEach((counts, i) => counts.forEach((count, k) => (this.islandTotals[i][k] += count)));
  }

  /** The finished runs' best fitness at one of the marks. Do not change it. */
  atMark(mark: number): Float64Array {
    const { length } = this.seeds;
    const all = this.curves.subarray(mark * length, (mark + 1) * length);
    return this.runs.includes(undefined) ? all.filter((_, seed) => this.runs[seed]) : all;
  }

  fitnessAt(seed: number, mark: number): number {
    return this.curves[mark * this.seeds.length + seed];
  }

  /** Null where the run did not note them. */
  peaksAt(seed: number, mark: number): number | null {
    const run = this.runs[seed];
    if (!run || Number.isNaN(run.peaks)) return null;
    if (this.marks[mark] >= run.evaluations) return run.peaks;
    return run.peakArea === undefined ? null : this.peakCurves[mark * this.seeds.length + seed];
  }
}
