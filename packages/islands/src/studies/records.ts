import { valueOf } from '@skerry/core';
import type { StudyRun, Trajectory } from '../common/study-types.ts';
import { hasTarget, PARTS, type RunRecord, type Scoring } from '../runtime/tasks/whole-run.ts';
import { cellOf, type Design, scoringOf, seedOf } from './design.ts';
import { type LoggedRecord, LogIndex } from './growth.ts';
import { peakAreaOf } from './peak-area.ts';

export interface KeptRun extends Omit<RunRecord, 'islands' | 'curve' | 'peakCurve' | 'foundCurve'> {
  /** Under `peakCurve` and `foundCurve`. Undefined for a record that has none. */
  peakArea: number | undefined;
  foundArea: number | undefined;
}

/** The finished runs of a study, held compactly enough for a million of them. */
export class Records {
  readonly scorings: Scoring[];
  count = 0;
  evaluations = 0;
  /** For each cell and island, the sums of RunRecord's `islands`. They are whole numbers, so order cannot matter. */
  readonly islandTotals: number[][][];
  /** For each cell and mark, the sum of the peaks found, in PARTS. */
  readonly foundTotals: Float64Array[];
  readonly index: LogIndex;
  /** By cell, then by seed. */
  private readonly runs: (KeptRun | undefined)[][];
  private readonly curves: Float64Array[];
  private readonly peakCurves: Uint32Array[];

  constructor(readonly design: Design) {
    const { problems, cells, seeds, accuracy } = design;
    this.scorings = problems.map((problem) => scoringOf(problem, accuracy));
    this.runs = cells.map(() => new Array<KeptRun | undefined>(seeds).fill(undefined));
    this.curves = cells.map(({ problem }) => new Float64Array(seeds * this.scorings[problem].marks.length));
    this.peakCurves = this.curves.map(({ length }) => new Uint32Array(length));
    this.foundTotals = cells.map(({ problem }) => new Float64Array(this.scorings[problem].marks.length));
    this.index = new LogIndex(design);
    this.islandTotals = cells.map(({ plan }) => plan.islands.map(() => [0, 0, 0, 0, 0]));
  }

  has(run: number): boolean {
    return this.at(run) !== undefined;
  }

  /** Takes a line of the study's log. One that is of no run of the design is ignored. */
  add(logged: number, record: LoggedRecord): void {
    const run = this.index.runOf(logged, record);
    if (run !== undefined) this.set(run, record);
  }

  /** A run that is here already is ignored. */
  set(run: number, record: RunRecord): void {
    if (this.has(run)) return;
    const { cells, seeds } = this.design;
    const [cell, seed] = [run % cells.length, Math.floor(run / cells.length)];
    const { marks } = this.scorings[cells[cell].problem];
    const { islands, curve, peakCurve, foundCurve } = record;
    const kept: KeptRun = {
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
    this.runs[cell][seed] = kept;
    peakCurve?.forEach((peaks, mark) => (this.peakCurves[cell][mark * seeds + seed] = peaks));
    const found = cells[cell].plan.goal === 'landscape' ? peakCurve : foundCurve;
    found?.forEach((peaks, mark) => (this.foundTotals[cell][mark] += Math.round(PARTS * peaks)));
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

  /** In the order of `rows`, and one at a time: together they would be twenty times as large. */
  *trajectories(): Generator<Trajectory> {
    const { cells, seeds, problems } = this.design;
    for (const [cell, { problem }] of cells.entries()) {
      for (const [seed, kept] of this.runs[cell].entries()) {
        const row = this.row(seed * cells.length + cell);
        if (!row || !kept) continue;
        const points: Trajectory['points'] = [];
        this.scorings[problem].marks.forEach((evaluations, mark) => {
          const fitness = this.curves[cell][mark * seeds + seed];
          if (evaluations >= row.evaluations || fitness === -Infinity) return;
          const peaks = kept.peakArea === undefined ? null : this.peakCurves[cell][mark * seeds + seed];
          points.push({ evaluations, best: valueOf(fitness, problems[problem].direction), peaks });
        });
        points.push({ evaluations: row.evaluations, best: row.best, peaks: row.peaks });
        yield { problem: row.problem, arm: row.arm, seed: row.seed, points };
      }
    }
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
