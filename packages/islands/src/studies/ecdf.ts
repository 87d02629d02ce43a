import { feasibleFitness } from '@skerry/core';
import type { Ecdf } from '../common/study-types.ts';
import type { Records } from './records.ts';
import type { Sample } from './sample.ts';

/** COCO's targets: errors from 1e2 down to 1e-8, five to a decade. */
const TARGETS = 51;
const PER_DECADE = 5;
const EASIEST = 100;
const MOST_POINTS = 48;

/** A problem's share of the pairs of a run and a target that are solved by each mark. */
function sharesOn({ design, samples }: Records, problem: number): (sample: Sample) => number[] {
  const { optima, direction } = design.problems[problem];
  let [best, worst] = [-Infinity, Infinity];
  for (const sample of optima ? [] : samples[problem]) {
    sample.marks.forEach((_, mark) => {
      for (const fitness of sample.atMark(mark)) {
        best = Math.max(best, fitness);
        if (fitness > -Infinity) worst = Math.min(worst, fitness);
      }
    });
  }
  // Without a known optimum there is no unit either, so the targets span what the runs have seen.
  const top = optima ? feasibleFitness(optima.value, direction) : best;
  const easiest = optima ? EASIEST : best - worst;
  const solved = (fitness: number): number => {
    if (fitness === -Infinity) return 0;
    if (fitness >= top) return TARGETS;
    return Math.max(0, Math.min(TARGETS, 1 + Math.floor(PER_DECADE * Math.log10(easiest / (top - fitness)) + 1e-9)));
  };
  return (sample) =>
    sample.marks.map((_, mark) => {
      const values = sample.atMark(mark);
      return values.reduce((sum, fitness) => sum + solved(fitness), 0) / (TARGETS * values.length);
    });
}

/** For each arm that has runs on every problem that any has. The problems weigh the same. */
export function ecdfOf(records: Records): Ecdf[] {
  const { design, arms, samples, scorings } = records;
  const hasRuns = ({ runs }: Sample): boolean => runs.some((run) => run !== undefined);
  const problems = samples.flatMap((own, problem) => {
    if (!own.some(hasRuns)) return [];
    const { length } = design.problems[problem].variables;
    const costs = scorings[problem].marks.map((mark) => mark / length);
    return [{ samples: own.filter(hasRuns), costs, sharesOf: sharesOn(records, problem) }];
  });
  const all = [...new Set(problems.flatMap(({ costs }) => costs))].sort((a, b) => a - b);
  const stride = Math.ceil(all.length / MOST_POINTS);
  const grid = all.filter((_, i) => (all.length - 1 - i) % stride === 0);
  return arms.flatMap(({ name }, arm) => {
    const curves = problems.flatMap(({ samples: own, costs, sharesOf }) =>
      own.filter((sample) => sample.arm === arm).map((sample) => ({ costs, shares: sharesOf(sample) })),
    );
    if (curves.length === 0 || curves.length < problems.length) return [];
    const shareBy = (cost: number): number =>
      curves.reduce((sum, { costs, shares }) => sum + (shares[costs.findLastIndex((own) => own <= cost)] ?? 0), 0);
    const points = grid.map((cost) => ({ evaluationsPerVariable: cost, share: shareBy(cost) / curves.length }));
    return [{ arm: name, points }];
  });
}
