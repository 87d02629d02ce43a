import * as Plot from '@observablehq/plot';
import { power } from '@skerry/core';
import type { Ecdf, Summary } from '@skerry/islands';
import { abridged, magnitude, percent, real } from '../tables/format.ts';
import { colourOf, EVALUATIONS_AXIS, figure, plot, valueAxis } from './figure.ts';
import { type Content, markup } from './html.ts';
import type { Arms } from './study-arms.ts';

/** Figures with a line for each arm. Those that take summaries take one problem's. */

const LOG_EVALUATIONS: Plot.ScaleOptions = { ...EVALUATIONS_AXIS, type: 'log' };
const SHARE: Plot.ScaleOptions = { domain: [0, 1], grid: true, ticks: 5, tickFormat: percent };
/** More bands than this hide each other. */
const MOST_BANDS = 4;

interface Curve {
  arm: string;
  points: { x: number; y: number | null; band?: (number | null)[] }[];
}

/** One figure, or with many arms one for each panel, on the same axes and before the other arms in grey. */
function curves(
  caption: string,
  arms: Arms,
  all: readonly Curve[],
  x: Plot.ScaleOptions,
  y: Plot.ScaleOptions,
): Content {
  const drawn = all.filter(({ arm, points }) => arms.plotted.includes(arm) && points.some((point) => point.y !== null));
  const panels = arms.panels().filter((panel) => panel.arms.some(({ name }) => drawn.some(({ arm }) => arm === name)));
  const thirds = panels.length % 3 === 0 || panels.length === 5;
  const width = thirds ? 370 : 480;
  const figures = panels.map(({ title, arms: members }) => {
    const own = members.flatMap(({ name, label }, i) =>
      drawn.filter(({ arm }) => arm === name).map((curve) => ({ ...curve, label, colour: colourOf(i) })),
    );
    const line = ({ arm, points }: Curve, style: Plot.LineOptions): Plot.Markish =>
      Plot.line(points, { x: 'x', y: 'y', className: `curve ${arms.classOf(arm)}`, ...style });
    const bands = own.filter(({ points }) => own.length <= MOST_BANDS && points[0].band);
    const marks = [
      ...drawn
        .filter(({ arm }) => !members.some(({ name }) => name === arm))
        .map((curve) => line(curve, { strokeWidth: 1, strokeOpacity: 0.14 })),
      ...bands.map(({ arm, points, colour }) => {
        const edge = (i: number) => (point: Curve['points'][0]) => point.band?.[i];
        return Plot.areaY(points, {
          x: 'x',
          y1: edge(0),
          y2: edge(1),
          fill: colour,
          fillOpacity: 0.15,
          className: `curve ${arms.classOf(arm)}`,
        });
      }),
      ...own.map((curve) =>
        line(curve, { stroke: curve.colour, strokeWidth: 2, title: () => arms.labelOf(curve.arm) }),
      ),
    ];
    const svg = plot({ width, x, y, marks, ...(title && { marginTop: 46, height: 290 }) });
    const legend = own.map(({ arm, label, colour }) => ({ label, colour, className: arms.classOf(arm) }));
    const layers =
      title && markup`<text x="2" y="12" text-anchor="start" font-weight="bold">${abridged(title, width / 7)}</text>`;
    const text = bands.length > 0 ? caption.replace(/\./, ', in a band between the quartiles.') : caption;
    return figure(panels.length > 1 ? '' : text, svg, legend, { layers });
  });
  if (figures.length < 2) return figures;
  return markup`<div class="panels"><p class="hint">${caption} The other arms are grey in each panel.</p><div class="grid${thirds && ' thirds'}">${figures}</div></div>`;
}

function along(summary: readonly Summary[], key: 'peaks' | 'atTarget'): Curve[] {
  return summary.map(({ arm, convergence }) => ({
    arm,
    points: convergence.map((point) => ({ x: point.evaluations, y: point[key] ?? null })),
  }));
}

