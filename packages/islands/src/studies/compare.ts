import { a12, holm, leastRankSumP, power, rankSum, signedRank } from '@skerry/core';
import type { Comparison, StudyArm } from '../common/study-types.ts';
import { finished, type Measured, MEASURES, type Scores, wordsFor } from './measures.ts';
import type { Records } from './records.ts';

export function pText(p: number): string {
  return p < 1e-4 ? 'p < 0.0001' : `p = ${Number(p.toPrecision(2))}`;
}

/** Every two arms, or each arm and then the control. */
export function pairsOf(arms: readonly StudyArm[], control: string | undefined): [number, number][] {
  const rival = arms.findIndex(({ name }) => name === control);
  if (rival >= 0) return arms.flatMap((_, a) => (a === rival ? [] : [[a, rival]]));
  return arms.flatMap((_, a) => arms.slice(a + 1).map((_, k): [number, number] => [a, a + 1 + k]));
}

/** Two arms' scores on the seeds that both have finished. */
function paired(a: Scores[number], b: Scores[number]): number[][] {
  const both = (_: unknown, seed: number): boolean => a[seed] !== undefined && b[seed] !== undefined;
  return [finished(a.filter(both)), finished(b.filter(both))];
}

/** `own` and `all` are each problem's scores, without and with the imported arms. */
export function compareArms(records: Records, own: readonly Measured[], all: readonly Measured[]): Comparison[] {
  const { arms, design } = records;
  const { problems, alpha, config } = design;
  const pairs = pairsOf(arms, config.control);
  const tests = all.flatMap((measures, problem) =>
    [...measures.keys()].flatMap((measure) =>
      pairs.flatMap(([a, b]) => {
        const apart = arms[a].imported ?? arms[b].imported ?? false;
        const scores = (apart ? measures : own[problem]).get(measure);
        if (!scores) return [];
        const [first, second] = apart ? [finished(scores[a]), finished(scores[b])] : paired(scores[a], scores[b]);
        const seeds = Math.min(first.length, second.length);
        if (seeds === 0) return [];
        return [
          {
            problem: problems[problem].name,
            measure,
            a: arms[a].name,
            b: arms[b].name,
            test: apart ? ('rank-sum' as const) : ('signed-rank' as const),
            words: apart ? MEASURES[measure] : wordsFor(measure, records, problem),
            seeds,
            least: apart ? leastRankSumP(first.length, second.length) : power(2, 1 - seeds),
            ...(apart ? rankSum : signedRank)(first, second),
            a12: a12(first, second),
          },
        ];
      }),
    ),
  );
  const adjusted = holm(tests.map(({ p }) => p));
  return tests.map(({ sign, a12, words, least, ...test }, i): Comparison => {
    const { problem, a, b, seeds } = test;
    const winner = adjusted[i] > alpha ? null : sign > 0 ? a : b;
    const chance = winner === b ? 1 - a12 : a12;
    const figures = `${test.test === 'rank-sum' ? 'rank-sum test, ' : ''}${pText(adjusted[i])}, A12 = ${chance.toFixed(2)}`;
    const tooFewSeeds = tests.length * least > alpha;
    const caveat = winner
      ? chance < 0.5 && ' It wins by more, but not more often.'
      : tooFewSeeds && ` ${seeds} seeds are too few to show one.`;
    const verdict = winner
      ? `On ${problem}, ${winner} ${words.wins} ${winner === a ? b : a} (${figures}).`
      : `On ${problem}, there is no clear difference in ${words.noun} between ${a} and ${b} (${figures}).`;
    return { ...test, pAdjusted: adjusted[i], a12, winner, tooFewSeeds, verdict: verdict + (caveat || '') };
  });
}
