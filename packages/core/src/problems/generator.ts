import { distance } from '../basics/geometry.ts';
import { power } from '../basics/power.ts';
import { type Random, streamOf } from '../basics/random.ts';
import { compose } from './composition.ts';
import { ackley, ellipsoid, griewank, griewankOfRosenbrock, rastrigin, sphere, weierstrass } from './parts.ts';
import { cube, type TestProblem } from './problem.ts';

/** Each part with the range of stretches at which it is hard but not hopeless. */
const PARTS = [
  { part: sphere, stretches: [0.1, 1] },
  { part: ellipsoid, stretches: [0.1, 1] },
  { part: rastrigin, stretches: [0.5, 5] },
  { part: griewank, stretches: [0.02, 2] },
  { part: ackley, stretches: [0.2, 2] },
  { part: griewankOfRosenbrock, stretches: [0.2, 4] },
  { part: weierstrass, stretches: [2, 12] },
];

/** A uniformly random rotation: Gram-Schmidt on normal rows. */
export function randomRotation(dimension: number, random: Random): number[][] {
  const rows: number[][] = [];
  const row = new Float64Array(dimension);
  while (rows.length < dimension) {
    random.normals(row);
    for (const earlier of rows) {
      const along = earlier.reduce((sum, value, j) => sum + value * row[j], 0);
      earlier.forEach((value, j) => (row[j] -= along * value));
    }
    const length = Math.sqrt(sphere(row));
    rows.push(Array.from(row, (value) => value / length));
  }
  return rows;
}

/** A composition with 4 to 10 global optima, whose parts, places, widths and rotations all follow from the seed. */
export function generateComposition(dimension: number, seed: string): TestProblem {
  const random = streamOf(seed, 'composition', dimension);
  const count = 4 + random.below(7);
  const centres: number[][] = [];
  while (centres.length < count) {
    const centre = Array.from({ length: dimension }, () => 9 * random.uniform() - 4.5);
    if (centres.every((other) => distance(centre, other) > 0.4)) centres.push(centre);
  }
  const components = centres.map((centre) => {
    const { part, stretches } = PARTS[random.below(PARTS.length)];
    const stretch = stretches[0] * power(stretches[1] / stretches[0], random.uniform());
    return { part, centre, stretch, reach: 1 + random.uniform(), rotation: randomRotation(dimension, random) };
  });
  return {
    name: `composition-${dimension}-${seed}`,
    summary: 'generated composition',
    bounds: cube(dimension, -5, 5),
    optima: { value: 0, count, radius: 0.01 },
    budget: dimension <= 2 ? 2e5 : 4e5,
    create: () => compose(components),
  };
}
