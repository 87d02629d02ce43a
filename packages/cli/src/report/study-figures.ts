import * as Plot from '@observablehq/plot';
import { type Comparison, MEASURES, type Ranking, type StudyRun, type Summary } from '@skerry/islands';
import { abridged, percent } from '../tables/format.ts';
import {
  BLUE,
  colourOf,
  EVALUATIONS_AXIS,
  figure,
  GREY,
  type Legend,
  ORANGE,
  plot,
  thinned,
  valueAxis,
} from './figure.ts';
import type { Content } from './html.ts';

/** Each of these takes the summaries of one problem, an arm each. */

const LOG_EVALUATIONS: Plot.ScaleOptions = { ...EVALUATIONS_AXIS, type: 'log' };
const DASHES = [undefined, '6 3', '2 2'];

const legendOf = (arms: readonly Summary[]): Legend => arms.map(({ arm }, i) => ({ label: arm, colour: colourOf(i) }));
const lineOf = (i: number): Plot.LineOptions => ({
  stroke: colourOf(i),
  strokeWidth: 2,
  strokeDasharray: DASHES[Math.floor(i / 8) % 3],
});

/** A row for each arm with its name above it, since names can be long. */
function rows(names: readonly string[], x: Plot.ScaleOptions, marks: Plot.Markish[]): ReturnType<typeof plot> {
  const labels = Plot.text(names, {
    frameAnchor: 'left',
    y: (_, i) => i + 0.2,
    text: (name: string) => abridged(name, 66),
  });
  return plot({
    height: 56 + 38 * names.length,
    marginLeft: 28,
    marginRight: 32,
    marginTop: 8,
    x,
    y: { axis: null, domain: [names.length, 0] },
    marks: [labels, ...marks],
  });
}

export function distributions(arms: readonly Summary[], runs: readonly StudyRun[]): Content {
  if (arms.every(({ best }) => best === null)) return false;
  const marks = arms.flatMap(({ arm, best }, i) => {
    if (!best) return [];
    const values = thinned(
      runs.filter((run) => run.arm === arm),
      50,
    ).map((run) => run.best);
    const [y1, y, y2] = [i + 0.46, i + 0.66, i + 0.86];
    return [
      Plot.ruleY([y], { x1: best.min, x2: best.max, stroke: colourOf(i) }),
      Plot.rect([0], { x1: best.q1, x2: best.q3, y1, y2, fill: colourOf(i), fillOpacity: 0.45 }),
      Plot.dot(values, {
        x: Plot.identity,
        y: (_, k) => y + 0.05 * ((k % 5) - 2),
        r: 1.6,
        fill: 'currentColor',
        fillOpacity: 0.55,
      }),
      Plot.ruleX([best.median], { y1, y2, stroke: colourOf(i), strokeWidth: 3 }),
    ];
  });
  const ends = arms.flatMap(({ best }) => (best ? [best.min, best.max] : []));
  // On an axis of no width, each box would fill its row.
  const margin = Math.abs(ends[0]) / 10 || 1;
  const axis = ends.every((end) => end === ends[0]) ? { domain: [ends[0] - margin, ends[0] + margin] } : {};
  const better = arms[0].direction === 'maximize' ? 'higher' : 'lower';
  const svg = rows(
    arms.map(({ arm }) => arm),
    valueAxis(`best value (${better} is better)`, { ticks: 4, ...axis }),
    marks,
  );
  return figure(
    `The best value of a run: range, quartiles and median${runs.length > 0 ? ', with runs as dots' : ''}.`,
    svg,
  );
}

export function peakCounts(arms: readonly Summary[]): Content {
  if (arms.every(({ peaks }) => peaks <= 1)) return false;
  const bars = arms.map(({ peaks }, i) =>
    Plot.rect([0], { x1: 0, x2: peaks, y1: i + 0.46, y2: i + 0.86, fill: colourOf(i) }),
  );
  return figure(
    'Peaks found in a run, on average.',
    rows(
      arms.map(({ arm }) => arm),
      valueAxis('peaks'),
      bars,
    ),
  );
}

export function convergence(arms: readonly Summary[]): Content {
  if (arms.every(({ best }) => best === null)) return false;
  const marks = [
    ...arms.map((arm, i) =>
      Plot.areaY(arm.convergence, { x: 'evaluations', y1: 'q1', y2: 'q3', fill: colourOf(i), fillOpacity: 0.15 }),
    ),
    ...arms.map((arm, i) => Plot.line(arm.convergence, { x: 'evaluations', y: 'median', ...lineOf(i) })),
  ];
  return figure(
    'The median of the best value so far, in a band between the quartiles.',
    plot({ x: LOG_EVALUATIONS, y: valueAxis('value'), marks }),
    legendOf(arms),
  );
}

