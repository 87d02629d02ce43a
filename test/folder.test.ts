import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lockFolder } from '../packages/islands/src/store/lock.ts';
import { call, CLI, folderWith, launch, read, skerry, start, until } from './support/command.ts';

const RUN = 'run --problem de-jong-2 --budget 200 --seed 1';
const HOUR = 3600;
/** As every release writes it. */
const FOREIGN = JSON.stringify({ pid: 7, host: 'elsewhere', started: '1' });
const touch = (path, skew) => utimesSync(path, Date.now() / 1000 + skew, Date.now() / 1000 + skew);

describe('a lock from another machine', () => {
  it.each([-HOUR, HOUR])('is respected while it is touched, by a clock %i s off', async (skew) => {
    const cwd = folderWith({ 'out/skerry.lock': FOREIGN });
    const lock = join(cwd, 'out/skerry.lock');
    touch(lock, skew);
    const timer = setInterval(() => touch(lock, skew), 200);
    onTestFinished(() => clearInterval(timer));
    const { code, stderr } = await skerry(`${RUN} --out out`, { cwd });
    expect([code, stderr]).toEqual([2, expect.stringContaining('in use by process 7 on elsewhere')]);
    expect(read(lock)).toBe(FOREIGN);
  });

  it.each([-HOUR, 0, HOUR])('is taken when it stays untouched, with a clock %i s off', (skew) => {
    const folder = folderWith({ 'skerry.lock': FOREIGN });
    touch(join(folder, 'skerry.lock'), skew);
    const unlock = lockFolder(folder, () => {}, 100);
    expect(JSON.parse(read(folder, 'skerry.lock')).pid).toBe(process.pid);
    unlock();
    expect(readdirSync(folder)).toEqual([]);
  });

  it('is taken when its holder ends during the wait', async () => {
    const cwd = folderWith({ 'out/skerry.lock': FOREIGN });
    const { output, ended } = start(`${RUN} --out out`, { cwd });
    await until(() => output.stderr.includes('Waiting up to 30 s'));
    rmSync(join(cwd, 'out/skerry.lock'));
    expect((await ended).code).toBe(0);
  });

  it('is not removed by the process that lost the folder to it', () => {
    const folder = folderWith();
    const unlock = lockFolder(folder, () => {});
    writeFileSync(join(folder, 'skerry.lock'), FOREIGN);
    unlock();
    expect(read(folder, 'skerry.lock')).toBe(FOREIGN);
  });
});

it('clears what a process left when it died while taking a lock', () => {
  const folder = folderWith({ 'skerry.lock': '', 'skerry.lock.tmp': '' });
  lockFolder(folder, () => {})();
  expect(readdirSync(folder)).toEqual([]);
});

it('refuses a live lock on this machine without waiting', () => {
  const folder = folderWith({ 'skerry.lock': JSON.stringify({ pid: process.pid, host: hostname(), started: null }) });
  expect(() => lockFolder(folder, expect.unreachable)).toThrow('in use');
});

describe('an output folder that cannot be used', () => {
  it.each([
    ['file', 'it is a file, not a folder'],
    ['file/a/b', 'a part of its path is a file'],
    ['dangling/a', 'dangling is a link to nothing'],
    ['loop', 'links form a loop'],
    ['x'.repeat(300), 'the name is too long'],
  ])('names the cause: %#', async (out, cause) => {
    const cwd = folderWith({ file: '' });
    symlinkSync('nowhere', join(cwd, 'dangling'));
    symlinkSync('loop', join(cwd, 'loop'));
    expect(await call(`${RUN} --out ${out}`, { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(cause),
    });
  });

  // A namespace of its own lets a test mount a disk, or be other than root.
  const isolated = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', folderWith()]).status === 0;

  it.runIf(isolated).each(['disk', 'disk/a/b'])('says that %s is read-only', async (out) => {
    const cwd = folderWith({ 'disk/file': '' });
    const script = `mount -t tmpfs -o ro none disk && exec "$0" "$1" ${RUN} --out ${out}`;
    const { code, stderr } = await launch('unshare', ['-rm', 'sh', '-c', script, process.execPath, CLI], { cwd }).ended;
    expect([code, stderr]).toEqual([2, expect.stringContaining('the file system is read-only')]);
  });

  it.runIf(isolated).each([
    [`${RUN} --out out/a`, 0o555],
    [`${RUN} --out out`, 0o333],
    ['resume out', 0o000],
  ])('says that permission is denied: %s', async (command, mode) => {
    const cwd = folderWith({ 'out/file': '' });
    chmodSync(join(cwd, 'out'), mode);
    const args = ['--map-user=1000', process.execPath, CLI, ...command.split(' ')];
    const { code, stderr } = await launch('unshare', args, { cwd }).ended;
    chmodSync(join(cwd, 'out'), 0o755);
    expect([code, stderr]).toEqual([2, expect.stringContaining('permission is denied')]);
    expect(existsSync(join(cwd, 'out/skerry.lock'))).toBe(false);
  });
});
