import type { LoadedObjective } from '../problem.ts';

type UserFunction<T> = (argument: T, ...more: never[]) => unknown;
type Call<T, Seed> = (argument: T, seed?: Seed) => unknown;

/** What a module's `setup` gave, if it has one. */
export type Setup = { context: unknown } | undefined;

/** The seed is the third argument, and the second too where there is no context. Without noise nothing is added. */
function passing<T, Seed>(user: UserFunction<T>, setup: Setup, wrap: (seed: Seed) => object): Call<T, Seed> {
  const call = user as (argument: T, ...more: unknown[]) => unknown;
  return (argument, seed) => {
    if (seed === undefined) return setup ? call(argument, setup.context) : call(argument);
    const noise = wrap(seed);
    return call(argument, setup ? setup.context : noise, noise);
  };
}

export function withSeed(user: UserFunction<number[]>, setup?: Setup): NonNullable<LoadedObjective['byPoint']> {
  return passing(user, setup, (seed: number) => ({ seed }));
}

export function withSeeds(user: UserFunction<number[][]>, setup?: Setup): NonNullable<LoadedObjective['byBatch']> {
  return passing(user, setup, (seeds: number[]) => ({ seeds }));
}
