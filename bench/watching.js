// What it costs to watch a search of 10^n peaks. Usage: node bench/watching.js [n, default 5]
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI, medians, printTable, scratch, target, timed } from './support.js';

const n = Number(process.argv[2] ?? 5);
if (![2, 3, 4, 5].includes(n)) throw new Error('Give 2, 3, 4 or 5.');

/** The share of a profile's time that was spent in the functions of these names, or below them. */
function shareIn({ nodes, samples, timeDeltas, startTime, endTime }, names) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const inside = new Set(nodes.filter(({ callFrame }) => names.includes(callFrame.functionName)).map(({ id }) => id));
  if (inside.size === 0) throw new Error(`The profile has no function ${names.join(' or ')}.`);
  for (const id of inside) for (const child of byId.get(id).children ?? []) inside.add(child);
  return samples.reduce((sum, id, i) => sum + (inside.has(id) ? timeDeltas[i] : 0), 0) / (endTime - startTime);
}

const folder = scratch();
const out = join(folder, 'out');
const usage = join(folder, 'usage');
const noteUsage = `import { writeFileSync } from 'node:fs';
  process.on('exit', () => writeFileSync(process.env.USAGE, JSON.stringify(process.cpuUsage())));`;
const preload = (code) => ['--import', `data:text/javascript,${encodeURIComponent(code)}`];

/** Its seconds are the processor's: the search has every core, so those on the clock would mostly be waiting. */
async function status(...flags) {
  const { stdout } = await timed(process.execPath, [...preload(noteUsage), CLI, 'status', out, ...flags], {
    USAGE: usage,
  });
  const { user, system } = JSON.parse(readFileSync(usage, 'utf8'));
  return { stdout, seconds: (user + system) / 1e6 };
}

const formula = Array.from({ length: n }, (_, i) => `cos(2*pi*x${i + 1})`).join('+');
const args = `run --expr ${formula} --bounds 0:10 --dim ${n} --minimize --seed 1 --budget 4e${Math.max(6, n + 2)}`;
const profile = join(folder, 'profile.json');
const hook = `import { Session } from 'node:inspector'; import { writeFileSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  const session = new Session();
  if (isMainThread) {
    session.connect(); session.post('Profiler.enable'); session.post('Profiler.start');
    process.on('exit', () => session.post('Profiler.stop', (_, { profile }) => writeFileSync(process.env.PROFILE, JSON.stringify(profile))));
  }`;
const words = [...preload(hook), CLI, ...args.split(' '), '--out', out];

let ended = false;
const search = timed(process.execPath, words, { PROFILE: profile }).finally(() => (ended = true));
let slowest = 0;
for (await sleep(5000); !ended; await sleep(10_000)) slowest = Math.max(slowest, (await status('--json')).seconds);
const { seconds } = await search;
const [text, json] = await medians([
  async () => (await status()).seconds,
  async () => (await status('--json')).seconds,
]);
const { peaks } = JSON.parse((await status('--json')).stdout);
const share = shareIn(JSON.parse(readFileSync(profile, 'utf8')), ['refreshFiles', 'standing']);
rmSync(folder, { recursive: true });

printTable(
  [
    'peaks',
    's of search',
    '% on live files and progress',
    'slowest status while it ran, s',
    'status, s',
    'with --json',
  ],
  [[peaks.length, seconds, 100 * share, slowest, text, json]],
);
target('status takes under a second of processor time', Math.max(slowest, text, json) < 1);
target('live files take at most 2% of the time', share <= 0.02);
