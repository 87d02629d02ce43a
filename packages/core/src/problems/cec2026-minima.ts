import { distance } from '../basics/geometry.ts';
import { power } from '../basics/power.ts';
import { ascending, drawMany, type Draws, indices } from './cec2026-draws.ts';

/** Far-apart points of a sample, drawn towards one of them. More `crowding` draws them closer. */
export function placeMinima({ uniform }: Draws, count: number, dimension: number, crowding: number): number[][] {
  const sample = indices(5 * count).map(() => drawMany(dimension, uniform));
  const hub = Math.ceil(uniform() * count) - 1;
  const spread = farApart(sample, count).map((point) => point.map((u) => (0.9 * u + 0.05) * 10 - 5));
  return crowd(spread, spread[hub], crowding);
}

/** The first point, and then always the one farthest from those taken. */
function farApart(sample: readonly number[][], count: number): number[][] {
  const taken = [sample[0]];
  const room = sample.map(() => Infinity);
  while (taken.length < count) {
    let farthest = 0;
    for (let i = 0; i < sample.length; i++) {
      room[i] = Math.min(room[i], distance(sample[i], taken[taken.length - 1]));
      if (room[i] > room[farthest]) farthest = i;
    }
    taken.push(sample[farthest]);
  }
  return taken;
}

/** The nearest move most. A pull is eased until the point is clear of the others. */
function crowd(spread: readonly number[][], centre: readonly number[], crowding: number): number[][] {
  const count = spread.length;
  const clearance = 0.3 * Math.sqrt(centre.length);
  const minima = [...spread];
  ascending(spread.map((point) => distance(point, centre))).forEach((k, rank) => {
    const pull = power(0.2 + (0.8 * (rank + 1)) / count, crowding);
    for (let easing = 0; easing <= 100; easing++) {
      const share = power(pull, 1 - easing / 100);
      minima[k] = spread[k].map((value, i) => centre[i] + share * (value - centre[i]));
      if (rank === 0 || rank === count - 1) break;
      if (minima.every((other, j) => j === k || distance(other, minima[k]) >= clearance)) break;
    }
  });
  return minima;
}
