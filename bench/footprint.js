// Start-up, memory, the growth of bookkeeping, formulas against modules, and the cost of checkpoints.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, medians, printTable, scratch, skerry, target, timed } from './support.js';

const node = (args) => () => timed(process.execPath, args).then(({ seconds }) => seconds);
const folder = scratch();
const module = join(folder, 'f.mjs');
writeFileSync(module, 'export default (x) => (x[0] ** 2 + x[1] - 11) ** 2 + (x[0] + x[1] ** 2 - 7) ** 2;');
const BOX = '--bounds -6:6 --dim 2 --minimize --seed 1';
const small = [CLI, 'run', '--budget', '1000'];
const starts = await medians(
  [
    node(['-e', '0']),
    node([...small, '--problem', 'rastrigin-2']),
    node([...small, '--module', module, ...BOX.split(' ')]),
  ],
  15,
);
printTable(['Node alone (s)', '1,000 evaluations, built in', 'of a module'], [starts]);
target('1,000 evaluations under 0.4 s', starts[1] < 0.4);

const VINCENT = ['--expr', `(${[1, 2, 3, 4].map((i) => `sin(10*log(x${i}))`).join('+')})/4`];
const SPHERES = ['--expr', `(x1^2-4)^2+${Array.from({ length: 99 }, (_, i) => `(x${i + 2}-1)^2`).join('+')}`];
const rows = [];
for (const [name, flags, more, budgets] of [
  ['rastrigin-10, --no-refine', '--problem rastrigin-10 --no-refine', [], [1e7, 1e8]],
  ['rastrigin-10', '--problem rastrigin-10', [], [1e6, 1e7]],
  ['cec2013-9', '--problem cec2013-9', [], [4e5, 4e6]],
  ['Vincent 4-D (1,296 peaks)', '--bounds 0.25:10 --dim 4 --maximize', VINCENT, [1e6, 1e7]],
  ['two roots in 100-D', '--bounds -5:5 --dim 100 --minimize', SPHERES, [2e5, 2e6]],
]) {
  for (const budget of budgets) {
    const { result, seconds, megabytes } = await skerry(`run ${flags} --budget ${budget} --workers 2 --seed 1`, more);
    rows.push([
      name,
      budget.toExponential(),
      seconds,
      Math.round(megabytes),
      result.peaks.filter(({ global }) => global).length,
    ]);
  }
}
printTable(['problem', 'budget', 'seconds', 'MB', 'global peaks'], rows);
target('memory flat in the budget, and under 250 MB', rows[1][3] < Math.min(250, 1.2 * rows[0][3]));

const evaluating = (more) => () =>
  skerry(`run ${BOX} --no-refine --goal best --budget 1e7`, more).then(({ seconds }) => seconds);
const times = await medians([
  evaluating(['--expr', '(x1^2+x2-11)^2 + (x1+x2^2-7)^2']),
  evaluating(['--module', module]),
]);
printTable(['1e7 evaluations of a formula (s)', 'of the same module'], [times]);

const { result } = await skerry('run --problem cec2013-9 --time-limit 30s --seed 1', ['--out', join(folder, 'out')]);
const share = result.timing.checkpointSeconds / result.timing.seconds;
printTable(
  ['a run (s)', 'its checkpoints (s)', '%'],
  [[result.timing.seconds, result.timing.checkpointSeconds, 100 * share]],
);
target('checkpoints under 2% of the run', share < 0.02);
