import { holm, signedRank } from '@skerry/core';
import type { Measure } from '../../common/study-types.ts';
import { scoresOf } from '../../studies/measures.ts';
import type { Records } from '../../studies/records.ts';
import { type ExperimentName, SWITCHING } from './experiments.ts';

export interface Claim {
  experiment: string;
  claim: string;
  borneOut: boolean;
  evidence: string;
}

/** One arm against another on one problem: 1 if clearly better, −1 if clearly worse, else 0. */
interface Duel {
  problem: string;
  arm: string;
  rival: string;
  outcome: number;
  /** True if the two scored the same in every run. */
  tied: boolean;
}

type Scorer = (records: Records, problem: number) => (number | undefined)[][] | undefined;

const by =
  (measure: Measure): Scorer =>
  (records, problem) =>
    scoresOf(records, problem).get(measure);

/** How close the population's mean (0) or worst (1) has come to its best. */
const byCloseness =
  (which: 0 | 1): Scorer =>
  (records, problem) =>
    records.design.cells.flatMap((cell, i) =>
      cell.problem === problem ? [records.ofCell(i).map((run) => -(run?.lag?.[which] ?? Infinity))] : [],
    );

/** Holm's correction covers the duels of one claim. */
function duels(records: Records, scorer: Scorer, pairs: [string, string][]): Duel[] {
  const { problems, arms, alpha } = records.design;
  const tests = problems.flatMap(({ name }, problem) => {
    const scores = scorer(records, problem) ?? [];
    const of = (arm: string): number[] => scores[arms.indexOf(arm)].map((score) => score ?? -Infinity);
    return pairs.map(([arm, rival]) => {
      const [own, other] = [of(arm), of(rival)];
      return {
        problem: name,
        arm,
        rival,
        tied: own.every((score, i) => score === other[i]),
        ...signedRank(own, other),
      };
    });
  });
  const adjusted = holm(tests.map(({ p }) => p));
  return tests.map((test, i) => ({ ...test, outcome: adjusted[i] <= alpha ? test.sign : 0 }));
}

function evidenceOf(all: Duel[]): string {
  const listed = (outcome: number, word: string): string => {
    const chosen = all.filter((duel) => duel.outcome === outcome);
    const details = chosen.map(({ problem, arm, rival }) => `${arm} against ${rival} on ${problem}`).join('; ');
    return `${word} in ${chosen.length}${chosen.length > 0 && chosen.length <= 4 && chosen.length < all.length ? ` (${details})` : ''}`;
  };
  const ties = all.filter(({ tied }) => tied).length;
  const ceiling = ties > 0 ? ` In ${ties}, both arms scored the same in every run.` : '';
  return `Of ${all.length} comparisons, ${listed(1, 'clearly better')}, ${listed(-1, 'clearly worse')}.${ceiling}`;
}

const won = ({ outcome }: Duel): boolean => outcome > 0;
const lost = ({ outcome }: Duel): boolean => outcome < 0;
const onEachProblem = (all: Duel[], holds: (own: Duel[]) => boolean): boolean =>
  all.every(({ problem }) => holds(all.filter((duel) => duel.problem === problem)));

/** The paper's claims for one experiment, each judged by a rule that is fixed here and stated in docs/paper.md. */
export function claimsOf(experiment: ExperimentName, records: Records): Claim[] {
  const judge = (claim: string, scorer: Scorer, pairs: [string, string][], holds: (all: Duel[]) => boolean): Claim => {
    const all = duels(records, scorer, pairs);
    return { experiment, claim, borneOut: holds(all), evidence: evidenceOf(all) };
  };
  const mostly = (all: Duel[]): boolean => all.filter(won).length > all.length / 2 && !all.some(lost);
  switch (experiment) {
    case 'table1':
      return [];
    case 'gene-length':
      return [
        judge(
          'Little is gained past 6 bits.',
          by('best'),
          [
            ['bits=8', 'bits=6'],
            ['bits=16', 'bits=6'],
          ],
          (all) => !all.some(won),
        ),
        judge('Longer genes make the mean value converge sooner.', byCloseness(0), [['bits=16', 'bits=4']], mostly),
        judge('Longer genes make the worst value converge sooner.', byCloseness(1), [['bits=16', 'bits=4']], mostly),
      ];
    case 'crossover': {
      const pairs = ['one-point', 'two-point'].map((kind): [string, string] => [
        'crossover=random',
        `crossover=${kind}`,
      ]);
      return [
        judge('A random choice of crossover is never the worst.', by('best'), pairs, (all) =>
          onEachProblem(all, (own) => !own.every(lost)),
        ),
      ];
    }
    case 'kinship': {
      const pairs = ['inbreeding', 'outbreeding'].map((pairing): [string, string] => [
        `${pairing}/elite distance=hamming`,
        `${pairing}/elite distance=euclidean`,
      ]);
      return [
        judge('Genotypic distance beats phenotypic on every problem.', by('best'), pairs, (all) =>
          onEachProblem(all, (own) => own.some(won) && !own.some(lost)),
        ),
      ];
    }
    case 'four-peaks': {
      const pairs = records.design.arms
        .filter((arm) => arm !== SWITCHING)
        .map((arm): [string, string] => [SWITCHING, arm]);
      return [
        judge('Outbreeding, then inbreeding, finds the four peaks best.', by('peaks'), pairs, (all) => all.every(won)),
      ];
    }
  }
}
