import { byRegime, type PaperResult, type Result, type StudyResult } from '@skerry/islands';
import { counted } from '../tables/format.ts';
import { noteLines } from '../tables/peak-notes.ts';
import {
  headline,
  islandTable,
  latencyTable,
  outputNames,
  peakTable,
  regimeTable,
  runFacts,
  timingFacts,
} from '../tables/run-tables.ts';
import {
  agreement,
  claimText,
  mixTable,
  overallScores,
  rankTable,
  studyFacts,
  successTable,
  table1,
  TEST_NOTE,
  valueTable,
  verdictsOf,
} from '../tables/study-tables.ts';
import { asText, printable, type Table } from '../tables/table.ts';

const MOST_PEAKS = 40;
const MOST_VARIABLES = 10;
const MOST_NOTES = 20;
const MOST_ISLANDS = 16;
const MOST_MIX_ROWS = 24;

const joined = (parts: (string | false)[]): string => parts.filter(Boolean).join('\n\n');
const titled = (title: string, table: Table): string | false =>
  table.rows.length > 0 && `${title}${title && '\n'}${asText(table)}`;
const lines = (sentences: string[]): string => sentences.map(printable).join('\n');

export function showRun(result: Result): string {
  const { peaks, islands, outlook, timing, best } = result;
  const regimes = byRegime(islands);
  const outputs = outputNames(result).length;
  const unseen = [
    peaks.length > MOST_PEAKS && counted(peaks.length - MOST_PEAKS, 'more peak'),
    best && best.x.length > MOST_VARIABLES && counted(best.x.length - MOST_VARIABLES, 'more variable'),
    outputs > MOST_VARIABLES && counted(outputs - MOST_VARIABLES, 'more output'),
  ].filter(Boolean);
  return joined([
    lines([`${headline(result)}.`, runFacts(result)]),
    titled('', peakTable(result, MOST_PEAKS, MOST_VARIABLES)),
    unseen.length > 0 && `… and ${unseen.join(' and ')}: see --json, or peaks.csv in --out.`,
    lines(noteLines(peaks.slice(0, MOST_PEAKS), MOST_NOTES)),
    best !== null && outlook.advice,
    islands.length <= MOST_ISLANDS && titled('', islandTable(islands)),
    regimes.length > 1 && regimes.length < islands.length - 1 && titled('', regimeTable(regimes)),
    timing.tasks > 0 && timingFacts(timing),
  ]);
}

export function showStudy(result: StudyResult): string {
  const { summary, comparisons, rankings, timing } = result;
  const mix = mixTable(summary);
  return joined([
    lines([studyFacts(result)]),
    titled('The best value of a run', valueTable(summary)),
    titled('Peaks, and evaluations to the target', successTable(summary)),
    lines(overallScores(summary)),
    mix.rows.length <= MOST_MIX_ROWS && titled('Inside the mixed arms, over all their runs', mix),
    comparisons.length > 0 && lines([...verdictsOf(comparisons, 30, 9), TEST_NOTE]),
    titled('', rankTable(rankings)),
    lines(rankings.map(({ verdict }) => verdict)),
    timing.tasks > 0 && `${asText(latencyTable(timing))}\n${timingFacts(timing)}`,
  ]);
}

export function showPaper(result: PaperResult): string {
  const experiments = result.experiments.filter(({ name }) => name !== 'table1');
  return joined([
    titled('Table 1: the best value of a run', table1(result)),
    result.table1.length > 0 && agreement(result),
    ...experiments.flatMap(({ name, summary }) => [
      titled(`Experiment: ${name}`, name === 'four-peaks' ? successTable(summary) : valueTable(summary)),
      lines(result.claims.filter(({ experiment }) => experiment === name).map(claimText)),
    ]),
    result.stoppedBy !== 'budget' && 'Stopped before the end.',
  ]);
}
