import type { Axes } from '../basics/axes.ts';
import type { Evaluating, Sample } from '../basics/batch.ts';
import { isFeasible } from '../basics/fitness.ts';
import { QR } from '../linalg/qr.ts';
import * as v from '../linalg/vectors.ts';
import { bare, Chart, type Varies } from './chart.ts';
import { differenceSteps, differentiate } from './derivatives.ts';
import { type Evaluation, inequalitiesOf } from './evaluation.ts';
import { type Linearisation, restore, tolerancesOf } from './restoration.ts';
import { scalesAt } from './scales.ts';

/** The equality constraints near a feasible point. */
export interface Surface {
  at: Sample;
  normals: number[][];
  /** The axes that are solved for, one for each independent equality. */
  dependent: number[];
}

/** Takes a point to the constraints, and measures them there. Undefined if it does not get there. */
export function* findSurface(axes: Axes, from: Sample): Evaluating<Surface | undefined> {
  let at = from;
  for (let tries = 0; tries < 4; tries++) {
    const chart = new Chart(axes, at.point, 'all');
    const place = chart.place(at);
    const scales = scalesAt(chart, place.x);
    const derivatives = yield* differentiate(chart, place, differenceSteps(chart, place.x, scales, 0));
    if (!derivatives) return undefined;
    const { normals } = derivatives;
    if (isFeasible(at.fitness)) {
      // A variable near a bound could not follow the others far.
      const room = place.x.map((u) => Math.min(u, 1 - u) + 1e-3);
      const rows = normals
        .slice(inequalitiesOf(at).length)
        .map((row) => v.scaled(v.times(row, room), 1 / (v.norm(row) || 1)));
      const { order, rank } = new QR(v.transposed(rows), 1e-6);
      return { at, normals, dependent: order.slice(0, rank) };
    }
    const near = { at: place, normals, scales, noise: [] };
    chart.tolerances = tolerancesOf(near);
    at = bare((yield* restore(chart, near, [place]))[0]);
  }
  return undefined;
}

/**
 * A chart on which the equalities hold, for solvers that only sample. They vary the independent variables, and the
 * others are solved for at each point, as in the generalised reduced gradient method (Abadie and Carpentier, 1969).
 */
export class SurfaceChart extends Chart {
  private readonly whole: Chart;
  private readonly near: Linearisation;
  private readonly equalities: readonly v.Vector[];
  private readonly dependence: QR;

  constructor(
    axes: Axes,
    private readonly surface: Surface,
    varies: Varies,
  ) {
    const { at, normals, dependent } = surface;
    super(axes, at.point, varies, dependent);
    this.whole = new Chart(axes, at.point, 'all');
    const place = this.whole.place(at);
    this.near = { at: place, normals, scales: scalesAt(this.whole, place.x), noise: [] };
    this.whole.tolerances = tolerancesOf(this.near);
    this.equalities = normals.slice(inequalitiesOf(at).length).map((row) => v.scaled(row, 1 / (v.norm(row) || 1)));
    this.dependence = new QR(dependent.map((axis) => this.equalities.map((row) => row[axis])));
  }

  override *evaluate(places: readonly v.Vector[]): Evaluating<Evaluation[]> {
    const { whole, near } = this;
    const { dependent } = this.surface;
    const guesses = places.map((place) => {
      const x = whole.coordinatesOf(this.pointAt(place));
      const moved = v.subtract(x, near.at.x);
      this.dependence
        .solve(this.equalities.map((row) => v.dot(row, moved)))
        .forEach((by, k) => (x[dependent[k]] -= by));
      return x;
    });
    const fixed = whole.free.filter((axis) => !dependent.includes(axis));
    const samples = yield* restore(whole, near, yield* whole.evaluate(guesses), { fixed });
    return samples.map((sample) => this.place(sample));
  }
}
