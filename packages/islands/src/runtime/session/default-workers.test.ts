import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { defaultWorkers } from './default-workers.ts';

const V2 = '30 22 0:26 / /cg rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate';
const v1 = (top, point = '/cg') =>
  `31 22 0:27 ${top} /set rw - cgroup cgroup rw,cpuset\n32 22 0:28 ${top} ${point} rw - cgroup cgroup rw,cpu,cpuacct`;
const max = (group, quota) => ({ [`${group}/cpu.max`]: `${quota} 100000` });
const cfs = (group, quota) => ({ [`${group}/cpu.cfs_quota_us`]: quota, [`${group}/cpu.cfs_period_us`]: 50000 });

it.each([
  ['no cgroups', 16, '', '', {}],
  ['v2 without a limit', 16, '0::/', V2, max('cg', 'max')],
  ['a v2 container', 2, '0::/', V2, max('cg', 200000)],
  ['a part of a core', 1, '0::/', V2, max('cg', 10000)],
  ['two and a half cores', 3, '0::/', V2, max('cg', 250000)],
  ['a quota above the cores', 16, '0::/', V2, max('cg', 6400000)],
  ['a tighter v2 parent', 3, '0::/a/b/c', V2, { ...max('cg/a', 300000), ...max('cg/a/b/c', 800000) }],
  ['a limit on a sibling', 16, '0::/a', V2, max('cg/b', 100000)],
  ['v1 without a limit', 16, '2:cpu,cpuacct:/', v1('/'), cfs('cg', -1)],
  ['a v1 container', 4, '3:cpuset:/\n2:cpu,cpuacct:/docker/x', v1('/docker/x'), cfs('cg', 200000)],
  ['a tighter v1 parent', 2, '2:cpu,cpuacct:/a/b', v1('/'), { ...cfs('cg/a', 100000), ...cfs('cg/a/b', -1) }],
  ['both versions', 2, '2:cpu,cpuacct:/a\n0::/', `${V2}\n${v1('/', '/o\\040ld')}`, cfs('o ld/a', 100000)],
  ['a mount of another group', 16, '2:cpu,cpuacct:/a', v1('/b'), cfs('cg', 50000)],
  ['a file that makes no sense', 16, '0::/', V2, { 'cg/cpu.max': 'what' }],
])('on 16 cores with %s, gives %i', (_, expected, cgroup, mountinfo, groups) => {
  const root = mkdtempSync(join(tmpdir(), 'skerry-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const files = { 'proc/self/cgroup': cgroup, 'proc/self/mountinfo': mountinfo, ...groups };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), `${text}\n`);
  }
  expect(defaultWorkers(16, root)).toBe(expected);
});
