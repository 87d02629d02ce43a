import type { PaperResult, StudyResult, StudyRun } from '@skerry/islands';
import { shortened } from '../tables/format.ts';
import {
  agreement,
  claimText,
  mixTable,
  overallScores,
  studyFacts,
  successTable,
  table1,
  TEST_NOTE,
  valueTable,
  verdictsOf,
} from '../tables/study-tables.ts';
import { bullets, type Content, grid, markup, paragraph, section, tableHtml } from './html.ts';
import { commandBlock, configBlock, flagText, repeatSection } from './repeat.ts';
import { speedSection } from './run-page.ts';
import {
  atTarget,
  convergence,
  distributions,
  meanRanks,
  pairwiseMatrices,
  peakCounts,
  peaksFound,
} from './study-figures.ts';

const MOST_ARMS = 24;
/** Arms times problems that get plots. */
const MOST_PLOTTED = 160;
const MOST_ROWS = 1000;

type Findings = Pick<StudyResult, 'summary' | 'comparisons' | 'rankings'>;

function byProblem({ summary, comparisons }: Findings, runs: readonly StudyRun[]): Content {
  const problems = [...new Set(summary.map(({ problem }) => problem))];
  const armCount = new Set(summary.map(({ arm }) => arm)).size;
  const plotted = problems.slice(0, Math.min(40, MOST_PLOTTED / Math.min(armCount, MOST_ARMS)));
  const parts = plotted.map((problem) => {
    const own = <T extends { problem: string }>(items: readonly T[]): T[] =>
      items.filter((item) => item.problem === problem);
    const arms = own(summary).slice(0, MOST_ARMS);
    const figures = grid(
      distributions(arms, own(runs)),
      peakCounts(arms),
      peaksFound(arms),
      convergence(arms),
      atTarget(arms),
      pairwiseMatrices(arms, own(comparisons)),
    );
    return [markup`<h3>${shortened(problem, 200)}</h3>`, figures];
  });
  const cut = plotted.length < problems.length || armCount > MOST_ARMS;
  return [
    parts,
    cut && paragraph(`The plots stop at ${plotted.length} problems and ${MOST_ARMS} arms. summary.csv has them all.`),
  ];
}

export function studyPage(result: StudyResult, running = false): Content {
  const { comparisons, rankings } = result;
  // A result.json of an older release has none.
  const warnings = (result as Partial<StudyResult>).warnings ?? [];
  const summary = result.summary.slice(0, MOST_ROWS);
  return [
    paragraph(studyFacts(result, running)),
    section(
      'Verdicts',
      warnings.map(({ message }) => markup`<p class="warning"><strong>Warning:</strong> ${message}</p>`),
      bullets([
        ...rankings.map(({ verdict }) => verdict),
        ...verdictsOf(comparisons, result.config.alpha ?? 0.05, 30, 6),
      ]),
      comparisons.length > 0 && paragraph(TEST_NOTE),
      grid(rankings.map(meanRanks)),
    ),
    section('The best value of a run', tableHtml(valueTable(summary))),
    section(
      'Peaks, and evaluations to the target',
      tableHtml(successTable(summary)),
      overallScores(result.summary).map((text) => paragraph(text)),
    ),
    section('Each problem', byProblem(result, result.runs)),
    section('Inside the mixed arms, over all their runs', tableHtml(mixTable(summary.slice(0, MOST_PLOTTED), String))),
    speedSection(result.timing),
    repeatSection('study', result.config),
  ];
}

export function paperPage(result: PaperResult): Content {
  const { claims, experiments, seed, seeds } = result;
  const only = experiments.length < 5 ? experiments.map(({ name }) => ` --only ${name}`).join('') : '';
  const titleOf = (name: string): string =>
    name === 'table1' ? 'Table 1' : name[0].toUpperCase() + name.slice(1).replace('-', ' ');
  return [
    section(
      'Verdicts',
      bullets([...(result.table1.length > 0 ? [agreement(result)] : []), ...claims.map(claimText)]),
      paragraph(TEST_NOTE),
    ),
    experiments.map((experiment) =>
      section(
        titleOf(experiment.name),
        bullets(claims.filter((claim) => claim.experiment === experiment.name).map(claimText)),
        tableHtml(
          experiment.name === 'table1'
            ? table1(result)
            : (experiment.name === 'four-peaks' ? successTable : valueTable)(experiment.summary),
        ),
        grid(experiment.rankings.slice(0, 1).map(meanRanks)),
        byProblem(experiment, []),
      ),
    ),
    section(
      'Repeat it',
      commandBlock(`skerry paper ${flagText('seed', seed)} --seeds ${seeds}${only}`),
      experiments.map(
        ({ name, config }) =>
          markup`<details><summary>${titleOf(name)}, as a config for skerry study</summary>${configBlock(config)}</details>`,
      ),
    ),
  ];
}
