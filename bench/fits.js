// Fits to tables. Given the folder of NIST's problems: how many digits of the certified parameters and standard errors
// come out. Without it: how time and memory grow with the rows.
//   node bench/fits.js [FOLDER [NAME…]]
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { optimize } from '../dist/index.js';
import { printTable, scratch, skerry, target } from './support.js';

const [folder, ...only] = process.argv.slice(2);
await (folder ? certifiedDigits() : growth());

/** The fewest digits that any of the numbers shares with its certified value. */
function digits(numbers = [], certified) {
  const errors = certified.map((value, j) => Math.abs((numbers[j] ?? Infinity) / value - 1));
  return Math.min(11, Math.max(0, -Math.log10(Math.max(...errors))));
}

async function certifiedDigits() {
  const problems = JSON.parse(readFileSync(join(folder, 'problems.json'), 'utf8'));
  const rows = [];
  for (const problem of problems.filter(({ name }) => only.length === 0 || only.includes(name))) {
    const { name, certified, twins } = problem;
    const box = problem.boxes[name === 'ENSO' ? 'loose' : 'signed'];
    const { peaks } = await optimize({
      data: Object.fromEntries(problem.columns.map((title, j) => [title, problem.rows.map((row) => row[j])])),
      equations: `${problem.response} = ${problem.model}`,
      variables: Object.fromEntries(box.map((range, j) => [`b${j + 1}`, range])),
      budget: 20_000,
      seed: 1,
      workers: 1,
      onWarning: () => {},
    });
    const reached = peaks.filter(({ value }) => value <= certified.rss * (1 + 1e-6) + 1e-20);
    const parameters = reached.map(({ x }) => Math.max(...twins.map((twin) => digits(x, twin))));
    // A twin has the same errors in another order.
    const sorted = (list) => list?.toSorted((a, b) => a - b);
    const errors = reached.map(({ fit }) => digits(sorted(fit?.standardErrors), sorted(certified.sd)));
    const least = (list) => (list.length > 0 ? Math.min(...list) : '–');
    rows.push([name, reached.length, least(parameters), least(errors)]);
  }
  printTable(['problem', 'fits reached', 'digits of parameters', 'digits of errors'], rows);
  const reached = rows.filter(([, count]) => count > 0);
  target(
    `parameters to 6 digits in the ${reached.length} problems whose fit is reached`,
    reached.length > 0 && reached.every((row) => row[2] >= 6),
  );
  // Lanczos1 has no error in its data, so its standard errors are those of rounding.
  target(
    'standard errors to 3 digits, but for Lanczos1',
    reached.length > 0 && reached.every((row) => row[3] >= 3 || row[0] === 'Lanczos1'),
  );
}

async function growth() {
  const rows = [];
  for (const count of [10_000, 100_000]) {
    const path = join(scratch(), 'rows.csv');
    const lines = Array.from({ length: count }, (_, i) => {
      const t = (12 * (i + 1)) / count;
      return `${t},${4 * (Math.exp(-0.2 * t) - Math.exp(-1.2 * t)) + 0.05 * Math.sin(i * i)}`;
    });
    writeFileSync(path, `t,y\n${lines.join('\n')}\n`);
    const model = '--equation y=100/V*ka/(ka-ke)*(exp(-ke*t)-exp(-ka*t))';
    const box = '--variable ka=0.01:10:log --variable ke=0.01:10:log --variable V=1:1000:log';
    const { result, seconds, megabytes } = await skerry(`run ${model} ${box} --budget 2000 --seed 1 --workers 1`, [
      '--data',
      path,
    ]);
    rows.push([count, result.peaks.length, seconds, megabytes, JSON.stringify(result).length]);
  }
  printTable(['rows', 'fits', 'seconds', 'MB', 'bytes of JSON'], rows);
  const [small, large] = rows;
  target('ten times the rows take at most 15 times the time', large[2] <= 15 * small[2]);
  target('100,000 rows take under 1 GB', large[3] < 1024);
}
