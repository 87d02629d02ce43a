export interface Located {
  id: number;
  point: number[];
}

/**
 * A leaf has `items`, and their coordinates in one flat list, which is several times quicker to scan. A branch has the
 * points below `split` on its `axis` in `low`, and the others in `high`.
 */
interface Node<T> {
  items: T[];
  coordinates: number[];
  axis: number;
  split: number;
  low: Node<T> | null;
  high: Node<T> | null;
}

const LEAF_SIZE = 12;

/**
 * A k-d tree whose points come and go. Equally near points are ordered by id, so no answer depends on the tree's shape,
 * and a tree that is built again from a checkpoint answers alike.
 *
 * @example
 * const tree = new KdTree([{ id: 1, point: [0, 0] }, { id: 2, point: [1, 1] }]);
 * tree.nearest([0.9, 0.8], 1)[0].id; // 2
 */
export class KdTree<T extends Located> {
  private readonly root: Node<T>;
  /** The query under way: its point, its offsets from the cell being visited, and what it has found. */
  private from = new Float64Array(0);
  private offsets = new Float64Array(0);
  private count = 0;
  private accept: ((item: T) => boolean) | undefined;
  private found: T[] = [];
  private readonly squares: number[] = [];
  private limit = Infinity;

  constructor(items: readonly T[] = []) {
    this.root = treeOf([...items]);
  }

  add(item: T): void {
    const leaf = this.leafAt(item.point);
    for (const u of item.point) leaf.coordinates.push(u);
    // Points that coincide cannot be divided, so a leaf of them is tried only now and then.
    if (leaf.items.push(item) % LEAF_SIZE === 1 && leaf.items.length > LEAF_SIZE)
      Object.assign(leaf, treeOf(leaf.items, leaf.coordinates));
  }

  /** Its point must be the one that it was added with. */
  remove({ id, point }: Located): void {
    const { items, coordinates } = this.leafAt(point);
    const at = items.findIndex((item) => item.id === id);
    if (at < 0) return;
    const n = point.length;
    const last = items.length - 1;
    items[at] = items[last];
    for (let j = 0; j < n; j++) coordinates[at * n + j] = coordinates[last * n + j];
    items.pop();
    for (let j = 0; j < n; j++) coordinates.pop();
  }

  /** The `count` nearest that are accepted and within `reach`, nearest first. */
  nearest(point: readonly number[], count: number, accept?: (item: T) => boolean, reach = Infinity): T[] {
    if (this.from.length !== point.length) {
      this.from = new Float64Array(point.length);
      this.offsets = new Float64Array(point.length);
    }
    for (let j = 0; j < point.length; j++) this.from[j] = point[j];
    this.count = count;
    this.accept = accept;
    this.found = [];
    this.limit = reach * reach;
    if (count > 0) this.visit(this.root, 0);
    return this.found;
  }

  /** `least` is the squared distance to the node's cell. */
  private visit(node: Node<T>, least: number): void {
    const { axis, low, high } = node;
    if (!low || !high) return this.scan(node);
    const offset = this.from[axis] - node.split;
    this.visit(offset < 0 ? low : high, least);
    const before = this.offsets[axis];
    const beyond = least - before * before + offset * offset;
    // The margin keeps rounding from hiding a point that ties.
    if (beyond * (1 - 1e-9) > this.limit) return;
    this.offsets[axis] = offset;
    this.visit(offset < 0 ? high : low, beyond);
    this.offsets[axis] = before;
  }

  private scan({ items, coordinates }: Node<T>): void {
    const { from, accept } = this;
    const n = from.length;
    for (let i = 0, limit = this.limit; i < items.length; i++) {
      let square = 0;
      for (let j = 0; j < n && square <= limit; j++) {
        const offset = coordinates[i * n + j] - from[j];
        square += offset * offset;
      }
      if (!(square <= limit) || (accept && !accept(items[i]))) continue;
      this.keep(items[i], square);
      limit = this.limit;
    }
  }

  private keep(item: T, square: number): void {
    const { found, squares, count } = this;
    let place = found.length;
    for (; place > 0; place--) {
      const before = squares[place - 1];
      if (before < square || (before === square && found[place - 1].id < item.id)) break;
      if (place === count) continue;
      found[place] = found[place - 1];
      squares[place] = before;
    }
    if (place === count) return;
    found[place] = item;
    squares[place] = square;
    if (found.length === count) this.limit = squares[count - 1];
  }

  private leafAt(point: readonly number[]): Node<T> {
    let node = this.root;
    while (node.low && node.high) node = point[node.axis] < node.split ? node.low : node.high;
    return node;
  }
}

/**
 * Cuts the points across the middle of their widest side, and so on down. It reorders both lists in place, and reads only
 * the flat one: going to each item's own point at every level is several times slower.
 */
function treeOf<T extends Located>(items: T[], flat = flatten(items), from = 0, to = items.length): Node<T> {
  const n = items.at(0)?.point.length ?? 0;
  let [widest, axis, split] = [0, 0, 0];
  for (let j = 0; j < n && to - from > LEAF_SIZE; j++) {
    let least = Infinity;
    let most = -Infinity;
    for (let at = from * n + j; at < to * n; at += n) {
      least = Math.min(least, flat[at]);
      most = Math.max(most, flat[at]);
    }
    if (most - least > widest) [widest, axis, split] = [most - least, j, least + 0.47 * (most - least)];
  }
  let middle = from;
  for (let i = from; i < to && widest > 0; i++) {
    if (!(flat[i * n + axis] < split)) continue;
    for (let j = 0; j < n; j++) {
      const u = flat[i * n + j];
      flat[i * n + j] = flat[middle * n + j];
      flat[middle * n + j] = u;
    }
    const item = items[i];
    items[i] = items[middle];
    items[middle++] = item;
  }
  if (middle === from || middle === to)
    return {
      items: items.slice(from, to),
      coordinates: flat.slice(from * n, to * n),
      axis,
      split,
      low: null,
      high: null,
    };
  const [low, high] = [treeOf(items, flat, from, middle), treeOf(items, flat, middle, to)];
  return { items: [], coordinates: [], axis, split, low, high };
}

function flatten(items: readonly Located[]): number[] {
  const flat: number[] = [];
  for (const { point } of items) for (const u of point) flat.push(u);
  return flat;
}
