import * as Plot from '@observablehq/plot';
import { isUnordered, isWide, quantile, Space, valueOf } from '@skerry/core';
import type { Result, RunDetail, Solution } from '@skerry/islands';
import { real, shortened, whole } from '../tables/format.ts';
import { BLUE, figure, GREY, type Legend, ORANGE, plot, thinned, valueAxis } from './figure.ts';
import { type Content, grid, paragraph } from './html.ts';
import { type Axis, axisOf, valueText } from './variable-axis.ts';

/** Cividis, worst first. */
const HEIGHTS = ['#00224e', '#213b6e', '#4c556c', '#6c6e72', '#8e8978', '#b1a570', '#d9c55c', '#fee838'];
const PEAK = '#d55e00';
const MOST_PEAKS = 2000;
/** With more peaks than this, all dots are drawn small. */
const CROWD = 300;
const MOST_AXES = 20;
const MOST_PAIRS = 6;

interface Landscape {
  axes: Axis[];
  samples: Solution[];
  /** Those that are drawn, of `found`. */
  peaks: Result['peaks'];
  found: number;
  sign: number;
  /** True if some of the box is undefined or infeasible. */
  patchy: boolean;
  noisy: boolean;
}

/** Drawn from points that the search evaluated anyway. */
export function landscapeFigures(result: Result, { problem, history }: RunDetail): Content {
  const space = new Space(problem.variables);
  const landscape: Landscape = {
    axes: problem.variables.flatMap((variable, i) =>
      variable.bounds[0] < variable.bounds[1] ? [axisOf(variable, i)] : [],
    ),
    samples: history.relief.map(({ point, fitness }) => ({
      x: space.decode(point),
      value: valueOf(fitness, problem.direction),
    })),
    peaks: drawnPeaks(result.peaks, MOST_PEAKS),
    found: result.peaks.length,
    sign: problem.direction === 'maximize' ? 1 : -1,
    patchy: result.undefinedPoints + result.infeasiblePoints > 0,
    noisy: problem.noisy === true,
  };
  if (landscape.peaks.length === 0) return false;
  const cut =
    landscape.found > MOST_PEAKS &&
    paragraph(
      `There are too many peaks to draw, so these figures show a selection, spread evenly through the ranking, with global peaks first. A gap in a figure need not be a gap in the peaks: peaks.csv has all ${whole(landscape.found)}.`,
    );
  const wide =
    landscape.axes.some(({ variable }) => isWide(variable)) &&
    paragraph('Wide ranges are drawn as they are searched: by orders of magnitude near 0, and evenly further out.');
  if (landscape.axes.length <= 2)
    return [cut, wide, grid(landscape.axes.length === 1 ? curve(landscape) : relief(landscape))];
  return [cut, wide, parallelCoordinates(landscape), grid(pairwiseViews(landscape))];
}

/** The top of the list alone might all lie in one corner. Local peaks keep a quarter of the room if they need it. */
function drawnPeaks(peaks: Result['peaks'], most: number): Result['peaks'] {
  if (peaks.length <= most) return peaks;
  const local = peaks.filter((peak) => !peak.global);
  const global = thinned(
    peaks.filter((peak) => peak.global),
    most - Math.min(local.length, most / 4),
  );
  return [...global, ...thinned(local, most - global.length)];
}

function shareNote(drawn: number, found: number): string {
  return drawn < found ? ` ${whole(drawn)} of ${whole(found)} peaks are drawn.` : '';
}

function sampleRadius({ peaks }: Landscape, usual: number): number {
  return peaks.length > CROWD ? 1.3 : usual;
}

function peakMarks({ peaks }: Landscape, x: (peak: Solution) => number, y: (peak: Solution) => number): Plot.Markish[] {
  const r = peaks.length > CROWD ? 2 : peaks.length > 50 ? 3 : 5;
  return [
    Plot.dot(
      peaks.filter(({ global }) => !global),
      { x, y, r: 0.7 * r, fill: 'white', stroke: 'black', strokeWidth: r / 5 },
    ),
    Plot.dot(
      peaks.filter(({ global }) => global),
      { x, y, r, fill: PEAK, stroke: 'white', strokeWidth: r / 4 },
    ),
  ];
}

