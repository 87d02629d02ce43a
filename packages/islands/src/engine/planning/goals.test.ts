import { Random, randomRotation } from '@skerry/core';
import { describe, expect, it } from 'vitest';
import { builtIn, cube, globalsOf, search, seeds } from '../../../../../test/support/search.ts';

const himmelblau = ([x, y]) => (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2;
const placesOf = (result, units = [1, 1]) =>
  globalsOf(result)
    .map(({ x }) => x.map((value, i) => (value / units[i]).toFixed(3)).join(' '))
    .sort();
const ROOTS = ['-2.805 3.131', '-3.779 -3.283', '3.000 2.000', '3.584 -1.848'];

describe('best', () => {
  const rotation = randomRotation(10, new Random('ellipsoid'));
  const ellipsoid = (x) =>
    rotation.reduce(
      (sum, row, i) => sum + 1e6 ** (i / 9) * row.reduce((along, v, j) => along + v * (x[j] - 1), 0) ** 2,
      0,
    );
  const rosenbrock = (x) =>
    x.slice(1).reduce((sum, next, i) => sum + 100 * (next - x[i] ** 2) ** 2 + (1 - x[i]) ** 2, 0);

  it.each([
    ['rastrigin-10', builtIn('rastrigin-10'), 0],
    ['griewank-10', builtIn('griewank-10'), 10],
    ['a rotated ellipsoid', { objective: ellipsoid, bounds: cube(10, -5, 5) }, 0],
    ['Rosenbrock', { objective: rosenbrock, bounds: cube(10, -5, 5) }, 0],
  ])('solves %s in at least 90% of seeds', (_, problem, optimum) => {
    const solved = seeds(10).filter(
      (seed) => Math.abs(search({ ...problem, goal: 'best', budget: 2e5, seed }).best.value - optimum) <= 1e-6,
    );
    expect(solved.length).toBeGreaterThanOrEqual(9);
  });
});

describe('peaks', () => {
  it('finds just the 4 of rastrigin-2 within 5,000 evaluations in at least 95% of seeds', () => {
    const found = seeds(100).map((seed) => globalsOf(search({ ...builtIn('rastrigin-2'), budget: 5000, seed })));
    expect(
      found.filter((peaks) => peaks.length === 4 && peaks.every(({ value }) => value > 80.70657)).length,
    ).toBeGreaterThanOrEqual(95);
  });

  it.each([
    ['times 1e-9', (x) => 1e-9 * himmelblau(x), [1, 1]],
    ['times 1e9', (x) => 1e9 * himmelblau(x), [1, 1]],
    ['plus 1,000', (x) => himmelblau(x) + 1000, [1, 1]],
    ['its square root', (x) => Math.sqrt(himmelblau(x)), [1, 1]],
    ['with numerical noise', ([x, y]) => himmelblau([x, y]) + 1e-9 * Math.sin(1e15 * x + 3e14 * y), [1, 1]],
    [
      'multiplied out',
      ([x, y]) => x ** 4 + y ** 4 + 2 * x * y * (x + y) - 21 * x * x - 13 * y * y - 14 * x - 22 * y + 170,
      [1, 1],
    ],
    ['its fourth root', (x) => himmelblau(x) ** 0.25, [1, 1]],
    ['on axes of unlike widths', ([x, y]) => himmelblau([x / 1e-6, y / 1e7]), [1e-6, 1e7]],
  ])('gives the same peaks for a function %s', (_, objective, units) => {
    const result = search({ objective, bounds: units.map((unit) => [-6 * unit, 6 * unit]) });
    expect(placesOf(result, units)).toEqual(ROOTS);
    expect(result.outlook.moreBudget).not.toBe('likely');
  });

  it.each([
    ['a plateau', builtIn('de-jong-3'), 1],
    [
      'hills on a flat plain',
      {
        objective: ([x, y]) => Math.min(0, Math.hypot(Math.abs(x) - 3, Math.abs(y) - 3) - 0.5),
        bounds: cube(2, -5, 5),
      },
      4,
    ],
    ['a constant', { objective: () => 1, bounds: cube(2, -1, 1) }, 1],
    ['corners', { objective: (x) => -Math.hypot(...x), bounds: cube(3, -1, 1) }, 8],
    [
      'an edge',
      {
        objective: ([x, y]) => x + Math.cos(3 * y),
        bounds: [
          [0, 1],
          [-4, 4],
        ],
      },
      4,
    ],
    [
      'roots in a narrow, curved valley',
      {
        objective: ([x, y]) => 1e6 * (y - Math.sin(2 * x)) ** 2 + Math.sin(Math.PI * x) ** 2,
        bounds: cube(2, -2.5, 2.5),
      },
      5,
    ],
    [
      'a root beside a near miss',
      { objective: ([x, y]) => ((x - 1) ** 2 + y * y) * ((x + 1) ** 2 + y * y + 1e-7), bounds: cube(2, -3, 3) },
      1,
    ],
    [
      'roots that differ in one variable of twenty',
      {
        objective: ([x, ...rest]) => (x * x - 1) ** 2 + Math.hypot(...rest) ** 2,
        bounds: cube(20, -3, 3),
        budget: 15e4,
      },
      2,
    ],
    [
      'near misses inside a huge penalty',
      { objective: (x) => (himmelblau(x) > 30 ? 1e30 : himmelblau(x) + 0.01 * x[0]), bounds: cube(2, -6, 6) },
      1,
    ],
    ['roots in a box far too wide', { objective: himmelblau, bounds: cube(2, -600, 600) }, 4],
    [
      'peaks on a constraint',
      { objective: ([x, y]) => -Math.abs(x * y), constraints: [([x, y]) => x * x + y * y - 1], bounds: cube(2, -2, 2) },
      4,
    ],
    [
      'whole factors of 12',
      {
        objective: ([a, b]) => (a * b - 12) ** 2,
        variables: ['a', 'b'].map((name) => ({ name, bounds: [1, 12], type: 'integer' })),
      },
      6,
    ],
    [
      'the ways to choose 3 of 8',
      {
        objective: (x) => (x.reduce((sum, bit) => sum + bit) - 3) ** 2,
        variables: [...'abcdefgh'].map((name) => ({ name, bounds: [0, 1], type: 'integer' })),
      },
      56,
    ],
    [
      'a plateau in the shape of a ring',
      { objective: (x) => Math.max(0, Math.abs(Math.hypot(...x) - 3) - 0.5), bounds: cube(2, -5, 5) },
      1,
    ],
    ['unrefined hills', { objective: himmelblau, bounds: cube(2, -6, 6), refine: false }, 4],
    ['a generated composition', builtIn('composition-2-a'), builtIn('composition-2-a').optima.count],
  ])('counts %s rightly', (_, problem, count) => {
    expect(seeds(3).map((seed) => globalsOf(search({ ...problem, seed })).length)).toEqual([count, count, count]);
  });

  it('marks all roots global when one variable is an integer', () => {
    const objective = ([k, x]) => (Math.sin(x) - k / 4) ** 2 + (k * k - 4) ** 2;
    const variables = [
      { name: 'k', bounds: [-5, 5], type: 'integer' },
      { name: 'x', bounds: [0, 6.28], type: 'real' },
    ];
    for (const seed of seeds(20))
      expect(globalsOf(search({ objective, variables, budget: 1e4, seed }))).toHaveLength(4);
  });

  it('widens what is global by the tolerance', () => {
    expect(globalsOf(search({ ...builtIn('de-jong-5'), tolerance: 0.7 })).length).toBe(3);
  });

  it('does not pass off a climb that was cut short', () => {
    const { peaks, outlook } = search({ ...builtIn('griewank-10'), budget: 500 });
    expect(peaks.map(({ converged }) => converged)).not.toContain(true);
    expect(outlook).toMatchObject({ moreBudget: 'likely', advice: expect.stringContaining('not converged') });
  });

  it('gives a good answer within 300 evaluations', () => {
    for (const seed of seeds(10))
      expect(search({ objective: himmelblau, bounds: cube(2, -6, 6), budget: 300, seed }).best.value).toBeLessThan(
        1e-4,
      );
  });
});

describe('landscape', () => {
  it.each(seeds(3))('ranks all 25 of de-jong-5 and the 100 inner maxima of rastrigin-2, seed %s', (seed) => {
    const foxholes = search({ ...builtIn('de-jong-5'), goal: 'landscape', budget: 1e5, seed });
    expect(foxholes.peaks.map(({ value }) => Math.round(1 / (value - 0.002)))).toEqual(
      Array.from({ length: 25 }, (_, i) => i + 1),
    );
    expect(foxholes.relief.length).toBeGreaterThan(500);
    expect(foxholes.relief.length).toBeLessThanOrEqual(3000);
    const rastrigin = search({ ...builtIn('rastrigin-2'), goal: 'landscape', budget: 1e5, seed });
    expect(rastrigin.peaks.filter(({ x }) => x.every((value) => Math.abs(value) < 5)).length).toBe(100);
    expect(globalsOf(rastrigin).length).toBe(4);
  });
});
