import { byRegime, type Result, type RunDetail, type Timing } from '@skerry/islands';
import { whole } from '../tables/format.ts';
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
import { bullets, type Content, grid, markup, paragraph, section, tableHtml } from './html.ts';
import { islandHistory } from './island-history.ts';
import { landscapeFigures } from './landscape.ts';
import { populationSlider } from './populations.ts';
import { carriedOn, repeatSection } from './repeat.ts';
import { bestSoFar, contributions, discoveries, latencies, migrationGraph } from './run-figures.ts';

const MOST_PEAKS = 2000;
const VISIBLE_PEAKS = 14;
const MOST_VARIABLES = 20;

export function speedSection(timing: Timing): Content {
  if (timing.tasks === 0) return false;
  const busy = markup`<p><meter value="${timing.busy.toFixed(2)}" aria-label="How busy the workers were"></meter> ${timingFacts(timing)}</p>`;
  return section('Speed', busy, grid(latencies(timing), tableHtml(latencyTable(timing))));
}

/** Without `detail`, which comes from the checkpoint, it shows what the result alone can. */
export function runPage(result: Result, detail: RunDetail | undefined, running: boolean): Content {
  const { peaks, outlook, islands, best } = result;
  const regimes = byRegime(islands);
  const cut = peaks.length > MOST_PEAKS || Math.max(best?.x.length ?? 0, outputNames(result).length) > MOST_VARIABLES;
  const budgets = detail?.earlierBudgets.length ? [...detail.earlierBudgets, detail.plan.budget] : [];
  const firstConfig = { ...result.config, budget: budgets.at(0) ?? result.config.budget };
  return [
    paragraph(runFacts(result, running)),
    section(
      headline(result),
      result.warnings.map(({ message }) => markup`<p class="warning"><strong>Warning:</strong> ${message}</p>`),
      markup`<p class="outlook">${outlook.advice}</p>`,
      tableHtml(peakTable(result, MOST_PEAKS, MOST_VARIABLES)),
      bullets(noteLines(peaks.slice(0, MOST_PEAKS), 40)),
      peaks.length > VISIBLE_PEAKS && paragraph('The table scrolls, and a click on a heading sorts it.'),
      cut &&
        paragraph(
          `The table stops at ${whole(MOST_PEAKS)} peaks and ${MOST_VARIABLES} variables${outputNames(result).length > MOST_VARIABLES ? ' or outputs' : ''}. peaks.csv has them all.`,
        ),
    ),
    section(
      'The landscape',
      detail ? landscapeFigures(result, detail) : paragraph('This needs the checkpoint, which is not in the folder.'),
    ),
    section('The islands over time', detail && islandHistory(result, detail)),
    section('The populations', detail && populationSlider(result, detail)),
    section('Progress', grid(discoveries(result), detail && bestSoFar(result, detail))),
    section(
      'What each regime contributed',
      grid(contributions(result), detail && migrationGraph(result, detail)),
      regimes.length < islands.length && tableHtml(regimeTable(regimes)),
      tableHtml(islandTable(islands.slice(0, 64))),
    ),
    speedSection(result.timing),
    repeatSection('run', firstConfig, detail?.closures, [
      detail?.stopsChanged &&
        paragraph('A resume changed its stops. A search that has them from the start takes another path.'),
      carriedOn(budgets),
    ]),
  ];
}
