// Races of 24 arms against their full studies, on 20 seeds each.
import { study } from '../dist/index.js';
import { printTable, target } from './support.js';

const RACES = 20;
const common = {
  goal: 'best',
  refine: false,
  islands: 4,
  population: 20,
  migrationInterval: 4,
  budget: 3000,
  seeds: 20,
};
const GRIDS = {
  'unlike arms': {
    problem: 'rastrigin-10,griewank-10',
    grid: {
      regime: ['selective/elite', 'outbreeding/elite', 'panmixia/displacement', 'inbreeding/elite'],
      topology: ['none', 'ring', 'complete'],
      bits: [6, 12],
    },
  },
  'like arms': {
    problem: 'rastrigin-10',
    grid: { topology: ['ring', 'star', 'torus', 'random'], migrants: [1, 2, 3], bits: [8, 10] },
  },
};

const rows = [];
for (const [name, options] of Object.entries(GRIDS)) {
  const shares = [];
  let unbeaten = 0;
  for (let seed = 1; seed <= RACES; seed++) {
    const { race, runs } = await study({ ...common, ...options, seed, race: true });
    const { comparisons } = await study({ ...common, ...options, seed });
    const [first] = race.survivors;
    if (!comparisons.some(({ a, b, winner }) => winner && winner !== first && [a, b].includes(first))) unbeaten++;
    shares.push((100 * runs.length) / race.fullRuns);
  }
  rows.push([name, shares.reduce((sum, share) => sum + share) / RACES, Math.max(...shares), unbeaten]);
}
printTable(['grid', 'mean % of the runs', 'most', `winners of ${RACES} that the full study does not beat`], rows);
target(
  'at most 40% of the runs, and 19 winners of 20 unbeaten',
  rows.every(([, , most, unbeaten]) => most <= 40 && unbeaten >= 19),
);
