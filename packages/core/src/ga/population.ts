import type { Genome } from './genome.ts';

/** Individuals as plain data, a row each. */
export interface Population {
  genes: Int32Array;
  points: Float64Array;
  fitness: Float64Array;
  /** Two numbers a row: the island where the individual was born, and the search's evaluation count then. */
  births: Float64Array;
}

export function createPopulation(size: number, genome: Genome): Population {
  return {
    genes: new Int32Array(size * genome.words),
    points: new Float64Array(size * genome.dimension),
    fitness: new Float64Array(size),
    births: new Float64Array(size * 2),
  };
}

export function copyIndividual(source: Population, from: number, target: Population, to: number, genome: Genome): void {
  const { words, dimension } = genome;
  for (let w = 0; w < words; w++) target.genes[to * words + w] = source.genes[from * words + w];
  for (let j = 0; j < dimension; j++) target.points[to * dimension + j] = source.points[from * dimension + j];
  target.fitness[to] = source.fitness[from];
  target.births[2 * to] = source.births[2 * from];
  target.births[2 * to + 1] = source.births[2 * from + 1];
}
