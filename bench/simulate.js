// Efficiency past this machine: the real coordinator and dispatcher against a virtual clock. Run workers.js first.
// A full run writes docs/efficiency.svg. `node bench/simulate.js wide 1024:100` runs one check, and 1,024 workers at 100 ms.
// `node bench/simulate.js plot` draws the last full run again, with the latest measurements.
import { readFileSync, writeFileSync } from 'node:fs';
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { measured, rowNamed, ROWS, SLEEP_MS } from './sleeping.js';
import { here, medians, printTable, skerry, target } from './support.js';
import { JOB_MS, simulate } from './virtual-clock.js';

const WORKERS = [64, 256, 1024, 4096];
const DURATIONS = new Map([
  [60_000, '1 min'],
  [100, '0.1 s'],
  [1, '1 ms'],
  [0.001, '1 µs'],
]);
const EVALUATIONS_A_WORKER = 100;
/** A hundred evaluations of a microsecond would be over before anything had begun. */
const budgetOf = (workers, ms) => (ms < 1 ? 2e7 : EVALUATIONS_A_WORKER * workers);
const SWEEP = here('out/sweep.json');
const TOLERANCE = 0.1;

/** What the real command takes to start and end, and what each of its processes adds. */
async function startUp() {
  const command = ['--command', `exec perl '${here('sleeper.pl')}' 0.1 0`];
  const run = (n) => async () =>
    (await skerry(`run --bounds 0:3 --dim 4 --minimize --budget ${n} --workers ${n} --parallelism ${n}`, command))
      .seconds;
  const [few, many] = await medians([run(1), run(128)]);
  return { startMs: 1000 * few - SLEEP_MS, spawnMs: Math.max(0, (1000 * (many - few)) / 127) };
}

async function check(names) {
  const [costs, real] = [await startUp(), measured()];
  console.log(
    `Start-up: ${costs.startMs.toFixed(0)} ms, and ${costs.spawnMs.toFixed(1)} ms for each process. A job: ${JOB_MS.toFixed(3)} ms.\n`,
  );
  const rows = [];
  for (const name of names) {
    const row = { ...rowNamed(name), ms: SLEEP_MS };
    const [warm, whole] = [await simulate(row), await simulate({ ...row, ...costs })];
    rows.push([name, warm.share, whole.share, real[name] ?? 'not run']);
    if (name in real)
      target(`${name}: simulated within ${TOLERANCE} of measured`, Math.abs(whole.share - real[name]) <= TOLERANCE);
  }
  printTable(['row', 'simulated', 'simulated with start-up', 'measured'], rows);
}

async function sweep(cases) {
  const points = [];
  for (const [workers, ms] of cases)
    points.push({ workers, ms, ...(await simulate({ workers, ms, budget: budgetOf(workers, ms) })) });
  printTable(
    ['workers', 'evaluation (ms)', 'share used', 'main thread busy'],
    points.map(({ workers, ms, share, mainThread }) => [workers, ms, share, mainThread]),
  );
  return points;
}

function draw(points) {
  const real = measured();
  const labels = { plain: '20,000 evaluations', redis: 'through Redis', wide: '30,000 evaluations' };
  const dots = Object.entries(labels)
    .filter(([name]) => name in real)
    .map(([name, label]) => ({ workers: ROWS[name].workers, share: real[name], ms: SLEEP_MS, label }))
    .sort((a, b) => b.share - a.share);
  // Labels are moved up until they clear the one below.
  const spaced = (list) => {
    let highest = -Infinity;
    return list.map((item) => ({ ...item, share: (highest = Math.max(item.share, highest + 0.045)) }));
  };
  const ends = points.filter(({ workers }) => workers === WORKERS.at(-1)).sort((a, b) => a.share - b.share);
  const at = { x: 'workers', y: 'share' };
  const text = { ...at, fill: 'ms', textAnchor: 'start', dx: 9, stroke: 'white', strokeWidth: 4 };
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: 720,
    height: 420,
    marginTop: 36,
    marginRight: 120,
    marginBottom: 44,
    style: { background: 'white', color: '#222', fontSize: '12px' },
    ariaLabel: 'The share of worker time used against the number of workers, simulated and measured',
    x: {
      type: 'log',
      base: 2,
      ticks: WORKERS,
      tickFormat: (n) => n.toLocaleString('en'),
      label: `Workers (simulated with ${EVALUATIONS_A_WORKER} evaluations a worker; at 1 µs, 20 million in all)`,
      labelAnchor: 'center',
      inset: 14,
    },
    y: { domain: [0, 1], grid: true, label: 'Share of worker time used (dashed: simulated; dots: measured)' },
    color: { type: 'ordinal', domain: [...DURATIONS.keys()], range: ['#009e73', '#0072b2', '#d55e00', '#cc79a7'] },
    marks: [
      Plot.ruleY([0]),
      Plot.line(points, { ...at, z: 'ms', stroke: 'ms', strokeWidth: 2, strokeDasharray: '6 4' }),
      Plot.text(spaced(ends), { ...text, text: ({ ms }) => `${DURATIONS.get(ms)}, simulated` }),
      Plot.dot(dots, { ...at, fill: 'ms', r: 4.5 }),
      // The best dot is labelled above the lines, and the others below.
      ...dots.map((dot, i) =>
        Plot.text([dot], { ...text, dx: 0, dy: i === 0 ? -13 : 19, text: ({ label }) => `0.1 s, measured, ${label}` }),
      ),
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  writeFileSync(here('../docs/efficiency.svg'), `${svg.outerHTML}\n`);
}

const named = process.argv.slice(2);
if (named.length === 0) {
  await check(Object.keys(ROWS).filter((name) => !ROWS[name].hosts));
  const points = await sweep([...DURATIONS.keys()].flatMap((ms) => WORKERS.map((workers) => [workers, ms])));
  writeFileSync(SWEEP, JSON.stringify(points));
  draw(points);
} else if (named[0] === 'plot') {
  draw(JSON.parse(readFileSync(SWEEP, 'utf8')));
} else {
  const [cases, checks] = [true, false].map((pair) => named.filter((word) => word.includes(':') === pair));
  if (checks.length > 0) await check(checks);
  if (cases.length > 0) await sweep(cases.map((word) => word.split(':').map(Number)));
}
