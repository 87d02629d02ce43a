// Table 1, and studies of very many short runs.
import { join } from 'node:path';
import { medians, printTable, scratch, skerry, target } from './support.js';

const [table1] = await medians([() => skerry('paper --only table1').then(({ seconds }) => seconds)]);
const agreeing = [];
for (let seed = 1; seed <= 10; seed++) {
  const { result } = await skerry(`paper --only table1 --seed ${seed}`);
  agreeing.push(result.table1.filter(({ agrees }) => agrees).length);
}
printTable(['Table 1 (s)', 'cells that agree, seeds 1 to 10'], [[table1, agreeing.join(', ')]]);
target('Table 1 under 5 s', table1 < 5);

const rows = [];
for (const runs of [1e4, 1e5]) {
  const flags = `--problem de-jong-2 --no-refine --goal best --islands 1 --budget 1000 --compare panmixia/elite --compare selective/elite --seeds ${runs / 2} --seed 1`;
  const { seconds, megabytes } = await skerry(`study ${flags}`, ['--out', join(scratch(), 'out')]);
  rows.push([runs, seconds, Math.round(megabytes)]);
}
printTable(['runs of 1,000 evaluations', 'seconds', 'MB'], rows);
target(
  '100,000 runs under 500 MB, in about ten times the time of 10,000',
  rows[1][2] < 500 && rows[1][1] < 12 * rows[0][1],
);
