import { UNDEFINED } from '../../basics/fitness.ts';
import { clamp } from '../../basics/geometry.ts';
import { power } from '../../basics/power.ts';
import type { Random } from '../../basics/random.ts';
import { snap } from '../../basics/space.ts';
import { mostPromising, nicheRadius, tiesOf } from '../landscape.ts';
import type { Start } from '../method.ts';
import { countTry, isInside, type Move } from './move.ts';

// Moves that look for a better peak than the one that they leave. The more peaks tie for the best, the less likely it is
// that there is a better one, and so the lower their priors.

const UPWARD = {
  /** A hop's offset, as a share of the way to a better peak. */
  hopSizes: [0.1, 0.2] as [number, number],
  /** The guesses of one mutation, for each variable, and of one translation. */
  mutants: 10,
  translations: 200,
  priors: { hop: 10, mutation: 5, translation: 15 },
};

/** A start at a random offset of this size along each axis. */
export function perturbed(point: readonly number[], size: number, random: Random): Start {
  const direction = new Float64Array(point.length);
  random.normals(direction);
  return { point: point.map((u, j) => clamp(u + size * direction[j], 0, 1)), fitness: UNDEFINED, stepSize: size / 8 };
}

/** The move of Wales and Doye (1997): every variable shifts at random. */
export const hop: Move = {
  prior: (landscape) => UPWARD.priors.hop / tiesOf(landscape),
  propose(context) {
    const { landscape, random, tries } = context;
    const base = mostPromising(landscape, ({ id }) => 1 + (tries[id] ?? 0));
    if (!base) return undefined;
    countTry(context, base);
    const size = nicheRadius(base) * random.logUniform(...UPWARD.hopSizes);
    return { ...perturbed(base.point, size, random), local: true };
  },
};

/** One variable is drawn afresh. Where variables act apart, a better hill shows at once, and the gains of several add up. */
export const mutation: Move = {
  prior: (landscape) => (landscape.noisy ? 0 : UPWARD.priors.mutation / tiesOf(landscape)),
  propose(context) {
    const { landscape, random, tries } = context;
    const base = mostPromising(landscape, ({ id }) => 1 + (tries[id] ?? 0));
    if (!base) return undefined;
    countTry(context, base);
    const n = base.point.length;
    // The batch must fit in memory, however many variables there are.
    const count = Math.min(UPWARD.mutants * n, Math.ceil(1e6 / n));
    const first = random.below(n);
    const points = Array.from({ length: count }, (_, i) =>
      snap(base.point.with((first + i) % n, random.uniform()), landscape.axes.levels),
    );
    return { points, base, floor: base.fitness + base.uncertainty };
  },
  startsFrom(good, base) {
    const point = base.point.map((u, j) => good.find((gain) => gain.point[j] !== u)?.point[j] ?? u);
    const sample = good.length === 1 ? good[0] : { point, fitness: UNDEFINED };
    return [{ ...sample, stepSize: 0.02 / Math.sqrt(point.length) }];
  },
};

/** The peaks round its base from which a translation takes its differences. */
const neighboursIn = (dimension: number): number => 8 * dimension + 2;

/**
 * The difference between two peaks nearby is added, as in differential evolution on local optima (Locatelli, Maischberger
 * and Schoen, 2014). Where hills form a lattice, in whatever direction, that leads from top to top.
 */
export const translation: Move = {
  // It needs lower peaks to step on, and climbs from them to an equal of the best as readily as to a better one.
  prior: ({ noisy, axes, peaks: { lower, sought } }) =>
    noisy
      ? 0
      : (UPWARD.priors.translation * (lower.length + 1)) /
        (lower.length + sought.length + neighboursIn(axes.levels.length)),
  propose(context) {
    const { landscape, random, tries } = context;
    const base = mostPromising(landscape, ({ id }) => power(2, tries[id] ?? 0));
    if (!base) return undefined;
    countTry(context, base);
    const around = landscape.peaks.nearest(base.point, neighboursIn(base.point.length));
    const pairs = new Set<number>();
    const points: number[][] = [];
    for (let draws = 0; draws < 2 * UPWARD.translations && points.length < UPWARD.translations; draws++) {
      const [from, to] = [random.below(around.length), random.below(around.length)];
      // The first of those around is the base itself, from which a move would end on a known peak.
      if (from === to || from === 0 || pairs.has(from * around.length + to)) continue;
      pairs.add(from * around.length + to);
      const point = base.point.map((u, j) => u + around[to].point[j] - around[from].point[j]);
      if (isInside(point)) points.push(point);
    }
    // Hills somewhat worse than the base get a descent too, since each adds to the differences that are known.
    return { points, base, floor: 2 * base.fitness - landscape.best };
  },
};
