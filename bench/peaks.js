// Many peaks: the sum of cos(2πx) on 0:10 has 10^n minima. Usage: node bench/peaks.js [3,4,5]
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { printTable, scratch, skerry, target } from './support.js';

const dimensions = (process.argv[2] ?? '3,4,5').split(',').map(Number);
if (!dimensions.every((n) => [3, 4, 5].includes(n))) throw new Error('Give some of 3, 4 and 5, such as 3,4.');

/** The minima are at the odd halves. Each counts once. */
function minimaIn({ peaks }) {
  const hits = peaks.filter(({ x }) => x.every((value) => Math.abs((value % 1) - 0.5) < 0.01));
  return new Set(hits.map(({ x }) => x.map(Math.floor).join())).size;
}

const rows = [];
for (const n of dimensions) {
  const peaks = Number(`1e${n}`);
  const formula = Array.from({ length: n }, (_, i) => `cos(2*pi*x${i + 1})`).join('+');
  const args = `run --expr ${formula} --bounds 0:10 --dim ${n} --minimize --seed 1 --budget ${400 * peaks}`;
  const { result, seconds, megabytes } = await skerry(args);
  const folder = scratch();
  const stored = await skerry(args, ['--out', join(folder, 'out')]);
  rmSync(folder, { recursive: true });
  const before = rows.find((row) => row.n === n - 1);
  rows.push({
    n,
    peaks,
    share: minimaIn(result) / peaks,
    seconds,
    ratio: before ? seconds / before.seconds : '–',
    megabytes,
    storedSeconds: stored.seconds,
    cost: stored.seconds / seconds,
    storedMegabytes: stored.megabytes,
  });
}

printTable(
  ['variables', 'peaks', 'share found', 's', 'over a tenth the peaks', 'MB', 's with --out', 'ratio', 'MB with --out'],
  rows.map(Object.values),
);
for (const { n, peaks, share, ratio, megabytes, cost, storedMegabytes } of rows) {
  if (typeof ratio === 'number') target(`${peaks} peaks take at most 13 times as long as ${peaks / 10}`, ratio <= 13);
  if (n < 5) continue;
  target('99% of 100,000 peaks are found', share >= 0.99);
  target('they take under 1 GB', Math.max(megabytes, storedMegabytes) < 1024);
  target('--out adds at most a third', cost <= 4 / 3);
}
