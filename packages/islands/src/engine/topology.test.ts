import { Random } from '@skerry/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { destinations, TOPOLOGIES } from './topology.ts';

const random = new Random('topology');
const from = (topology, island, count) => destinations(topology, island, count, () => random).sort((a, b) => a - b);

it('joins the islands as each name says', () => {
  expect(from('none', 0, 4)).toEqual([]);
  expect(from('ring', 3, 4)).toEqual([0]);
  expect([from('star', 0, 4), from('star', 2, 4)]).toEqual([[1, 2, 3], [0]]);
  expect(from('torus', 0, 12)).toEqual([1, 3, 4, 8]);
  expect(from('complete', 1, 4)).toEqual([0, 2, 3]);
  expect(
    from(
      [
        [0, 2],
        [1, 0],
        [0, 1],
      ],
      0,
      3,
    ),
  ).toEqual([1, 2]);
  expect(new Set(Array.from({ length: 50 }, () => from('random', 1, 4)).flat())).toEqual(new Set([0, 2, 3]));
});

it('sends only to other islands that exist', () => {
  fc.assert(
    fc.property(fc.constantFrom(...TOPOLOGIES), fc.integer({ min: 1, max: 40 }), fc.nat(), (topology, count, n) => {
      expect(from(topology, n % count, count).every((to) => to >= 0 && to < count && to !== n % count)).toBe(true);
    }),
  );
});

it.each(['rings', 'toString'])('refuses the unknown name %s', (name) => {
  expect(() => from(name, 0, 4)).toThrow(`Unknown topology "${name}" (${TOPOLOGIES.join(', ')})`);
});
