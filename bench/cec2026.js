// Robust peak ratio and F1 on the CEC 2026 niching suite, with the default configuration.
// Usage: node bench/cec2026.js DIR [INSTANCES] [FLAG…], where DIR holds data/ and, if you have it, best-published.csv.
// INSTANCES are joined by commas. Flags go to the study: `2 --dim 2,5` is a quick look.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { here, mean, printTable, skerry } from './support.js';

const [folder, ...flags] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node bench/cec2026.js DIR [INSTANCES] [FLAG…]');
const instances = /^\d/.test(flags[0] ?? '') ? flags.shift() : '2,4';
const { result, seconds } = await skerry('study', [
  here('../examples/cec2026.yaml'),
  ...['--data', folder, '--instance', instances, '--seed', 'held-out'],
  ...flags,
]);

const table = join(folder, 'best-published.csv');
const lines = existsSync(table) ? readFileSync(table, 'utf8').trim().split(/\r?\n/).slice(1) : [];
const published = new Map(
  lines.map((line) => line.split(',').map(Number)).map(([problem, dim, ...scores]) => [`${problem} ${dim}`, scores]),
);
const rows = result.summary.map(({ problem: name, peakRatio, f1 }) => {
  const [problem, dim] = /^cec2026-(\d+) d(\d+)/.exec(name).slice(1).map(Number);
  return { problem, dim, scores: [peakRatio, f1, ...(published.get(`${problem} ${dim}`) ?? [])] };
});

const compared = rows.every(({ scores }) => scores.length === 4);
const titles = ['robust peak ratio', 'F1', ...(compared ? ['published ratio', 'published F1'] : [])];
const meansOf = (some) => titles.map((_, i) => mean(some.map(({ scores }) => scores[i])).toFixed(3));
for (const key of ['dim', 'problem']) {
  const values = [...new Set(rows.map((row) => row[key]))];
  printTable(
    [key, ...titles],
    [
      ...values.map((value) => [value, ...meansOf(rows.filter((row) => row[key] === value))]),
      ['all', ...meansOf(rows)],
    ],
  );
}
console.log(`Instances ${instances}: ${result.runs.length} runs in ${seconds.toFixed(0)} s.`);
if (compared) console.log('The published figures are over all 15 instances.');
