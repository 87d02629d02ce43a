import { cube, type ProblemFamily, type ReadTable, type TestProblem, type Variant } from './problem.ts';
import { BASIC_FUNCTIONS, type BasicFunction } from './cec2026-basic-functions.ts';
import { Blend } from './cec2026-blend.ts';
import { ascending, drawMany, type Draws, drawsOf } from './cec2026-draws.ts';
import { groupVariables, INSTANCES } from './cec2026-groups.ts';
import { placeMinima } from './cec2026-minima.ts';
import { Rotation } from './cec2026-rotation.ts';

export const CEC2026_FILES = { uniform: 'num-uniform.csv', normal: 'num-normal.csv' };

/** A problem draws up to 124 uniform numbers for each variable, and 61 more, from a table of 10,000. */
const MOST_VARIABLES = 80;

const HALVES = [
  { count: 20, hardest: 0.4, crowding: 1, trait: 'crowded' },
  { count: 10, hardest: 0.8, crowding: 0.5, trait: 'harder' },
];

/** `index` is from 0. */
function familyOf(index: number, basic: BasicFunction, half: (typeof HALVES)[number]): ProblemFamily {
  const { count, hardest, crowding, trait } = half;
  const common = {
    name: `cec2026-${index + 1}`,
    summary: `${basic.title}, ${trait}`,
    direction: 'minimize' as const,
    optima: { value: basic.least, count, radius: 0, robust: true },
    dataFiles: Object.values(CEC2026_FILES),
  };

  function member({ dim, instance }: Variant): TestProblem {
    const drawsFrom = (read: ReadTable): Draws =>
      drawsOf(
        { uniform: read(CEC2026_FILES.uniform)[0], normal: read(CEC2026_FILES.normal)[0] },
        INSTANCES * index + instance - 1,
      );
    return {
      ...common,
      bounds: cube(dim, -5, 5),
      budget: 20_000 * dim,
      minima: (read) => placeMinima(drawsFrom(read), count, dim, crowding),
      create(read) {
        // The order of the draws is part of the definition.
        const draws = drawsFrom(read);
        const minima = placeMinima(draws, count, dim, crowding);
        const ranks = ascending(drawMany(count, draws.uniform));
        const parts = ranks.map((rank) => basic.create((hardest * rank) / (count - 1), dim));
        const rotations = groupVariables(draws, count, dim, instance).map((groups) => new Rotation(groups, draws));
        const blend = new Blend(basic, minima, parts, rotations);
        return (x) => blend.at(x);
      },
    };
  }

  return { ...common, range: [-5, 5], dims: [2, MOST_VARIABLES], instances: INSTANCES, member };
}

/** The CEC 2026 niching suite of Ahrari, Fieldsend, Preuss, Li and Epitropakis. */
export const CEC2026_FAMILIES: readonly ProblemFamily[] = HALVES.flatMap((half, h) =>
  BASIC_FUNCTIONS.map((basic, i) => familyOf(h * BASIC_FUNCTIONS.length + i, basic, half)),
);
