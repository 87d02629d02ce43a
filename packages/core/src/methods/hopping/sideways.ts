import { type Axes, discreteMoves, shifted } from '../../basics/axes.ts';
import { UNDEFINED } from '../../basics/fitness.ts';
import { distance, isWithin } from '../../basics/geometry.ts';
import type { Random } from '../../basics/random.ts';
import { WideScale } from '../../basics/wide-scale.ts';
import { add, subtract } from '../../linalg/vectors.ts';
import { isInView, type KnownPeak, type Landscape } from '../landscape.ts';
import { countTry, isInside, type Move } from './move.ts';
import { perturbed } from './upward.ts';

// Moves that look for the equals of the peaks sought.

const SIDEWAYS = {
  /** The guesses of one recombination, and how many of the best lower peaks are parents too. */
  offspring: 48,
  lowerParents: 30,
  /** The guesses where only part of the peaks is in view, since the view moves on with the next epoch. */
  offspringInView: 12,
  /** The longest hop that looks for an equal close by. */
  farthest: 0.1,
  /** The batches of images of one peak. Each is twice as large as the last. */
  symmetries: 4,
  priors: { recombination: 2, closeHop: 1, symmetry: 1, neighbour: 20 },
};

/** A guess nearer than this to a peak is that peak. */
const SAME_POINT = 1e-5;

const ownOf = (landscape: Landscape, peaks: readonly KnownPeak[]): KnownPeak[] =>
  peaks.filter((peak) => landscape.isOwn(peak));

/** An equal is worth looking for only once a peak has stood long enough to be judged. */
const settledOf = (landscape: Landscape): KnownPeak[] =>
  landscape.peaks.sought.filter((peak) => peak.converged && landscape.isOwn(peak));

/** Whether a guess is in the box, and where the island would know of a peak, and none is there. */
function isNew(point: number[], landscape: Landscape): boolean {
  return (
    isInside(point) &&
    isInView(point, landscape) &&
    landscape.peaks.nearest(point, 1, undefined, SAME_POINT).length === 0
  );
}

/**
 * Half of the guesses mix the coordinates of two peaks, which works where variables act apart. Half add the difference
 * between two neighbouring peaks, which works where peaks recur at even intervals.
 */
export const recombination: Move = {
  prior: () => SIDEWAYS.priors.recombination,
  propose({ landscape, random }) {
    const { peaks } = landscape;
    const [sought, lower] = [ownOf(landscape, peaks.sought), ownOf(landscape, peaks.lower)];
    const parents = [...sought, ...lower.slice(0, SIDEWAYS.lowerParents)];
    if (parents.length < 2) return undefined;
    const least = parents.reduce((lowest, { fitness }) => Math.min(lowest, fitness), Infinity);
    const pick = (): number[] => {
      const lot = random.uniform();
      const index = Math.floor(parents.length * lot * lot);
      return parents[index < sought.length ? random.below(sought.length) : index].point;
    };
    // One search for a peak's neighbours gives several differences.
    const differences: number[][] = [];
    const nextDifference = (from: number[]): number[] => {
      if (differences.length === 0) {
        const [, ...around] = peaks.nearest(from, 1 + 2 * from.length, ({ fitness }) => fitness >= least);
        differences.push(...around.map(({ point }) => subtract(point, from)));
      }
      return differences.splice(random.below(differences.length), 1)[0];
    };
    const points: number[][] = [];
    const most = landscape.region ? SIDEWAYS.offspringInView : SIDEWAYS.offspring;
    for (let draws = 0; draws < 4 * most && points.length < most; draws++) {
      const [base, other] = [pick(), pick()];
      let point: number[];
      if (random.int32() < 0) {
        const [forced, share] = [random.below(base.length), random.uniform() / 2];
        point = base.map((u, j) => (j === forced || random.uniform() < share ? other[j] : u));
      } else {
        point = add(base, nextDifference(other), random.int32() < 0 ? 1 : -1);
      }
      if (isNew(point, landscape) && !points.some((twin) => isWithin(twin, point, SAME_POINT))) points.push(point);
    }
    return { points, base: parents[0], floor: lower.slice(0, 4).at(-1)?.fitness ?? Infinity };
  },
};

