// The time and memory that large tables of known points take.
import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { printTable, scratch, skerry, target } from './support.js';

const path = join(scratch(), 'known.csv');
const RUN = 'run --expr sin(x1)*cos(x2) --bounds -4:4,-4:4 --maximize --seed 1';
const row = (i) => {
  const [x1, x2] = [Math.SQRT2, Math.PI].map((step) => 8 * ((i * step) % 1) - 4);
  return `${x1},${x2},${Math.sin(x1) * Math.cos(x2)}\n`;
};

writeFileSync(path, 'x1,x2,value\n');
const rows = [];
let written = 0;
for (const count of [1e6, 9e6]) {
  for (; written < count; written += 1e5)
    appendFileSync(path, Array.from({ length: 1e5 }, (_, i) => row(written + i)).join(''));
  const whole = await skerry(`${RUN} --budget 1000`, ['--known', path]);
  const stopped = await skerry(`${RUN} --time-limit 2s`, ['--known', path]);
  rows.push([count, Math.round(statSync(path).size / 2 ** 20), whole.seconds, whole.megabytes, stopped.seconds]);
}
printTable(['rows', 'file (MB)', 'seconds', 'memory (MB)', 'seconds with --time-limit 2s'], rows);
target(
  'under 500 MB, and stopped within 5 s',
  rows.every(([, , , megabytes, seconds]) => megabytes < 500 && seconds < 5),
);
