import { expect, it } from 'vitest';
import { Random } from '../basics/random.ts';
import { factorialEffects } from './factorial.ts';

/** The levels of a full grid, for each factor. */
function grid(...counts) {
  const size = counts.reduce((a, b) => a * b);
  return counts.map((count, f) => {
    const stride = counts.slice(f + 1).reduce((a, b) => a * b, 1);
    return Array.from({ length: size }, (_, j) => Math.floor(j / stride) % count);
  });
}

it('shares out the variance of the ranks', () => {
  // The ranks are 1 2 3 4 three times, and 1 3 4 2 once: their means are 1, 2.25, 3.25 and 3.5.
  const effects = factorialEffects(grid(2, 2), [[[9, 8, 7, 6]], [[4, 3, 2, 1]], [[7, 5, 3, 0]], [[9, 2, 1, 5]]]);
  expect(effects.map(({ factors, share, meanRanks }) => [factors, share, meanRanks])).toEqual([
    [[0], expect.closeTo(12.25 / 20, 12), [1.625, 3.375]],
    [[1], expect.closeTo(2.25 / 20, 12), [2.125, 2.875]],
    [[0, 1], expect.closeTo(1 / 20, 12), [1, 2.25, 3.25, 3.5]],
  ]);
  expect(factorialEffects(grid(2, 2), [[[1, 1, 1, 1]], [[2, 2, 2, 2]]])).toEqual([]);
});

/** Each gives the scores of a block. Only the first factor ever has an effect. */
const WORLDS = {
  'no effect': (random, [a]) => a.map(() => random.uniform()),
  'many ties': (random, [a]) => a.map(() => (random.uniform() < 0.8 ? -Infinity : 1)),
  'a strong first factor that also widens the scatter': (random, [a]) =>
    a.map((level) => 2 * level + (1 + 3 * level) * random.uniform()),
  'a last factor that changes no score': (random, levels) => {
    const drawn = levels[0].map(() => random.uniform());
    return levels[0].map((level, j) => level / 4 + drawn[j - levels.at(-1)[j]]);
  },
};

it.each(Object.keys(WORLDS).flatMap((world) => [4, 24].map((seeds) => [world, seeds])))(
  'raises false alarms no more often than its level allows: %s, %i seeds',
  (world, seeds) => {
    const [random, levels, trials] = [new Random(world), grid(3, 3, 2), 600];
    const alarms = new Array(6).fill(0);
    for (let trial = 0; trial < trials; trial++) {
      const subjects = Array.from({ length: seeds }, () => [WORLDS[world](random, levels)]);
      factorialEffects(levels, subjects).forEach(({ p }, i) => (alarms[i] += p <= 0.05 ? 1 / trials : 0));
    }
    expect(Math.max(...alarms.slice(1))).toBeLessThan(0.05 + 2.5 * Math.sqrt((0.05 * 0.95) / trials));
    if (seeds === 4) return;
    expect(alarms[1]).toBeGreaterThan(0.02);
    if (/factor/.test(world)) expect(alarms[0]).toBeGreaterThan(0.99);
  },
);

it('keeps its level with two treatments, whose ranks are only signs', () => {
  for (let seeds = 2; seeds <= 12; seeds++) {
    let [chance, ways] = [0, 1];
    for (let wins = 0; wins <= seeds; ways *= (seeds - wins) / ++wins) {
      const subjects = Array.from({ length: seeds }, (_, i) => [i < wins ? [1, 0] : [0, 1]]);
      if (factorialEffects(grid(2), subjects)[0].p <= 0.05) chance += ways / 2 ** seeds;
    }
    expect(chance).toBeLessThanOrEqual(0.05);
    expect(chance > 0).toBe(seeds > 5);
  }
});

it('finds an interaction where neither factor has an effect alone', () => {
  const [random, levels] = [new Random('cross'), grid(2, 2)];
  const block = () => levels[0].map((a, j) => (a === levels[1][j] ? 1 : 0) + 2 * random.uniform());
  const effects = factorialEffects(
    levels,
    Array.from({ length: 20 }, () => [block(), block()]),
  );
  expect(effects.map(({ p }) => p < 0.001)).toEqual([false, false, true]);
});
