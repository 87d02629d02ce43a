import { ascending, drawMany, type Draws, indices } from './cec2026-draws.ts';

export const INSTANCES = 15;

/** For each minimum, the groups of variables that interact: one group in the first instance, and singles in the last. */
export function groupVariables({ uniform }: Draws, count: number, dimension: number, instance: number): number[][][] {
  const groups = 1 + Math.floor(((instance - 1) / (INSTANCES - 1)) * (dimension - 1) + 0.5);
  if (groups === 1) return indices(count).map(() => [indices(dimension)]);
  if (groups === dimension) return indices(count).map(() => indices(dimension).map((i) => [i]));
  const shuffled = ascending(drawMany(dimension, uniform));
  const sizes = drawSizes(uniform, groups, dimension);
  return indices(count).map(() => {
    const own = [...shuffled];
    for (let swaps = 1 + Math.floor(0.3 * dimension); swaps > 0; swaps--) {
      const a = Math.floor(uniform() * dimension);
      const b = Math.floor(uniform() * dimension);
      [own[a], own[b]] = [own[b], own[a]];
    }
    return sizes.map((size) => own.splice(0, size));
  });
}

/** Sizes within about 30% of their mean. */
function drawSizes(uniform: () => number, groups: number, dimension: number): number[] {
  // Not dimension / groups: this rounds as the organisers' code does.
  const mean = (1 / groups) * dimension;
  const least = Math.max(1, Math.min(Math.floor(mean), Math.floor(0.5 + mean * 0.7)));
  const most = Math.max(Math.ceil(mean), Math.floor(0.5 + mean * 1.3));
  const sizes = indices(groups).fill(least);
  const open = indices(groups);
  for (let left = dimension - groups * least; left > 0; left--) {
    const pick = Math.floor(uniform() * open.length);
    if (++sizes[open[pick]] >= most) open.splice(pick, 1);
  }
  return sizes;
}
