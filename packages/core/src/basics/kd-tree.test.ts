import fc from 'fast-check';
import { expect, it } from 'vitest';
import { KdTree } from './kd-tree.ts';

const point = fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 3, maxLength: 3 });

it('answers as a scan does, ties and removals included', () => {
  fc.assert(
    fc.property(fc.array(point, { maxLength: 300, size: 'max' }), point, fc.nat(9), (points, from, count) => {
      const items = points.map((point, id) => ({ id, point }));
      const tree = new KdTree(items.slice(100));
      for (const item of items.slice(0, 100).reverse()) tree.add(item);
      for (const item of items) if (item.id % 3 === 0) tree.remove(item);
      const square = ({ point }) => point.reduce((sum, u, j) => sum + (u - from[j]) ** 2, 0);
      const scanned = items
        .filter((item) => item.id % 3 !== 0 && item.id % 5 !== 0 && square(item) <= 16)
        .sort((a, b) => square(a) - square(b) || a.id - b.id);
      expect(tree.nearest(from, count, ({ id }) => id % 5 !== 0, 4)).toEqual(scanned.slice(0, count));
    }),
  );
});
