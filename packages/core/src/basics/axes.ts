import { KdTree, type Located } from './kd-tree.ts';

/** What a search knows of the axes of the unit cube. */
export interface Axes {
  /** For each axis, the number of its values, or 0 if it is continuous. */
  levels: number[];
  /** The axes whose ends meet. */
  periodic?: number[];
  /** The discrete axes whose values have no order. */
  unordered?: number[];
  /** For each axis, where its variable would be 0. A variable's distance from there is a guide to its scale. */
  origins?: number[];
  /** For each axis, the length of its variable's range, by which two variables can trade values. 0 unless it is linear. */
  spans?: number[];
  /** Whether the derivatives that come with samples are right. Undefined until some have been checked. */
  gradients?: boolean;
  /** The axes that are on a `WideScale`, each with its bounds. */
  wide?: [axis: number, low: number, high: number][];
}

/** A word is compared with at most so many others. */
const MOST_WORDS = 256;

export const isDiscrete = ({ levels }: Axes): boolean => !levels.includes(0);

const cellOf = (u: number, count: number): number => Math.min(Math.floor(u * count), count - 1);

/** A coordinate moved by some levels along a discrete axis: round a periodic one, and otherwise as far as it goes. */
export function shifted(point: readonly number[], axis: number, by: number, axes: Axes): number[] {
  const count = axes.levels[axis];
  const cell = cellOf(point[axis], count) + by;
  const wraps = axes.periodic?.includes(axis) || axes.unordered?.includes(axis);
  return point.with(
    axis,
    ((wraps ? ((cell % count) + count) % count : Math.max(0, Math.min(cell, count - 1))) + 0.5) / count,
  );
}

/** Every change of one discrete variable by one level, or to another word, as pairs of an axis and a shift. */
export function discreteMoves({ levels, unordered, periodic }: Axes): [number, number][] {
  return levels.flatMap((count, axis): [number, number][] => {
    if (unordered?.includes(axis))
      return Array.from({ length: Math.min(count - 1, MOST_WORDS) }, (_, i) => [axis, i + 1]);
    const ways = count < 2 ? [] : count === 2 && periodic?.includes(axis) ? [1] : [1, -1];
    return ways.map((way) => [axis, way]);
  });
}

/** Whether two points are on the same level of each of these axes. */
export function shareLevels(
  a: readonly number[],
  b: readonly number[],
  among: readonly number[],
  levels: readonly number[],
): boolean {
  return among.every((axis) => cellOf(a[axis], levels[axis]) === cellOf(b[axis], levels[axis]));
}

/** The point with each periodic axis bent into a circle, so that near points are near across the seam too. */
export function onCircles(point: readonly number[], periodic: readonly number[]): number[] {
  const bent = [...point];
  for (const axis of periodic) {
    const angle = 2 * Math.PI * point[axis];
    bent[axis] = Math.cos(angle) / (2 * Math.PI);
    bent.push(Math.sin(angle) / (2 * Math.PI));
  }
  return bent;
}

export type SpatialIndex<T extends Located> = Pick<KdTree<T>, 'add' | 'remove' | 'nearest'>;

/** A k-d tree that knows which axes are periodic. */
export function spatialIndex<T extends Located>(items: readonly T[], { periodic }: Axes): SpatialIndex<T> {
  if (!periodic) return new KdTree(items);
  const bent = <Item extends Located>(item: Item): Located & { item: Item } => {
    return { id: item.id, point: onCircles(item.point, periodic), item };
  };
  const tree = new KdTree(items.map(bent));
  return {
    add: (item) => tree.add(bent(item)),
    remove: (item) => tree.remove(bent(item)),
    nearest: (point, count, accept, reach) =>
      tree
        .nearest(onCircles(point, periodic), count, accept && (({ item }) => accept(item)), reach)
        .map(({ item }) => item),
  };
}
