import type { StudyResult } from '@skerry/islands';
import {
  mixTable,
  overallScores,
  rankTable,
  studyFacts,
  successTable,
  TEST_NOTE,
  valueTable,
  verdictsOf,
} from '../tables/study-tables.ts';
import { asMarkdown, markdownText, type Table } from '../tables/table.ts';

export function summaryMarkdown(result: StudyResult): string {
  const { summary, comparisons, rankings } = result;
  const section = (title: string, table: Table): string[] =>
    table.rows.length > 0 ? [`## ${title}`, asMarkdown(table)] : [];
  const bullets = (sentences: string[]): string =>
    sentences.map((sentence) => `- ${markdownText(sentence)}`).join('\n');
  const parts = [
    '# Study',
    markdownText(studyFacts(result)),
    ...section('The best value of a run', valueTable(summary)),
    ...section('Peaks, and evaluations to the target', successTable(summary)),
    bullets(overallScores(summary)),
    ...(comparisons.length > 0 ? ['## Comparisons', bullets(verdictsOf(comparisons, 1000)), TEST_NOTE] : []),
    ...section('Mean ranks across the problems', rankTable(rankings)),
    bullets(rankings.map(({ verdict }) => verdict)),
    ...section('Inside the mixed arms, over all their runs', mixTable(summary)),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
