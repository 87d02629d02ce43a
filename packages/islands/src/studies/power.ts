import { leastRankSumP, power } from '@skerry/core';
import { withCommas } from '../common/with-commas.ts';
import { hasTarget } from '../runtime/tasks/whole-run.ts';
import { pairsOf } from './compare.ts';
import { gridOf } from './factors.ts';
import { countedPeaks } from './measures.ts';
import type { Records } from './records.ts';

/** The fewest seeds with which an arm that wins on all of them is a clear winner, among so many comparisons. */
export function seedsNeeded(comparisons: number, alpha: number): number {
  let seeds = 1;
  while (comparisons * power(2, 1 - seeds) > alpha) seeds++;
  return seeds;
}

/** Says so if no outcome of the study's seeds could be a clear difference between two arms. */
export function powerWarning({ design, arms, scorings, samples }: Records): string | undefined {
  const { seeds, alpha, config } = design;
  const pairs = pairsOf(arms, config.control);
  if (config.race || pairs.length === 0) return undefined;
  // The time to the target is compared only where some run reaches it.
  const sure = scorings.reduce((sum, _, problem) => sum + (countedPeaks(design, problem) ? 3 : 1), 0);
  const measures = sure + scorings.filter(hasTarget).length;
  const imported = samples.flat().reduce((most, { cell, runs }) => Math.max(most, cell ? 0 : runs.length), 0);
  const anyPaired = pairs.some((pair) => pair.every((arm) => !arms[arm].imported));
  const least = (count: number): number => (anyPaired ? power(2, 1 - count) : leastRankSumP(count, imported));
  const most = pairs.length * measures;
  if (most * least(seeds) <= alpha) return undefined;

  let enough = seeds;
  while (most * least(enough) > alpha && enough < 1e4) enough++;
  const verb = pairs.length * sure * least(seeds) > alpha ? 'cannot show' : 'may be too few to show';
  const count = `${sure < measures ? 'up to ' : ''}${withCommas(most)} comparison${most === 1 ? '' : 's'}`;
  const withControl = seedsNeeded((arms.length - 1) * measures, alpha);
  return (
    `${seeds} seed${seeds === 1 ? '' : 's'} ${verb} any difference between two arms on one problem, among ${count} at the level ${alpha}. ` +
    `That takes at least ${enough} seeds${anyPaired && withControl < enough ? `, or ${withControl} with --control` : ''}.` +
    ((gridOf(arms)?.factors.length ?? 0) > 1 ? ' The effects of the factors may show with fewer.' : '')
  );
}
