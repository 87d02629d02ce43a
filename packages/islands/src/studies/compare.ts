import { a12, friedman, holm, power, signedRank } from '@skerry/core';
import type { Comparison, Measure, Ranking } from '../common/study-types.ts';
import { MEASURES, type Scores, scoresOf, wordsFor } from './measures.ts';
import type { Records } from './records.ts';

function pText(p: number): string {
  return p < 1e-4 ? 'p < 0.0001' : `p = ${Number(p.toPrecision(2))}`;
}

/** The arms' scores on the seeds that all of them have finished. */
function paired(arms: Scores): number[][] {
  const complete = arms[0].map((_, seed) => arms.every((scores) => scores[seed] !== undefined));
  return arms.map((scores) => scores.filter((score, seed): score is number => complete[seed]));
}

export function compareArms(records: Records): { comparisons: Comparison[]; rankings: Ranking[] } {
  const { problems, arms, alpha } = records.design;
  if (arms.length < 2) return { comparisons: [], rankings: [] };
  const measured = problems.map((_, problem) => scoresOf(records, problem));
  const pairs = arms.flatMap((_, a) => arms.slice(a + 1).map((_, k) => [a, a + 1 + k]));
  const tests = measured.flatMap((measures, problem) =>
    [...measures].flatMap(([measure, scores]) =>
      pairs.flatMap(([a, b]) => {
        const [first, second] = paired([scores[a], scores[b]]);
        if (first.length === 0) return [];
        const names = { problem: problems[problem].name, measure, a: arms[a], b: arms[b] };
        return [
          {
            ...names,
            words: wordsFor(measure, records, problem),
            seeds: first.length,
            ...signedRank(first, second),
            a12: a12(first, second),
          },
        ];
      }),
    ),
  );
  const adjusted = holm(tests.map(({ p }) => p));
  const comparisons = tests.map(({ sign, a12, words, ...test }, i): Comparison => {
    const { problem, a, b, seeds } = test;
    const winner = adjusted[i] > alpha ? null : sign > 0 ? a : b;
    const chance = winner === b ? 1 - a12 : a12;
    const figures = `${pText(adjusted[i])}, A12 = ${chance.toFixed(2)}`;
    const tooFewSeeds = tests.length * power(2, 1 - seeds) > alpha;
    const caveat = winner
      ? chance < 0.5 && ' It wins by more, but not more often.'
      : tooFewSeeds && ` ${seeds} seeds are too few to show one.`;
    const verdict = winner
      ? `On ${problem}, ${winner} ${words.wins} ${winner === a ? b : a} (${figures}).`
      : `On ${problem}, there is no clear difference in ${words.noun} between ${a} and ${b} (${figures}).`;
    return { ...test, pAdjusted: adjusted[i], a12, winner, tooFewSeeds, verdict: verdict + (caveat || '') };
  });
  return { comparisons, rankings: rank(measured, arms, alpha) };
}

/** Each problem ranks the arms by their mean rank over its seeds, which no outlier or failed run can sway. */
function rank(measured: Map<Measure, Scores>[], arms: readonly string[], alpha: number): Ranking[] {
  const tests = (Object.keys(MEASURES) as Measure[]).flatMap((measure) => {
    const blocks = measured.flatMap((measures) => {
      const scores = paired(measures.get(measure) ?? [[]]);
      if (scores[0].length === 0) return [];
      return [friedman(scores[0].map((_, seed) => scores.map((arm) => arm[seed]))).meanRanks.map((rank) => -rank)];
    });
    return blocks.length < 2 ? [] : [{ measure, problems: blocks.length, ...friedman(blocks) }];
  });
  const adjusted = holm(tests.map(({ p }) => p));
  return tests.map(({ measure, problems, meanRanks: ranks, p }, i) => {
    const meanRanks = arms.map((arm, j) => ({ arm, rank: ranks[j] })).sort((a, b) => a.rank - b.rank);
    // The chi-squared approximation is too eager with few problems: no p can be below the chance of full agreement.
    const orders = arms.reduce((product, _, j) => product * (j + 1), 1);
    const clear = adjusted[i] <= alpha && power(orders, 1 - problems) <= alpha;
    const finding = clear
      ? `the arms differ in ${MEASURES[measure].noun}, and ${meanRanks[0].arm} ranks first`
      : `there is no clear difference in ${MEASURES[measure].noun}`;
    return {
      measure,
      problems,
      meanRanks,
      p,
      pAdjusted: adjusted[i],
      verdict: `Across ${problems} problems, ${finding} (Friedman, ${pText(adjusted[i])}).`,
    };
  });
}