export function convergence(summary: readonly Summary[], arms: Arms): Content {
  const bests = summary.flatMap(({ best }) => (best ? [best.min, best.max] : []));
  if (bests.length === 0) return false;
  const { direction, optimum = null } = summary[0];
  const sign = direction === 'maximize' ? 1 : -1;
  const reference = optimum ?? sign * Math.max(...bests.map((value) => sign * value));
  const errorOf = (value: number | null): number | null =>
    value === null ? null : Math.min(sign * (reference - value), Number.MAX_VALUE / 10);
  const errors = summary.flatMap((row) =>
    row.convergence.flatMap(({ q1, median, q3 }) => [q1, median, q3].flatMap((value) => errorOf(value) ?? [])),
  );
  const decades = errors.filter((error) => error > 0).map(magnitude);
  const hasZero = decades.length < errors.length;
  const high = decades.length > 0 ? Math.max(...decades) + 1 : 0;
  // An error that is far below the digits of the first ones would leave no room for the others.
  const low = Math.max(Math.min(high - 1, ...decades) - Number(hasZero), high - 30, -307);
  const shown = (value: number | null): number | null =>
    value === null ? null : Math.max(errorOf(value) ?? 0, power(10, low));
  const step = Math.ceil((high - low) / 6);
  const ticks = Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, i) => power(10, high - i * step));
  const lines = summary.map(({ arm, convergence: points }) => {
    return {
      arm,
      points: points.map(({ evaluations, median, q1, q3 }) => ({
        x: evaluations,
        y: shown(median),
        band: [shown(q1), shown(q3)],
      })),
    };
  });
  const from = optimum === null ? 'the best value that any run found' : 'the optimum';
  return curves(
    `The median error of the best value so far. It is the distance from ${from}, ${real(reference)}${hasZero ? '; 0 is drawn at the bottom' : ''}.`,
    arms,
    lines,
    LOG_EVALUATIONS,
    {
      type: 'log',
      label: 'error',
      grid: true,
      domain: [power(10, low), power(10, high)],
      ticks,
      tickFormat: (tick: number) => `1e${Math.round(Math.log10(tick))}`,
    },
  );
}

export function peaksFound(summary: readonly Summary[], arms: Arms): Content {
  if (!summary.some((row) => row.convergence.some(({ peaks }) => peaks))) return false;
  const counted = summary[0].peakRatio === null ? 'Peaks found' : 'Peaks found among the known optima';
  return curves(
    `${counted} against evaluations, on average. The peak area is a curve's mean height over the budget.`,
    arms,
    along(summary, 'peaks'),
    LOG_EVALUATIONS,
    valueAxis('peaks found', { zero: true }),
  );
}

export function atTarget(summary: readonly Summary[], arms: Arms): Content {
  if (!summary.some(({ successRate }) => successRate)) return false;
  const y = { ...SHARE, label: 'runs at the target' };
  return curves(
    'The share of runs that have reached the target.',
    arms,
    along(summary, 'atTarget'),
    LOG_EVALUATIONS,
    y,
  );
}

export function runtimeDistribution(ecdf: readonly Ecdf[], arms: Arms, allKnown: boolean): Content {
  const lines = ecdf.map(({ arm, points }) => ({
    arm,
    points: points.map(({ evaluationsPerVariable, share }) => ({ x: evaluationsPerVariable, y: share })),
  }));
  const unknown = allKnown
    ? ''
    : ' Where it is unknown, they span ten decades from the worst value seen toward the best.';
  return curves(
    `The ECDF of evaluations: the share of all problems, runs and targets that are solved. The 51 targets lie 1e2 to 1e-8 from the optimum.${unknown}`,
    arms,
    lines,
    { type: 'log', label: 'evaluations / variables', ticks: 5, tickFormat: '~s' },
    { ...SHARE, label: 'targets reached' },
  );
}
