// Makes a wheel of python/ and of dist/ as it stands, in python/dist or in the folder given.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findPython } from './find-python.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const out = resolve(process.argv[2] ?? join(root, 'python/dist'));
const { name, version, type, dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
/** Python has no use for Redis. The other libraries need none of their own. */
const LEFT_OUT = ['bullmq', 'ioredis'];

const python = findPython('setuptools', 'wheel');
if (!python) {
  console.error(
    'The wheel is built by Python with setuptools and wheel. Install them, or name such a Python in PYTHON.',
  );
  process.exit(1);
}

const source = mkdtempSync(join(tmpdir(), 'skerry-wheel-'));
const copy = (from, to) => {
  const start = realpathSync(join(root, from));
  const filter = (path) => !/__pycache__|node_modules|\.(map|[cm]?ts)$/.test(path.slice(start.length));
  cpSync(start, join(source, to), { recursive: true, filter });
};
try {
  copy('python/skerry', 'skerry');
  copy('python/pyproject.toml', 'pyproject.toml');
  copy('LICENSE', 'LICENSE');
  copy('dist', 'skerry/engine/dist');
  for (const library of Object.keys(dependencies).filter((library) => !LEFT_OUT.includes(library)))
    copy(`node_modules/${library}`, `skerry/engine/node_modules/${library}`);
  writeFileSync(join(source, 'skerry/engine/package.json'), JSON.stringify({ name, version, type }));
  writeFileSync(join(source, 'VERSION'), version);
  mkdirSync(out, { recursive: true });
  const code = 'import sys; from setuptools import build_meta; print(build_meta.build_wheel(sys.argv[1]))';
  const printed = execFileSync(python, ['-c', code, out], { cwd: source, encoding: 'utf8', stdio: 'pipe' });
  console.log(join(out, printed.trim().split('\n').at(-1)));
} finally {
  rmSync(source, { recursive: true, force: true });
}
