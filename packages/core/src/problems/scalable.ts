import { griewank, type Part, rastrigin } from './parts.ts';
import { cube, type ProblemFamily } from './problem.ts';

const MOST_VARIABLES = 10_000;

function family(name: string, summary: string, reach: number, objective: Part): ProblemFamily {
  const facts = { name, summary, direction: 'minimize' as const, optima: { value: 0, count: 1, radius: 0.5 } };
  return {
    ...facts,
    range: [-reach, reach],
    dims: [1, MOST_VARIABLES],
    instances: 1,
    member: ({ dim }) => ({ ...facts, bounds: cube(dim, -reach, reach), create: () => objective }),
  };
}

/** In the form and the box that the literature has, where the paper's problems of these names are maximised. */
export const SCALABLE_FAMILIES: readonly ProblemFamily[] = [
  family('rastrigin', 'a bowl with a lattice of pits, in any dimension', 5.12, rastrigin),
  family('griewank', 'a wide bowl with fine ripples, in any dimension', 600, griewank),
];
