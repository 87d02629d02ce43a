import { expect, it } from 'vitest';
import { Heap } from './heap.ts';

it('gives the least item first, as pushes and pops alternate', () => {
  const heap = new Heap<number>((a, b) => a < b);
  const sorted: number[] = [];
  for (let i = 0; i < 500; i++) {
    heap.push((i * 37) % 101);
    sorted.push((i * 37) % 101);
    sorted.sort((a, b) => a - b);
    if (i % 3 === 0) expect(heap.pop()).toBe(sorted.shift());
  }
  expect(Array.from({ length: heap.size + 1 }, () => heap.pop())).toEqual([...sorted, undefined]);
});
