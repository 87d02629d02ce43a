import { type Axes, distance, type Random, WideScale } from '@skerry/core';
import type { Peak } from '../peaks/archive.ts';
import type { Proposal } from '../solvers/solver.ts';
import { SHARES, SYMMETRIES } from '../tuning.ts';
import type { SourceState, StartSource } from './source.ts';

interface State extends SourceState {
  starts: Proposal[];
  /** The peaks whose images are being evaluated, oldest first. */
  originals: Pick<Peak, 'fitness' | 'uncertainty' | 'island'>[];
}

/** Only so many of the newest peaks are looked at. */
const NEWEST = 64;
/** An image nearer than this to a known peak is that peak. */
const SAME_POINT = 1e-6;

/**
 * Equal optima often come from a symmetry of the model: two terms can change places, or a parameter its sign. One
 * evaluation tells whether such an image of a peak is as good.
 */
export const symmetries: StartSource<State> = {
  share: ({ goal, spans }) => (spans && goal !== 'best' ? SHARES.symmetries : 0),
  exact: true,
  headStart: ({ levels }) => SYMMETRIES.headStart * levels.length,
  create: () => ({ starts: [], originals: [] }),
  isUrgent: ({ starts }) => starts.length > 0,
  nextStart: ({ starts }) => starts.shift(),
  waiting: ({ starts }) => starts,

  nextTask(state, search, { free }) {
    const { plan, archive } = search;
    for (const peak of archive.sought.slice(-NEWEST)) {
      if (peak.tries.symmetries >= SYMMETRIES.mostBatches || peak.flat || peak.members.length > 0) continue;
      const random = search.stream('symmetries');
      const count = Math.min((SYMMETRIES.firstBatch * plan.levels.length) << peak.tries.symmetries++, free);
      const images = new Map<string, number[]>();
      for (let tries = 0; tries < count; tries++) {
        const point = imageOf(peak.point, plan, random);
        if (point && archive.nearest(point, 1, undefined, SAME_POINT).length === 0) images.set(point.join(), point);
      }
      if (images.size === 0) continue;
      const { fitness, uncertainty, island } = peak;
      state.originals.push({ fitness, uncertainty, island });
      return { work: { kind: 'points', points: [...images.values()] }, budget: images.size, island };
    }
    return undefined;
  },

  merge(state, { totals }, finished) {
    const original = state.originals.shift();
    if (finished.kind !== 'points' || !original) return;
    for (const image of finished.output) {
      const isNew = state.starts.every(({ point }) => distance(point, image.point) > SAME_POINT);
      if (!isNew || image.fitness < original.fitness - SYMMETRIES.slack * original.uncertainty) continue;
      const how = { stepSize: 1e-4 };
      state.starts.push({ ...image, ...how, island: original.island, evaluation: totals.evaluations });
    }
  },
};

/** Some variables change sign, or each changes places with the one a fixed number of places on. Undefined outside the box. */
function imageOf(
  point: readonly number[],
  { spans = [], origins = [], wide }: Axes,
  random: Random,
): number[] | undefined {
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
  } else {
    const offset = 1 + random.below(random.below(n - 1) + 1);
    const first = random.below(n - offset);
    // Either a term's parameters stand side by side, or like parameters do.
    const stride = offset > 1 || random.uniform() < 0.5 ? 1 : 2;
    const count = stride === 1 ? offset : 2 + random.below(2);
    for (let axis = first, k = 0; k < count && axis + offset < n; axis += stride, k++) {
      set(axis, valueOf(axis + offset));
      set(axis + offset, valueOf(axis));
    }
  }
  return image.every((u) => u >= 0 && u <= 1) ? image : undefined;
}