/** An equal may stand closer to a peak than even samples do to each other. */
export const closeHop: Move = {
  prior: ({ wantsEquals }) => (wantsEquals ? SIDEWAYS.priors.closeHop : 0),
  propose({ landscape, random }) {
    const sought = settledOf(landscape);
    if (sought.length === 0) return undefined;
    const { point } = sought[random.below(sought.length)];
    const next = landscape.peaks.nearestSought(point, 2).at(1);
    const farthest = Math.min(SIDEWAYS.farthest, (next && 3 * distance(next.point, point)) || 1);
    // In a box far too wide, all the peaks may be one speck.
    const size = random.logUniform(farthest / (next ? 500 : 5000), farthest);
    return perturbed(point, size / Math.sqrt(point.length), random);
  },
};

/** Equal optima often come from a symmetry of the model: two terms can change places, or a parameter its sign. */
export const symmetry: Move = {
  prior: ({ wantsEquals, noisy, axes }) => (wantsEquals && !noisy && axes.spans ? SIDEWAYS.priors.symmetry : 0),
  propose(context) {
    const { landscape, random, tries } = context;
    const base = settledOf(landscape).findLast(({ id }) => (tries[id] ?? 0) < SIDEWAYS.symmetries);
    if (!base) return undefined;
    const n = base.point.length;
    const images = new Map<string, number[]>();
    for (let draws = Math.min((2 * n) << countTry(context, base), 1e6 / n); draws > 0; draws--) {
      const point = imageOf(base.point, landscape.axes, random);
      if (isNew(point, landscape)) images.set(point.join(), point);
    }
    return { points: [...images.values()], base, floor: Infinity };
  },
};

/** Some variables change sign, or each changes places with the one a fixed number of places on. */
function imageOf(point: readonly number[], { spans = [], origins = [], wide }: Axes, random: Random): number[] {
  const n = point.length;
  const scales = new Map(wide?.map(([axis, low, high]) => [axis, new WideScale(low, high)]));
  const valueOf = (axis: number): number =>
    scales.get(axis)?.fromUnit(point[axis]) ?? (point[axis] - origins[axis]) * (spans[axis] || NaN);
  const image = point.slice();
  const set = (axis: number, value: number): void => {
    image[axis] = scales.get(axis)?.toUnitQuickly(value) ?? origins[axis] + value / (spans[axis] || NaN);
  };
  if (n === 1 || random.uniform() < 1 / 3) {
    const everywhere = random.uniform() < 0.2;
    const chosen = [random.below(n), random.below(n)];
    for (let axis = 0; axis < n; axis++) if (everywhere || chosen.includes(axis)) set(axis, -valueOf(axis));
    return image;
  }
  const offset = 1 + random.below(random.below(n - 1) + 1);
  // Either a term's parameters stand side by side, or like parameters do.
  const stride = offset > 1 || random.uniform() < 0.5 ? 1 : 2;
  const count = stride === 1 ? offset : 2 + random.below(2);
  for (let axis = random.below(n - offset), k = 0; k < count && axis + offset < n; axis += stride, k++) {
    set(axis, valueOf(axis + offset));
    set(axis + offset, valueOf(axis));
  }
  return image;
}

/** Another word may be as good, and another level better once the real variables have followed it. Neither shows from the peak. */
export const neighbour: Move = {
  prior: ({ axes: { levels, unordered } }) =>
    unordered || (levels.includes(0) && levels.some((count) => count > 0)) ? SIDEWAYS.priors.neighbour : 0,
  propose(context) {
    const { landscape, tries } = context;
    const { axes, peaks } = landscape;
    const moves = discreteMoves(axes).filter(([axis]) => axes.levels.includes(0) || axes.unordered?.includes(axis));
    for (const base of ownOf(landscape, peaks.sought)) {
      while ((tries[base.id] ?? 0) < moves.length) {
        const [axis, by] = moves[countTry(context, base)];
        const point = shifted(base.point, axis, by, axes);
        if (point[axis] !== base.point[axis]) return { point, fitness: UNDEFINED, stepSize: 0.02, local: true };
      }
    }
    return undefined;
  },
};
