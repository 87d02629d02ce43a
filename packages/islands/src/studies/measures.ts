import { roundingNoise } from '@skerry/core';
import type { Measure } from '../common/study-types.ts';
import { PARTS } from '../runtime/tasks/whole-run.ts';
import type { Cell } from './design.ts';
import type { KeptRun, Records } from './records.ts';

/** For each arm, a score for each seed, where higher is better; undefined for a run that is not finished, or lacks it. */
export type Scores = (number | undefined)[][];

export const MEASURES: Record<Measure, { noun: string; wins: string }> = {
  best: { noun: 'the best value', wins: 'reaches better values than' },
  peaks: { noun: 'peaks found', wins: 'finds more peaks than' },
  evaluationsToTarget: { noun: 'evaluations to the target', wins: 'reaches the target sooner or more often than' },
  peakArea: { noun: 'peaks found along the budget', wins: 'holds more peaks along the budget than' },
};

const KNOWN_OPTIMA = { noun: 'the peak ratio', wins: 'finds more of the known optima than' };

const mapsLandscape = (cells: readonly Cell[]): boolean => cells.every(({ plan }) => plan.goal === 'landscape');

/** Where the optima are known, only peaks that match them count. */
export function wordsFor(measure: Measure, { design }: Records, problem: number): (typeof MEASURES)[Measure] {
  return measure === 'peaks' && !mapsLandscape(design.cells) && design.problems[problem].optima?.count
    ? KNOWN_OPTIMA
    : MEASURES[measure];
}

/** The measures that make sense for a problem. */
export function scoresOf(records: Records, problem: number): Map<Measure, Scores> {
  const { design } = records;
  const cells = design.cells.flatMap((cell, index) =>
    cell.problem === problem ? [{ ...cell, runs: records.ofCell(index) }] : [],
  );
  const scored = (score: (run: KeptRun) => number | undefined): Scores =>
    cells.map(({ runs }) => runs.map((run) => run && score(run)));
  const { success, optima } = records.scorings[problem];

  // Among runs that all solved the problem, the last digits would otherwise pick a winner.
  let top: KeptRun | undefined;
  for (const run of cells.flatMap(({ runs }) => runs))
    if ((run?.fitness ?? -Infinity) > (top?.fitness ?? -Infinity)) top = run;
  const best = top?.fitness ?? 0;
  const ceiling =
    success < Infinity ? success : best - (design.accuracy ?? 1e-12 * (top?.scale ?? 0) + roundingNoise(best));
  const measures = new Map<Measure, Scores>([
    ['best', scored(({ fitness }) => Math.min(fitness ?? -Infinity, ceiling))],
  ]);

  if (mapsLandscape(cells))
    measures.set(
      'peaks',
      scored(({ peaks }) => peaks),
    );
  else if (cells.some(({ plan }) => plan.goal !== 'best') && optima?.count !== 1) {
    // Whole numbers, so that equal differences are exact ties. CEC 2013 counts in fifths of an optimum, one for each
    // accuracy. A robust ratio can be anything, so it loses only what may be rounding.
    const steps = (optima?.robust ? 1e9 : 5) * (optima?.count ?? 0);
    measures.set(
      'peaks',
      scored(({ peakRatio, globalPeaks }) => (peakRatio === null ? globalPeaks : Math.round(peakRatio * steps))),
    );
  }
  if (cells.some(({ runs }) => runs.some((run) => typeof run?.toTarget === 'number')))
    measures.set(
      'evaluationsToTarget',
      scored(({ toTarget }) => -(toTarget ?? Infinity)),
    );
  if (measures.has('peaks')) {
    const landscape = mapsLandscape(cells);
    // Whole numbers again, for exact ties.
    const unit = 2 * PARTS * design.problems[problem].budget;
    measures.set(
      'peakArea',
      scored((run) => {
        const area = landscape ? run.peakArea : run.foundArea;
        return area && Math.round(area * unit);
      }),
    );
  }
  return measures;
}
