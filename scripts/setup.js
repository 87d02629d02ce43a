// Installs and builds with nothing but Node and npm. Does only what is out of date.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2], env: { ...process.env, CI: 'true' } });
  if (status !== 0) process.exit(status ?? 1);
}

const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');
if (read('node_modules/.pnpm/lock.yaml') !== read('pnpm-lock.yaml')) {
  const { packageManager } = JSON.parse(read('package.json'));
  run(`npx --yes ${packageManager} install --frozen-lockfile --ignore-scripts`);
}
run('node scripts/build.js');