export function peaksFound(arms: readonly Summary[]): Content {
  if (!arms.some((arm) => arm.convergence.some(({ peaks }) => peaks))) return false;
  const marks = arms.map((arm, i) => Plot.line(arm.convergence, { x: 'evaluations', y: 'peaks', ...lineOf(i) }));
  const counted = arms[0].peakRatio === null ? 'Peaks found' : 'Peaks found among the known optima';
  return figure(
    `${counted} against evaluations, on average. The peak area is a curve's mean height over the budget.`,
    plot({ x: LOG_EVALUATIONS, y: valueAxis('peaks found', { zero: true }), marks }),
    legendOf(arms),
  );
}

export function atTarget(arms: readonly Summary[]): Content {
  if (arms[0].successRate === null) return false;
  const marks = arms.map((arm, i) => Plot.line(arm.convergence, { x: 'evaluations', y: 'atTarget', ...lineOf(i) }));
  const svg = plot({
    x: LOG_EVALUATIONS,
    y: { label: 'runs at the target', domain: [0, 1], grid: true, ticks: 5, tickFormat: percent },
    marks,
  });
  return figure(
    `The share of runs that have reached the target${arms.every(({ successRate }) => successRate === 0) ? ': none did' : ''}.`,
    svg,
    legendOf(arms),
  );
}

/** One matrix for each measure. */
export function pairwiseMatrices(arms: readonly Summary[], comparisons: readonly Comparison[]): Content[] {
  const names = arms.map(({ arm }) => arm);
  const numbers = names.map((_, i) => i + 1);
  return [...new Set(comparisons.map(({ measure }) => measure))].map((measure) => {
    const cells = comparisons
      .filter(
        (comparison) => comparison.measure === measure && names.includes(comparison.a) && names.includes(comparison.b),
      )
      .flatMap(({ a, b, a12, winner }) => [
        { row: a, column: b, a12, winner },
        { row: b, column: a, a12: 1 - a12, winner },
      ])
      .map(({ row, column, a12, winner }) => ({
        y: names.indexOf(row) + 1,
        x: names.indexOf(column) + 1,
        fill: winner === null ? GREY : winner === row ? BLUE : ORANGE,
        text: `${a12.toFixed(2).replace(/^0/, '')}${winner === null ? '' : winner === row ? '▲' : '▼'}`,
      }));
    const svg = plot({
      height: 36 + 26 * names.length,
      marginLeft: 185,
      marginRight: Math.max(2, 295 - 70 * names.length),
      marginBottom: 6,
      x: { axis: 'top', label: null, domain: numbers, tickSize: 0, type: 'band' },
      y: {
        label: null,
        domain: numbers,
        tickSize: 0,
        type: 'band',
        tickFormat: (n: number) => `${abridged(names[n - 1], 25)}  ${n}`,
      },
      color: { type: 'identity' },
      marks: [
        Plot.cell(cells, { x: 'x', y: 'y', fill: 'fill', fillOpacity: 0.4 }),
        names.length <= 10
          ? Plot.text(cells, { x: 'x', y: 'y', text: 'text', fontSize: names.length > 6 ? 9 : 12 })
          : null,
      ],
    });
    const legend = [
      { label: '▲ row is better', colour: BLUE },
      { label: '▼ row is worse', colour: ORANGE },
      { label: 'no clear difference', colour: GREY },
    ];
    return figure(`By ${MEASURES[measure].noun}: the chance (A12) that the row's arm beats the column's.`, svg, legend);
  });
}

export function meanRanks({ measure, meanRanks: ranks }: Ranking): Content {
  const shown = ranks.slice(0, 24);
  const y = (_: unknown, i: number): number => i + 0.62;
  const marks = [
    Plot.ruleY(shown, { y, x1: 1, x2: 'rank', stroke: BLUE }),
    Plot.dot(shown, { x: 'rank', y, r: 5, fill: BLUE }),
  ];
  const svg = rows(
    shown.map(({ arm }) => arm),
    valueAxis('mean rank (1 is best)', { domain: [1, ranks.length], nice: false }),
    marks,
  );
  return figure(`Mean ranks across the problems, by ${MEASURES[measure].noun}.`, svg);
}
