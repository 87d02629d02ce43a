// How many cores one main thread could feed: the processor time of the process over that thread's. Needs Linux.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, here, printTable, scratch, target, timed } from './support.js';

const CLASSIC = '--goal best --no-refine --population 50 --pairs 20 --regime outbreeding/elite --migration-interval 50';
const CASES = [
  ['the classic model', `${CLASSIC} --islands 64 --budget 1e8`, 48],
  ['the default search', '--parallelism 64 --budget 4e7', 16],
];

const rows = [];
for (const [name, flags, least] of CASES) {
  const file = join(scratch(), 'times.json');
  const words = [
    '--require',
    here('thread-times.cjs'),
    CLI,
    ...`run --problem rastrigin-10 ${flags} --json`.split(' '),
  ];
  const { stdout } = await timed(process.execPath, words, { THREAD_TIMES_FILE: file });
  const times = JSON.parse(readFileSync(file, 'utf8'));
  // A run is warm after its first quarter.
  const [[mainBefore, allBefore], [main, all]] = [times[times.length >> 2], times.at(-1)];
  const warm = (all - allBefore) / (main - mainBefore);
  rows.push([name, all, main, JSON.parse(stdout).timing.coordinatorSeconds, all / main, warm]);
  target(`${name}: ${least} times the main thread's time, once warm`, warm >= least);
}
printTable(['', 'process (s)', 'main thread (s)', 'coordinatorSeconds', 'ratio', 'once warm'], rows);
