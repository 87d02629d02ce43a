// Two workers against one, and the coordinator's serial share.
import { here, medians, printTable, skerry, target } from './support.js';

const COSTLY = ['--module', here('costly.mjs')];
const CASES = [
  ['100 µs, --no-refine', 0.1, '--no-refine --budget 1.5e5', 1.8],
  ['100 µs, refining', 0.1, '--budget 3e5', 1.8],
  ['100 µs, refining, a long run', 0.1, '--budget 1e6', 1.8],
  ['5 ms, one island, --no-refine', 5, '--no-refine --islands 1 --budget 2000', 1.7],
  ['5 ms, one island, refining', 5, '--islands 1 --budget 2000', 1.7],
];

const rows = [];
for (const [name, cost, flags, least] of CASES) {
  const on = (workers) => () =>
    skerry(`run ${flags} --seed 1 --workers ${workers}`, COSTLY, { COST_MS: cost }).then(({ seconds }) => seconds);
  const [one, two] = await medians([on(1), on(2)], 1);
  rows.push([name, one, two, one / two]);
  target(`${name}: ${least} times`, one / two >= least);
}
printTable(['objective', 'one worker (s)', 'two (s)', 'speed-up'], rows);

// The main thread's busy time, with a cheap objective, is what it costs to plan, send, receive and merge.
const { optimize } = await import('../dist/index.js');
const amdahl = (serial) => 1 / (serial + (1 - serial) / 64);
const shares = [];
for (const islands of [8, 64, 512]) {
  const before = performance.eventLoopUtilization();
  const { timing, evaluations } = await optimize({
    problem: 'rastrigin-10',
    goal: 'best',
    refine: false,
    islands,
    migrationInterval: 50,
    budget: 2e7,
    workers: 1,
    seed: 1,
  });
  const serial = performance.eventLoopUtilization(before).active / 1000;
  const parallel = timing.busy * timing.seconds;
  const [cheap, costly] = [0, 1e-4 * evaluations].map((extra) => serial / (serial + parallel + extra));
  shares.push([islands, (1e6 * serial) / timing.tasks, 100 * cheap, amdahl(cheap), 100 * costly, amdahl(costly)]);
}
printTable(
  ['islands', 'serial µs a task', 'serial %', 'projected on 64 cores', 'serial % at 100 µs', 'projected on 64 cores'],
  shares,
);