/** A grey on which both ends of the colour scale show, on a light page or a dark one. */
function backdrop(): Plot.Markish {
  return Plot.frame({ fill: GREY, fillOpacity: 0.25, stroke: 'currentColor' });
}

function peakNote({ peaks, found, noisy }: Landscape): string {
  const means = noisy ? ' Peaks are means; the other points are single noisy values.' : '';
  return `Red dots are global peaks${peaks.some(({ global }) => !global) ? ', white ones local' : ''}.${shareNote(peaks.length, found)}${means}`;
}

function curve(landscape: Landscape): Content {
  const [axis] = landscape.axes;
  const x = axis.place;
  const points = [...landscape.samples, ...landscape.peaks]
    .map((point) => ({ point, at: x(point) }))
    .sort((a, b) => a.at - b.at)
    .map(({ point }) => point);
  // A stretch far wider than chance would leave between samples had no values, so the line breaks there.
  const [levels] = new Space([axis.variable]).levels;
  const widest = Math.max(20 / points.length, levels > 0 ? 1.5 / levels : 0);
  const places = points.map(axis.share);
  let piece = 0;
  const pieces = places.map((u, i) => (landscape.patchy && i > 0 && u - places[i - 1] > widest ? ++piece : piece));
  const marks = [
    // Nothing lies between two words, and a line through noise would show hills that are not there.
    landscape.noisy || isUnordered(axis.variable)
      ? Plot.dot(points, { x, y: 'value', r: 2, fill: BLUE })
      : Plot.line(points, { x, y: 'value', z: pieces, stroke: BLUE }),
    ...peakMarks(landscape, x, ({ value }) => value),
  ];
  return figure(
    `The objective through ${whole(points.length)} evaluated points. ${peakNote(landscape)}`,
    plot({ x: axis.scale, y: valueAxis('value'), marks }),
  );
}

/** Bands that hold equal shares of the samples, so that a few extreme values do not flatten the rest. */
function bandsOf({ samples, sign }: Landscape): { bandOf: (value: number) => number; legend: Legend } {
  const sorted = Float64Array.from(samples, ({ value }) => sign * value).sort();
  const floors = HEIGHTS.map((_, band) => quantile(sorted, band / HEIGHTS.length));
  const distinct = (digits: number): number => new Set(floors.map((floor) => real(floor, digits))).size;
  const digits = [3, 6, 9, 12, 15].find((count) => distinct(count) === distinct(15));
  const legend = HEIGHTS.flatMap((colour, band) =>
    floors[band] === floors[band + 1] || samples.length === 0
      ? []
      : [{ colour, label: `${sign > 0 ? '≥' : '≤'} ${real(sign * floors[band], digits)}` }],
  );
  return {
    bandOf: (value) =>
      Math.max(
        0,
        floors.findLastIndex((floor) => sign * value >= floor),
      ),
    legend,
  };
}

function relief(landscape: Landscape): Content {
  const { axes, samples } = landscape;
  const [x, y] = axes.map(({ place }) => place);
  const { bandOf, legend } = bandsOf(landscape);
  const points = [...samples, ...landscape.peaks];
  // Where much of the box was undefined or infeasible, a surface would paint over the gaps.
  const cells = new Set(
    samples.map((point) => axes.map(({ share }) => Math.min(11, Math.floor(12 * share(point)))).join()),
  );
  // Nor can it show hills that are smaller than the gaps between samples.
  const resolved =
    cells.size === 144 && samples.length > 10 * landscape.found && !axes.some(({ variable }) => isUnordered(variable));
  const ground = resolved
    ? Plot.contour(points, {
        x,
        y,
        fill: ({ value }: Solution) => bandOf(value) + 0.5,
        thresholds: HEIGHTS.map((_, band) => band),
        pixelSize: 3,
        blur: 1,
        interpolate: 'barycentric',
      })
    : Plot.dot(samples, {
        x,
        y,
        r: sampleRadius(landscape, 3),
        fill: ({ value }: Solution) => bandOf(value),
      });
  const colour: Plot.ScaleOptions = {
    type: 'threshold',
    domain: HEIGHTS.slice(1).map((_, band) => band + 1),
    range: HEIGHTS,
  };
  const svg = plot({
    height: 460,
    x: axes[0].scale,
    y: axes[1].scale,
    color: colour,
    marks: [backdrop(), ground, ...peakMarks(landscape, x, y)],
  });
  const caption =
    samples.length > 0
      ? `The relief, ${resolved ? 'from' : 'as dots at'} ${whole(samples.length)} evaluated points; yellow is better.`
      : 'No island has handed in its first points yet, so there is no relief.';
  return figure(`${caption} ${peakNote(landscape)}`, svg, legend);
}

