import { clamp, distance, type Random, UNDEFINED } from '@skerry/core';
import type { Peak } from '../peaks/archive.ts';
import { mostPromising, nicheRadius } from '../peaks/promise.ts';
import type { Proposal } from '../solvers/solver.ts';
import { HOPPING, SHARES } from '../tuning.ts';
import type { SourceContext, StartSource } from './source.ts';

/**
 * Searches from a random offset to a known peak (Wales and Doye, 1997). Half look for a better peak near a promising one,
 * and half for an equal that stands closer to a peak sought than the islands' samples do to each other.
 */
export const basinHopping: StartSource = {
  share: ({ goal }) => SHARES.hopping[goal],
  create: () => ({}),

  nextStart(_, search) {
    const random = search.stream('basin-hopping');
    const upward = search.plan.goal === 'best' || random.uniform() < 0.5;
    const base = upward ? mostPromising(search.archive, search, ({ hops }) => 1 + hops) : undefined;
    if (!base) return besidePeak(search, random);
    base.tries.hops++;
    return perturbed(base, nicheRadius(base) * random.logUniform(...HOPPING.hopSizes), random);
  },
};

function besidePeak({ archive }: SourceContext, random: Random): Proposal | undefined {
  const { sought } = archive;
  if (sought.length === 0) return undefined;
  const peak = sought[random.below(sought.length)];
  const neighbour = archive.nearestSought(peak.point, 2).at(1);
  const farthest = Math.min(HOPPING.besideDistance, (neighbour && 3 * distance(neighbour.point, peak.point)) || 1);
  // In a box far too wide, all the peaks may be one speck.
  const closest = farthest / (neighbour ? 500 : 5000);
  return perturbed(peak, random.logUniform(closest, farthest) / Math.sqrt(peak.point.length), random);
}

/** A start at a random offset of this size along each axis. */
function perturbed({ point, island, evaluation }: Peak, size: number, random: Random): Proposal {
  const direction = new Float64Array(point.length);
  random.normals(direction);
  const moved = point.map((u, j) => clamp(u + size * direction[j], 0, 1));
  return { point: moved, fitness: UNDEFINED, island, evaluation, stepSize: size / 8 };
}
