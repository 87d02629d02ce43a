import { expect, it } from 'vitest';
import { peakToTest } from './early-ending.ts';

const peakAt = (...point) => ({ point, fitness: 0 });
const descentAt = (...point) => ({ best: { point, fitness: -1 }, stepSize: 0.2, spread: 1 });

it('tests for a valley toward a lone peak from afar, but toward one of a crowd only from close by', () => {
  const crowd = [peakAt(0.8, 0.5), peakAt(0.85, 0.5)];
  expect(peakToTest(descentAt(0.1, 0.5), [crowd[0]])).toBe(crowd[0]);
  expect(peakToTest(descentAt(0.1, 0.5), crowd)).toBeUndefined();
  expect(peakToTest(descentAt(0.75, 0.5), crowd)).toBe(crowd[0]);
});
