import { power } from '../basics/power.ts';

/** The recombination weights and learning rates of Hansen's CMA-ES tutorial (2016), negative weights included. */
export interface Rates {
  /** By rank. Those of the better half are positive and add up to 1. */
  weights: number[];
  parents: number;
  effectiveParents: number;
  path: number;
  damping: number;
  rankOne: number;
  rankMu: number;
  /** The mean length of a standard normal vector. */
  expectedLength: number;
}

export function defaultOffspring(dimension: number): number {
  return 4 + Math.floor(3 * Math.log(Math.max(dimension, 2)));
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const effective = (weights: number[]): number => power(sum(weights), 2) / sum(weights.map((w) => w * w));

const MOST_KNOWN = 64;
const known = new Map<string, Rates>();

/** Every slice of every search asks again, so the answer is shared: never change it. */
export function ratesFor(n: number, offspring: number, diagonal: boolean): Rates {
  const key = `${n} ${offspring} ${diagonal}`;
  let rates = known.get(key);
  if (!rates) {
    if (known.size === MOST_KNOWN) known.clear();
    known.set(key, (rates = computeRates(n, offspring, diagonal)));
  }
  return rates;
}

function computeRates(n: number, offspring: number, diagonal: boolean): Rates {
  const raw = Array.from({ length: offspring }, (_, rank) => Math.log((offspring + 1) / (2 * (rank + 1))));
  const parents = offspring >> 1;
  const better = raw.slice(0, parents);
  const worse = raw.slice(parents);
  const mu = effective(better);
  // A diagonal has n entries to learn instead of n²/2 (Ros and Hansen, 2008).
  const speedUp = diagonal ? (n + 2) / 3 : 1;
  const rankOne = (speedUp * 2) / (power(n + 1.3, 2) + mu);
  const rankMu = Math.min(1 - rankOne, (speedUp * 2 * (mu - 1.75 + 1 / mu)) / (power(n + 2, 2) + mu));
  const worseTotal = Math.min(
    1 + rankOne / rankMu,
    1 + (2 * effective(worse)) / (mu + 2),
    (1 - rankOne - rankMu) / (n * rankMu),
  );
  const betterScale = 1 / sum(better);
  const worseScale = -worseTotal / sum(worse);
  const path = (mu + 2) / (n + mu + 5);
  return {
    weights: raw.map((w, rank) => w * (rank < parents ? betterScale : worseScale)),
    parents,
    effectiveParents: mu,
    path,
    damping: 1 + path + 2 * Math.max(0, Math.sqrt((mu - 1) / (n + 1)) - 1),
    rankOne,
    rankMu,
    expectedLength: Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n)),
  };
}
