import type { Crossover, Distance, Emigration, Mutation, Replacement } from '@skerry/core';
import type { Goal } from '../engine/plan.ts';
import type { Topology } from '../engine/topology.ts';

export interface GaOptions {
  population?: number;
  pairs?: number;
  /** Gene length, 1 to 30. */
  bits?: number;
  crossover?: Crossover;
  mutation?: Mutation;
  mutationRate?: number;
  distance?: Distance;
  /** With refinement, how long an island lives before it starts afresh. */
  generations?: number;
}

export interface IslandOptions extends GaOptions {
  regime?: string;
}

/** How to search. */
export interface MethodOptions extends GaOptions {
  /** Default `peaks`. */
  goal?: Goal;
  /** How far from the best value a peak still counts as global. */
  tolerance?: number;
  /** How many evaluations to keep ready; `auto` takes the number of workers. Like the seed, it changes the result. */
  parallelism?: number | 'auto';
  /** A count, or the settings of each. */
  islands?: number | readonly IslandOptions[];
  /** Dealt to the islands in turn. */
  regime?: string | readonly string[];
  topology?: Extract<Topology, string> | readonly (readonly number[])[];
  migrationInterval?: number;
  migrants?: number;
  emigration?: Emigration;
  replacement?: Replacement;
  /** False gives the classic island model. */
  refine?: boolean;
  /** The same as `refine: false`. */
  noRefine?: boolean;
}