function parallelCoordinates({ axes, samples, peaks, found, sign }: Landscape): Content {
  const shown = axes.slice(0, MOST_AXES);
  const lines = (points: Solution[], style: Plot.LineOptions): Plot.Markish =>
    Plot.line(
      points.flatMap((point, z) => shown.map(({ share }, j) => ({ z, u: share(point), j }))),
      { x: 'j', y: 'u', z: 'z', ...style },
    );
  const good = samples.toSorted((a, b) => sign * (b.value - a.value)).slice(0, 60);
  const global = thinned(
    peaks.filter((peak) => peak.global),
    300,
  );
  const local = thinned(
    peaks.filter((peak) => !peak.global),
    100,
  );
  const ends = (end: 0 | 1): Plot.Markish =>
    Plot.text(shown, {
      x: (_, j) => j,
      y: end,
      dy: end ? -9 : 9,
      fontSize: 10,
      text: ({ variable }: Axis) => valueText(variable, variable.bounds[end]),
    });
  const svg = plot({
    width: Math.max(shown.length > 5 ? 620 : 480, 48 * shown.length),
    height: 320,
    marginLeft: 30,
    marginRight: 30,
    x: {
      label: null,
      ticks: shown.map((_, j) => j),
      tickSize: 0,
      tickPadding: 22,
      tickFormat: (j: number) => shortened(shown[j].variable.name, shown.length > 6 ? 7 : 12),
    },
    y: { axis: null, domain: [0, 1] },
    marks: [
      lines(good, { stroke: GREY, strokeOpacity: 0.25, strokeWidth: 1 }),
      lines(local, { stroke: BLUE, strokeOpacity: 0.5, strokeWidth: 1 }),
      lines(global, {
        stroke: ORANGE,
        strokeOpacity: global.length > 30 ? 0.4 : 1,
        strokeWidth: global.length > 30 ? 1 : 2,
      }),
      Plot.ruleX(
        shown.map((_, j) => j),
        { strokeOpacity: 0.6 },
      ),
      ends(0),
      ends(1),
    ],
  });
  const legend = [
    { label: 'global peaks', colour: ORANGE },
    ...(local.length > 0 ? [{ label: 'local peaks', colour: BLUE }] : []),
    { label: 'the best early samples', colour: GREY },
  ];
  const cut = axes.length > MOST_AXES ? ` The first ${MOST_AXES} of ${axes.length} variables are shown.` : '';
  return figure(
    `Each line is a point, and each upright a variable between its bounds.${cut}${shareNote(global.length + local.length, found)}`,
    svg,
    legend,
  );
}

function pairwiseViews(whole: Landscape): Content[] {
  const landscape = { ...whole, peaks: drawnPeaks(whole.peaks, 1300) };
  const { axes } = landscape;
  const { bandOf, legend } = bandsOf(landscape);
  const samples = thinned(landscape.samples, 500).sort((a, b) => bandOf(a.value) - bandOf(b.value));
  // Few variables get every pair; many get one view each.
  const pairs =
    axes.length <= 4
      ? axes.flatMap((a, i) => axes.slice(i + 1).map((b) => [a, b]))
      : axes.flatMap((a, i) => (i % 2 === 0 ? [[a, axes[(i + 1) % axes.length]]] : []));
  return pairs.slice(0, MOST_PAIRS).map(([a, b], i) => {
    const [x, y] = [a.place, b.place];
    const marks = [
      backdrop(),
      Plot.dot(samples, {
        x,
        y,
        r: sampleRadius(landscape, 2.5),
        fill: ({ value }: Solution) => HEIGHTS[bandOf(value)],
      }),
      ...peakMarks(landscape, x, y),
    ];
    const key = i === 0 ? ` Small dots are evaluated points; yellow is better. ${peakNote(landscape)}` : '';
    return figure(
      `${b.variable.name} against ${a.variable.name}.${key}`,
      plot({ height: 320, x: a.scale, y: b.scale, color: { type: 'identity' }, marks }),
      legend,
    );
  });
}
