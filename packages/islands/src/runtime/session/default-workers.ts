import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, posix } from 'node:path';

/** One for each core that this process may use. Node 20 counts the cores, but overlooks a container's CPU quota. */
export function defaultWorkers(cores = availableParallelism(), root = '/'): number {
  const quotas = cpuGroups(root).map(quotaOf);
  // Rounding up leaves none of the quota unused.
  return Math.min(cores, Math.ceil(Math.min(...quotas)));
}

/** The folders of this process's cgroup and of all above it that can be seen, since each one's quota binds. */
function cpuGroups(root: string): string[] {
  const memberships = [...read(root, 'proc/self/cgroup').matchAll(/^\d+:([^:\n]*):(.*)$/gm)];
  const mounts = read(root, 'proc/self/mountinfo').matchAll(/^(?:\S+ ){3}(\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$/gm);
  const hasCpu = (list: string): boolean => list.split(',').includes('cpu');
  return [...mounts].flatMap(([, top, mountPoint, type, options]) => {
    const own = memberships.find(([, list]) => (type === 'cgroup2' ? list === '' : hasCpu(list) && hasCpu(options)));
    if (!own) return [];
    // A container's mount shows only a part of the tree.
    const steps = posix.relative(unescaped(top), own[2]).split('/');
    if (steps[0] === '..') return [];
    const base = join(root, unescaped(mountPoint));
    return [base, ...steps.map((_, i) => join(base, ...steps.slice(0, i + 1)))];
  });
}

/** In cores. Version 2 has one file and writes no limit as "max"; version 1 has two and writes it as -1. */
function quotaOf(group: string): number {
  const text = read(group, 'cpu.max') || `${read(group, 'cpu.cfs_quota_us')} ${read(group, 'cpu.cfs_period_us')}`;
  const [quota, period] = text.split(' ').map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

function unescaped(path: string): string {
  return path.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)));
}

function read(folder: string, name: string): string {
  try {
    return readFileSync(join(folder, name), 'utf8').trim();
  } catch {
    return '';
  }
}
