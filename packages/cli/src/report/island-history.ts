import * as Plot from '@observablehq/plot';
import { valueOf } from '@skerry/core';
import type { Result, RunDetail } from '@skerry/islands';
import { colourOf, EVALUATIONS_AXIS, figure, type Legend, plot, valueAxis } from './figure.ts';
import { type Content, grid, markup, paragraph } from './html.ts';

const QUANTITIES = { best: 'Best value', mean: 'Mean value', worst: 'Worst value', diversity: 'Diversity' } as const;
type Quantity = keyof typeof QUANTITIES;
type Reading = Record<Quantity | 'phase' | 'generation', number> & { evaluation?: number };

/** Islands of one regime share a colour, in every figure. */
export function regimeColours({ islands }: Result): { ofIsland: (island: number) => string; legend: Legend } {
  const regimes = [...new Set(islands.map(({ regime }) => regime))];
  return {
    ofIsland: (island) => colourOf(regimes.indexOf(islands[island].regime)),
    legend: regimes.slice(0, 16).map((label, i) => ({ label, colour: colourOf(i) })),
  };
}

export function islandHistory(result: Result, detail: RunDetail): Content {
  const { history, plan } = detail;
  if (!history.firstLives.some((moments) => moments.length > 0)) return false;
  const watched =
    plan.islands.length > history.firstLives.length ? ` The first ${history.firstLives.length} islands are shown.` : '';
  const lives = plan.refine
    ? 'With refinement, islands live briefly and then start afresh. These are their first lives. '
    : '';
  // The last scraps of a budget go on lives too short to compare with the others.
  const lifeEnds = history.lifeEnds.map((ends) => {
    const longest = Math.max(...ends.map(({ generation }) => generation));
    return ends.filter(({ generation }) => generation >= 0.5 * longest);
  });
  const later = lifeEnds.some((ends) => ends.length > 1) && [
    markup`<h3>At the end of each life</h3>`,
    grid(quantityFigures(result, detail, lifeEnds, 'evaluation')),
  ];
  return [
    paragraph(
      `${lives}Each line is an island, and a diamond marks a switch of regime. Diversity is the spread about the island's centre, as a share of the box.${watched}`,
    ),
    grid(quantityFigures(result, detail, history.firstLives, 'generation')),
    later,
  ];
}

function quantityFigures(
  result: Result,
  { problem }: RunDetail,
  series: Reading[][],
  time: 'generation' | 'evaluation',
): Content[] {
  const { ofIsland, legend } = regimeColours(result);
  const longest = Math.max(...series.map((readings) => readings.at(-1)?.generation ?? 0));
  const x: Plot.ScaleOptions =
    time === 'evaluation'
      ? EVALUATIONS_AXIS
      : { label: 'generation', ticks: Math.min(6, longest), tickFormat: '~s', type: longest > 100 ? 'sqrt' : 'linear' };
  return (Object.keys(QUANTITIES) as Quantity[]).map((quantity) => {
    const points = series.flatMap((readings, island) =>
      readings.map((reading, i) => ({
        x: reading[time],
        y: quantity === 'diversity' ? reading.diversity : valueOf(reading[quantity], problem.direction),
        island,
        colour: ofIsland(island),
        switched: time === 'generation' && i > 0 && reading.phase !== readings[i - 1].phase,
      })),
    );
    const style = { x: 'x', y: 'y', fill: 'colour' };
    const marks = [
      Plot.line(points, { x: 'x', y: 'y', z: 'island', stroke: 'colour' }),
      Plot.dot(
        points.filter(({ island }) => series[island].length === 1),
        { ...style, r: 3 },
      ),
      Plot.dot(
        points.filter(({ switched }) => switched),
        { ...style, symbol: 'diamond', r: 5, stroke: 'currentColor', strokeWidth: 1 },
      ),
    ];
    const y =
      quantity === 'diversity' ? valueAxis('diversity', { zero: true }) : valueAxis(QUANTITIES[quantity].toLowerCase());
    return figure(
      `${QUANTITIES[quantity]} of each island.`,
      plot({ height: 240, x, y, color: { type: 'identity' }, marks }),
      legend,
    );
  });
}
