import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it } from 'vitest';
import { expectRoots, folderWith, himmelblau, launch, read, ROOT } from './support/command.ts';

const PROGRAM = `import { optimize, type Result } from 'skerry';
const result: Result = await optimize({ objective: { module: 'f.mjs' }, seed: 1, budget: 6000, workers: 2 });
// @ts-expect-error The goals are a fixed list.
export const wrong = () => optimize({ goal: 'all' });
console.log(JSON.stringify(result));`;

// The test runner's own npm settings must not leak into a user's install.
const env = Object.fromEntries(
  Object.keys(process.env)
    .filter((key) => /^npm_(package|lifecycle|config_(local_)?prefix)/.test(key))
    .map((key) => [key, undefined]),
);

async function succeed(program, args, cwd) {
  const { code, stdout, stderr } = await launch(program, args, { cwd, env }).ended;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

/** A repository of the files as they are now, committed or not. Building in it leaves the tests' own dist/ alone. */
const source = folderWith();
beforeAll(async () => {
  const files = execFileSync('git', ['ls-files', '-co', '--exclude-standard'], { cwd: ROOT, encoding: 'utf8' })
    .trim()
    .split('\n');
  for (const file of files.filter((name) => existsSync(join(ROOT, name)))) cpSync(join(ROOT, file), join(source, file));
  for (const args of ['init', 'add -A', '-c user.name=test -c user.email=test@example.com commit -m test'])
    await succeed('git', args.split(' '), source);
});

async function expectWorking(specifier) {
  const cwd = folderWith({ 'package.json': '{}', 'f.mjs': himmelblau(), 'main.mts': PROGRAM });
  await succeed('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', specifier], cwd);
  expectRoots(
    JSON.parse(
      await succeed(
        join(cwd, 'node_modules/.bin/skerry'),
        'run --module f.mjs --seed 1 --out out --json'.split(' '),
        cwd,
      ),
    ),
  );
  const notices = read(cwd, 'node_modules/skerry/dist/THIRD-PARTY-LICENCES.txt');
  for (const name of ['comlink', 'cssomnom', 'seedrandom'])
    expect(notices).toMatch(new RegExp(`^${name} .*\\s+Copyright .*\\s+(Apache License|Permission is hereby)`, 'm'));
  expect(readdirSync(join(cwd, 'out'))).toContain('report.html');
  await succeed(
    join(ROOT, 'node_modules/.bin/tsc'),
    '--strict --module nodenext --target es2022 main.mts'.split(' '),
    cwd,
  );
  expectRoots(JSON.parse(await succeed(process.execPath, ['main.mjs'], cwd)));
}

it('installs from the packed tarball', { timeout: 400_000 }, async () => {
  // The install from git builds from nothing, so this one packs the build that is there.
  const packed = folderWith({
    'package.json': JSON.stringify({ ...JSON.parse(read(ROOT, 'package.json')), scripts: {} }),
  });
  for (const folder of ['dist', 'docs', 'examples'])
    cpSync(join(ROOT, folder), join(packed, folder), { recursive: true });
  await succeed('npm', ['pack'], packed);
  await expectWorking(
    join(
      packed,
      readdirSync(packed).find((name) => name.endsWith('.tgz')),
    ),
  );
});

it('installs from git', { timeout: 400_000 }, async () => {
  await expectWorking(`git+${pathToFileURL(source)}`);
});
