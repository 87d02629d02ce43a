import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { inProcess } from './in-process.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.js');

const children = new Set();
const folders = [];
afterAll(() => {
  for (const child of children) child.kill('SIGKILL');
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

/** A fresh folder that holds these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'skerry-'));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function read(...path) {
  return existsSync(join(...path)) ? readFileSync(join(...path), 'utf8') : '';
}

export function launch(program, args, { cwd = ROOT, env = {} } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  children.add(child);
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })));
  return { child, output, ended };
}

/** Text is split at spaces; a list is taken word for word. */
const wordsOf = (args) => (typeof args === 'string' ? args.split(' ') : args);
export const start = (args, options?) => launch(process.execPath, [CLI, ...wordsOf(args)], options);
export const skerry = (args, options?) => start(args, options).ended;

/** As `skerry`, but in this process, unless it needs an environment of its own or waits for others through Redis. */
export const call = (args, options?) =>
  options?.env || wordsOf(args).includes('--redis') ? skerry(args, options) : inProcess(wordsOf(args), options?.cwd);

/** The result of a command that must succeed, without its timing. */
export async function json(args, options?) {
  const { code, stdout, stderr } = await call([...wordsOf(args), '--json'], options);
  expect(code, stderr).toBe(0);
  return untimed(JSON.parse(stdout));
}

export const untimed = (result) => ({ ...result, timing: undefined });

export async function until(condition, what = String(condition)) {
  for (const deadline = Date.now() + 60_000; !(await condition()); await sleep(10)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
  }
}

export const which = (...programs) =>
  programs
    .map((name) =>
      spawnSync('sh', ['-c', `command -v ${name}`])
        .stdout.toString()
        .trim(),
    )
    .find(Boolean);

/** Tests that need a program. Without it they are skipped with the reason, or under CI=true they fail. */
export function describeWith(name, path, title, tests) {
  if (path) return describe(title, tests);
  const reason = `${name} is not installed`;
  it(`${title} (${reason})`, ({ skip }) => (process.env.CI === 'true' ? expect.fail(reason) : skip(reason)));
}

export const HIMMELBLAU = '(x[0] ** 2 + x[1] - 11) ** 2 + (x[0] + x[1] ** 2 - 7) ** 2';

/** A module that minimises Himmelblau's function. `before` runs at each call. */
export function himmelblau(before = '', more = '') {
  return `import fs from 'node:fs';
export const bounds = [[-6, 6], [-6, 6]];
export const direction = 'minimize';
const wait = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
const count = () => fs.appendFileSync(new URL('calls', import.meta.url), '.');
export default (x) => { ${before}; return ${HIMMELBLAU}; };
${more}`;
}

/** How often the modules in a folder have called `count()`. */
export const calls = (folder) => read(folder, 'calls').length;

export function expectRoots({ peaks }) {
  const places = peaks.filter(({ global }) => global).map(({ x }) => x.map((value) => value.toFixed(2)).join(' '));
  expect(places.sort()).toEqual(['-2.81 3.13', '-3.78 -3.28', '3.00 2.00', '3.58 -1.85']);
}
