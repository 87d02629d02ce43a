import { type FactorEffect, MEASURES, type Measure, type Standing, type StudyResult } from '@skerry/islands';
import { armDigits } from './digits.ts';
import { abridged, counted, listed, percent, real, shortened, whole } from './format.ts';
import type { LabelOf } from './study-labels.ts';
import { type Column, type Table, tableOf } from './table.ts';

/** What a study of many arms has found, in a few sentences and two tables. */

const SHORT_NOUNS: Record<Measure, string> = {
  best: 'best value',
  peaks: 'peaks',
  evaluationsToTarget: 'time to target',
  peakArea: 'peak area',
};

export const RANK_TITLES: Record<Measure, string> = {
  best: 'value rank',
  peaks: 'peaks rank',
  evaluationsToTarget: 'time rank',
  peakArea: 'area rank',
};

export const FACTOR_NOTE =
  "A factor's share is of the variance of the arms' ranks on each problem and seed; a:b is the interaction of two. " +
  "The p-values carry Holm's correction over all effects.";

export const RACE_NOTE =
  'A race picks its runs by their results, so it gives no p-values, and the means of its arms rest on different seeds. ' +
  'To test the arms, finish the full study with skerry resume DIR --no-race.';

export const alphaOf = ({ config }: StudyResult): number => config.alpha ?? 0.05;
export const pCell = (p: number): string => (p < 1e-4 ? '<0.0001' : real(p, 2));
const shareText = (share: number): string => (share < 0.005 ? '<1%' : percent(share));

function factorSentence(effects: readonly FactorEffect[], alpha: number): string {
  const { noun } = MEASURES[effects[0].measure];
  const [first, ...others] = effects.filter(({ pAdjusted }) => pAdjusted <= alpha);
  if (!first) return `For ${noun}, no factor makes a clear difference.`;
  const idle = effects.filter(({ factor, pAdjusted }) => pAdjusted > alpha && !factor.includes(':'));
  const next = others.map(({ factor, share }) => `${factor} (${shareText(share)})`);
  const names = idle.map(({ factor }) => factor);
  return (
    `For ${noun}, ${first.factor} matters${effects.length > 1 ? ' most' : ''} (${shareText(first.share)} of the variance in ranks)` +
    `${next.length > 0 ? `, then ${listed(next, 4)}` : ''}.${idle.length > 0 ? ` No clear effect: ${listed(names, 4)}.` : ''}`
  );
}

function standingSentence({ measure, meanRanks, clear, criticalDifference }: Standing, labelOf: LabelOf): string {
  const { noun } = MEASURES[measure];
  const [first] = meanRanks;
  const arms = counted(meanRanks.length, 'arm');
  if (first.rank === meanRanks[meanRanks.length - 1].rank) return `By ${noun}, all ${arms} tie.`;
  const tied = meanRanks.filter(({ rank }) => rank === first.rank).length - 1;
  const place = `By ${noun}, ${labelOf(first.arm)} ranks first of ${arms}${tied > 0 ? `, with ${counted(tied, 'other')}` : ''}`;
  if (criticalDifference === null) return `${place}, but imported arms are tested only in pairs.`;
  const beaten = clear ? meanRanks.filter(({ rank }) => rank - first.rank > criticalDifference).length : 0;
  const which = beaten === meanRanks.length - 1 ? 'all the others' : whole(beaten);
  return `${place}, ${beaten > 0 ? `and is clearly ahead of ${which}` : 'but is not clearly ahead of any'}.`;
}

function raceSentences({ race, runs, stoppedBy }: StudyResult, labelOf: LabelOf): string[] {
  if (!race) return [];
  const { survivors, dropped, fullRuns } = race;
  const [first, ...others] = survivors.map(labelOf);
  const verb = stoppedBy === 'budget' ? 'wins the race' : 'leads the race so far';
  return [
    runs.length > 0 ? `${first} ${verb}.` : 'The race has no finished run.',
    ...(others.length > 0 && runs.length > 0 ? [`Not clearly worse, best first: ${listed(others, 5)}.`] : []),
    `It dropped ${whole(dropped.length)} of ${survivors.length + dropped.length} arms as clearly worse, with ` +
      `${whole(runs.length)} of the full study's ${whole(fullRuns)} runs (${percent(runs.length / fullRuns)}).`,
  ];
}

/** Empty for a study of two arms, whose comparisons are its answer. */
export function answerOf(result: StudyResult, labelOf: LabelOf): string[] {
  const { factors, standings } = result;
  const measures = [...new Set(factors.map(({ measure }) => measure))];
  const effectsOn = (measure: Measure): FactorEffect[] => factors.filter((effect) => effect.measure === measure);
  return [
    ...raceSentences(result, labelOf),
    ...(standings.length > 0 ? measures.map((measure) => factorSentence(effectsOn(measure), alphaOf(result))) : []),
    ...standings.map((standing) => standingSentence(standing, labelOf)),
  ];
}

/** The main effects, and with `all` the interactions. */
export function factorTable(result: StudyResult, all = false): Table {
  const isMain = ({ factor }: FactorEffect): boolean => !factor.includes(':');
  const shown = result.factors.filter((effect) => all || isMain(effect));
  const levelsOf = ({ levels }: FactorEffect): string => {
    const texts = levels.map(({ level, meanRank }) => `${abridged(level, 50)} ${meanRank.toFixed(1)}`);
    return (texts.length > 4 ? [texts[0], texts[1], '…', texts.at(-1)] : texts).join(', ');
  };
  return tableOf(shown, [
    ['measure', ({ measure }) => SHORT_NOUNS[measure], 'text'],
    ['factor', ({ factor }) => factor, 'text'],
    ['share', ({ share }) => `${(100 * share).toFixed(1)}%`],
    ['p', ({ pAdjusted }) => pCell(pAdjusted)],
    ['levels and their mean ranks, best first', (effect) => (isMain(effect) ? levelsOf(effect) : ''), 'text'],
  ]);
}

/** Best first. */
export function rankedArms({ arms, race, standings }: StudyResult): string[] {
  const order = race
    ? [...race.survivors, ...race.dropped.toReversed()]
    : standings.at(0)?.meanRanks.map(({ arm }) => arm);
  return [...new Set([...(order ?? []), ...arms.map(({ name }) => name)])];
}

/** A row for each arm, best first: its mean ranks, and its mean best value on the first few problems. */
export function standingTable(result: StudyResult, labelOf: LabelOf, mostProblems: number): Table {
  const { standings, summary, race } = result;
  const problems = [...new Set(summary.map(({ problem }) => problem))].slice(0, mostProblems);
  const means = problems.map((problem): Column<string> => {
    const rivals = summary.filter((row) => row.problem === problem);
    const meanOf = (arm: string): string => {
      const row = rivals.find((rival) => rival.arm === arm);
      return real(row?.best?.mean, row && armDigits(row, rivals));
    };
    return [`mean on ${shortened(problem, 16)}`, meanOf];
  });
  const ranks = standings.map(({ measure, meanRanks }): Column<string> => [
    RANK_TITLES[measure],
    (arm) => meanRanks.find((entry) => entry.arm === arm)?.rank.toFixed(1) ?? real(null),
  ]);
  return tableOf(rankedArms(result), [
    ['arm', labelOf, 'text'],
    race !== undefined && ['race', (arm) => (race.dropped.includes(arm) ? 'dropped' : 'survives'), 'text'],
    race !== undefined && ['seeds', (arm) => whole(summary.find((row) => row.arm === arm)?.runs ?? 0)],
    ...ranks,
    ...means,
  ]);
}
