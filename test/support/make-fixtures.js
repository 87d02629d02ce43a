// Stores unfinished work in the current format. Run it once for each new format version, and never change its output.
import { existsSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { optimize, study } from '../../dist/index.js';

const { formatVersion } = await optimize({ problem: 'de-jong-2', budget: 1 });
const folder = fileURLToPath(new URL(`../fixtures/format-${formatVersion}`, import.meta.url));
if (existsSync(folder)) throw new Error(`${folder} exists.`);

const common = {
  expr: '(a^2 + b - 11)^2 + (a + b^2 - 7)^2',
  variables: { a: [-6, 6], b: [-6, 6] },
  constraints: ['a + b <= 9'],
  direction: 'minimize',
  seed: 1,
  islands: 2,
  workers: 1,
};
const STORED = {
  run: [optimize, { budget: 3e5 }],
  classic: [optimize, { budget: 5e6, refine: false }],
  study: [study, { budget: 3000, seeds: 100, compare: ['default', 'panmixia/elite'] }],
};
for (const [name, [start, options]] of Object.entries(STORED)) {
  const stop = new AbortController();
  const onProgress = ({ evaluations }) => evaluations > 20_000 && stop.abort();
  await start({ ...common, ...options, out: `${folder}/${name}`, signal: stop.signal, onProgress });
  for (const file of ['report.html', 'checkpoint.previous.json']) rmSync(`${folder}/${name}/${file}`, { force: true });
}
