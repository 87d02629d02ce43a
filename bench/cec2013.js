// Peak ratio and F1 on the CEC 2013 niching benchmark, with the default configuration.
// Usage: node bench/cec2013.js DIR [SEEDS] [FLAG…], where DIR holds data/ and, if you have it, best-published.csv.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean, printTable, skerry, target } from './support.js';

const [folder, seeds = '20', ...flags] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node bench/cec2013.js DIR [SEEDS]');
const problems = Array.from({ length: 20 }, (_, i) => `cec2013-${i + 1}`).join();
const study = (count) =>
  skerry(`study --problem ${problems} --seed held-out --seeds ${count}`, ['--data', join(folder, 'data'), ...flags]);

const { result, seconds } = await study(seeds);
const { summary, runs } = result;
const table = join(folder, 'best-published.csv');
const [titles, ...published] = existsSync(table)
  ? readFileSync(table, 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(',').slice(1))
  : [[]];
const [peakRatio, f1] = ['peakRatio', 'f1'].map((key) => mean(summary.map((row) => row[key])));
printTable(
  ['problem', 'peak ratio', 'F1', ...titles],
  [
    ...summary.map((row, i) => [i + 1, row.peakRatio.toFixed(3), row.f1.toFixed(3), ...(published[i] ?? [])]),
    [
      'mean',
      peakRatio.toFixed(3),
      f1.toFixed(3),
      ...titles.map((_, j) => mean(published.map((row) => Number(row[j]))).toFixed(3)),
    ],
  ],
);
const bySeed = [...new Set(runs.map(({ seed }) => seed))].map((seed) =>
  mean(runs.filter((run) => run.seed === seed).map((run) => run.peakRatio)),
);
const error = Math.sqrt(mean(bySeed.map((value) => (value - peakRatio) ** 2)) / (bySeed.length - 1));
console.log(`Peak ratio ${peakRatio.toFixed(4)}, standard error ${error.toFixed(4)}; F1 ${f1.toFixed(4)}.`);
target('peak ratio 0.925', peakRatio >= 0.925);
target(`one seed under 60 s (${(seconds / seeds).toFixed(1)} s)`, seconds / seeds < 60);
