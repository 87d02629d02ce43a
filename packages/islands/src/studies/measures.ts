import { roundingNoise } from '@skerry/core';
import type { Measure } from '../common/study-types.ts';
import { PARTS } from '../runtime/tasks/whole-run.ts';
import type { Cell, Design } from './design.ts';
import type { Records } from './records.ts';
import type { KeptRun } from './sample.ts';

/** For each arm, a score for each seed, where higher is better; undefined for a run that is not finished, or lacks it. */
export type Scores = (number | undefined)[][];
/** The scores of one problem. */
export type Measured = Map<Measure, Scores>;

export const MEASURES: Record<Measure, { noun: string; wins: string }> = {
  best: { noun: 'the best value', wins: 'reaches better values than' },
  peaks: { noun: 'peaks found', wins: 'finds more peaks than' },
  evaluationsToTarget: { noun: 'evaluations to the target', wins: 'reaches the target sooner or more often than' },
  peakArea: { noun: 'peaks found along the budget', wins: 'holds more peaks along the budget than' },
};
export const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];

const KNOWN_OPTIMA = { noun: 'the peak ratio', wins: 'finds more of the known optima than' };

const mapsLandscape = (cells: readonly Cell[]): boolean => cells.every(({ plan }) => plan.goal === 'landscape');
/** An arm has one goal on all problems. */
const firstCells = ({ cells, arms }: Design): Cell[] => cells.slice(0, arms.length);

/** Which peaks tell a problem's runs apart: all, those at known optima, global ones, or none if there is only one to find. */
export function countedPeaks(design: Design, problem: number): 'all' | 'known' | 'global' | undefined {
  const cells = firstCells(design);
  const count = design.problems[problem].optima?.count;
  if (mapsLandscape(cells)) return 'all';
  if (count === 1 || cells.every(({ plan }) => plan.goal === 'best')) return undefined;
  return count ? 'known' : 'global';
}

export function wordsFor(measure: Measure, { design }: Records, problem: number): (typeof MEASURES)[Measure] {
  return measure === 'peaks' && countedPeaks(design, problem) === 'known' ? KNOWN_OPTIMA : MEASURES[measure];
}

/** The measures that make sense for a problem, for the study's own arms. */
export function scoresOf(records: Records, problem: number): Measured {
  const runs = records.samples[problem].filter(({ cell }) => cell).map(({ runs }) => runs);
  return scoresAmong(records, problem, runs);
}

/** The same for all arms. Imported runs have no places to score, so here every run's peaks are the number that it reports. */
export function scoresWithImported(records: Records, problem: number): Measured {
  const runs = records.arms.map((_, i) => records.samples[problem].find(({ arm }) => arm === i)?.runs ?? []);
  return scoresAmong(records, problem, runs, true);
}

export function scoresAmong(
  { design, scorings }: Records,
  problem: number,
  arms: readonly (readonly (KeptRun | undefined)[])[],
  asReported = false,
): Measured {
  const scored = (score: (run: KeptRun) => number | undefined): Scores =>
    arms.map((runs) => runs.map((run) => run && score(run)));
  const { success, optima } = scorings[problem];

  // Among runs that all solved the problem, the last digits would otherwise pick a winner.
  let top: KeptRun | undefined;
  let best = -Infinity;
  for (const run of arms.flat()) {
    best = Math.max(best, run?.fitness ?? -Infinity);
    // An imported run has no scale.
    if (run?.scale && (run.fitness ?? -Infinity) > (top?.fitness ?? -Infinity)) top = run;
  }
  if (best === -Infinity) best = 0;
  const ceiling =
    success < Infinity ? success : best - (design.accuracy ?? 1e-12 * (top?.scale ?? 0) + roundingNoise(best));
  const measures: Measured = new Map([['best', scored(({ fitness }) => Math.min(fitness ?? -Infinity, ceiling))]]);

  const counted = countedPeaks(design, problem);
  const all = counted === 'all' || asReported;
  if (counted) {
    // Whole numbers, so that equal differences are exact ties. CEC 2013 counts in fifths of an optimum, one for each
    // accuracy. A robust ratio can be anything, so it loses only what may be rounding.
    const steps = (optima?.robust ? 1e9 : 5) * (optima?.count ?? 0);
    measures.set(
      'peaks',
      scored(({ peaks, peakRatio, globalPeaks }) => {
        if (all) return Number.isNaN(peaks) ? undefined : peaks;
        return peakRatio === null ? globalPeaks : Math.round(peakRatio * steps);
      }),
    );
  }
  if (arms.some((runs) => runs.some((run) => typeof run?.toTarget === 'number')))
    measures.set(
      'evaluationsToTarget',
      // Without its peaks, a run cannot be said to have missed a number of them.
      scored(({ toTarget, peaks }) =>
        scorings[problem].byPeaks && Number.isNaN(peaks) ? undefined : -(toTarget ?? Infinity),
      ),
    );
  if (counted) {
    // Whole numbers again, for exact ties.
    const unit = 2 * PARTS * design.problems[problem].budget;
    measures.set(
      'peakArea',
      scored((run) => {
        const area = all ? run.peakArea : run.foundArea;
        return area && Math.round(area * unit);
      }),
    );
  }
  return measures;
}

/** For each seed that all the arms have finished, their scores. */
export function blocksOf(arms: Scores): Map<number, number[]> {
  const blocks = new Map<number, number[]>();
  arms[0].forEach((_, seed) => {
    const block = arms.map((scores) => scores[seed]);
    if (block.every((score) => score !== undefined)) blocks.set(seed, block);
  });
  return blocks;
}

export const finished = (scores: Scores[number]): number[] => scores.filter((score) => score !== undefined);
