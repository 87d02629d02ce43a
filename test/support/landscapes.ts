// Awkward landscapes with known answers, for the tests and for bench/heuristics.js.
import { builtIn, cube } from './search.ts';

export const himmelblau = ([x, y]) => (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2;

/** A name, a function with the same four minima, and the units of its variables. */
export const HIMMELBLAU_VARIANTS = [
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
];

/** A name, the options of a search, and its number of global peaks. */
export const COUNTED = [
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
];
