// Stores finished and unfinished work in the format of a build. It adds the folders that are missing, and never changes one.
//   node test/support/make-fixtures.js [the cli.js of a release]
// A checkpoint names its module by an absolute path, so the work is done in /project, which must not exist yet.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';

const PROJECT = process.env.PROJECT ?? '/project';
const FIXTURES = join(import.meta.dirname, '../fixtures');
const cli = resolve(process.argv[2] ?? join(import.meta.dirname, '../../dist/cli.js'));
/** The lock names the machine, and the others are large. */
const LEFT_OUT = ['skerry.lock', 'report.html', 'checkpoint.previous.json'];

const SHARDED = 'study --budget 300 --seeds 2 --compare default --compare panmixia/elite --shard';
const STORED = {
  'finished-run': ['run --budget 2500 --goal landscape --start 1,1 --constraint x1+x2<=9'],
  'stopped-run': ['run --budget 4000', 'SIGTERM', 1500],
  'killed-run': ['run --budget 4000', 'SIGKILL', 1500],
  'killed-classic': ['run --budget 4000 --no-refine --migration-interval 5', 'SIGKILL', 1500],
  'killed-study': ['study --budget 600 --seeds 4', 'SIGKILL', 1300],
  'shard-1': [`${SHARDED} 1/2`],
  'shard-2': [`${SHARDED} 2/2`],
};

function store(name, command, SIGNAL = '', from = 0) {
  const flags = `--module himmelblau.mjs --seed 1 --islands 2 --workers 1 --checkpoint-interval 100ms --out ${name}`;
  const env = { ...process.env, SIGNAL, SLOW_FROM: String(from), OUT: name };
  const { status, stderr } = spawnSync(process.execPath, [cli, ...`${command} ${flags}`.split(' ')], {
    cwd: PROJECT,
    env,
  });
  if (status !== { '': 0, SIGTERM: 130, SIGKILL: null }[SIGNAL])
    throw new Error(`${name} ended with ${status}: ${stderr}`);
  const [version] = /\d+/.exec(readFileSync(join(PROJECT, name, 'checkpoint.json'), 'utf8'));
  const folder = join(FIXTURES, `format-${version}`, name);
  const filter = (path) => !LEFT_OUT.includes(basename(path));
  if (!existsSync(folder)) cpSync(join(PROJECT, name), folder, { recursive: true, filter });
}

mkdirSync(PROJECT);
try {
  cpSync(join(FIXTURES, 'himmelblau.mjs'), join(PROJECT, 'himmelblau.mjs'));
  for (const [name, how] of Object.entries(STORED)) store(name, ...how);
} finally {
  rmSync(PROJECT, { recursive: true });
}
