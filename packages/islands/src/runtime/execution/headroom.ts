import { readdirSync, readFileSync } from 'node:fs';
import type { ResourceLimits } from 'node:worker_threads';

const MB = 2 ** 20;
/** V8 would set aside 512 MB of addresses for each thread's compiled code. */
const SMALL_CODE_RANGE_MB = 64;

type Resource = 'files' | 'tasks' | 'addresses' | 'data' | 'memory';
export type WorkerKind = 'thread' | 'process';

/** What one worker takes. A command is a shell, its guard and at least one program, and has its own memory. */
const COSTS: Record<WorkerKind, Partial<Record<Resource, number>>> = {
  thread: { files: 7, tasks: 1, addresses: 256 * MB, data: 128 * MB, memory: 16 * MB },
  process: { files: 4, tasks: 4 },
};

/** Kept back for checkpoints, code that is yet to be loaded, and the main thread's own growth. */
const RESERVES: Record<Resource, number> = { files: 16, tasks: 6, addresses: 384 * MB, data: 128 * MB, memory: 0 };

export interface Headroom {
  workers: number;
  /** Completes "the limit on …". */
  limit: string;
}

/**
 * How many more workers the tightest of the system's limits has room for. It must be asked beforehand, since V8 aborts
 * the process when a thread finds no memory. Only Linux tells; elsewhere the room is taken to be endless.
 */
export function headroomFor(kind: WorkerKind): Headroom {
  const status = textOf('/proc/self/status');
  const bytes = (name: string): number => 1024 * numberAfter(`${name}:`, status, 0);
  const limits: [Resource, string, number, () => number][] = [
    ['files', 'open files (ulimit -n)', softLimit('open files'), () => entriesOf('/proc/self/fd').length],
    ['tasks', 'processes (ulimit -u)', process.getuid?.() ? softLimit('processes') : Infinity, tasksOfUser],
    ['tasks', 'processes (pids.max)', tasksLeftInGroup(), () => 0],
    ['addresses', 'virtual memory (ulimit -v)', softLimit('address space'), () => bytes('VmSize')],
    ['data', 'data (ulimit -d)', softLimit('data size'), () => bytes('VmData')],
    ['memory', 'memory', process.constrainedMemory() || Infinity, () => bytes('VmRSS')],
  ];
  let least: Headroom = { workers: Infinity, limit: '' };
  for (const [resource, limit, most, used] of limits) {
    const cost = COSTS[kind][resource];
    // Counting what is used can be slow, and under so high a limit it cannot matter.
    if (!cost || most / cost > 10_000) continue;
    const workers = Math.max(0, Math.floor((most - used() - RESERVES[resource]) / cost));
    if (workers < least.workers) least = { workers, limit };
  }
  return least;
}

export function threadLimits(): ResourceLimits | undefined {
  const limited = Math.min(softLimit('address space'), softLimit('data size')) < Infinity;
  return limited ? { codeRangeSizeMb: SMALL_CODE_RANGE_MB } : undefined;
}

export function noRoom(kind: WorkerKind, { limit }: Headroom): string {
  return `The limit on ${limit} leaves no room for a worker ${kind}. Raise it.`;
}

function softLimit(name: string): number {
  return numberAfter(`Max ${name}`, textOf('/proc/self/limits'), Infinity);
}

/** The limit on processes counts the threads of all the user's processes. */
function tasksOfUser(): number {
  return entriesOf('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => textOf(`/proc/${pid}/status`))
    .filter((status) => numberAfter('Uid:', status, -1) === process.getuid?.())
    .reduce((sum, status) => sum + numberAfter('Threads:', status, 1), 0);
}

/** The control group of a container or a job, and each group above it, may limit its processes. */
function tasksLeftInGroup(): number {
  let left = Infinity;
  for (const [, controller, path] of textOf('/proc/self/cgroup').matchAll(/^\d+:(pids|):(.*)$/gm)) {
    for (const parts = path.split('/'); parts.length > 0; parts.pop()) {
      const file = `/sys/fs/cgroup/${controller}${parts.join('/')}/pids`;
      const most = numberAfter('', textOf(`${file}.max`), Infinity);
      left = Math.min(left, most - numberAfter('', textOf(`${file}.current`), 0));
    }
  }
  return left;
}

function numberAfter(label: string, text: string, otherwise: number): number {
  return Number(new RegExp(`^${label}\\s*(\\d+)`, 'm').exec(text)?.[1] ?? otherwise);
}

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

function entriesOf(path: string): string[] {
  try {
    return readdirSync(path);
  } catch {
    return [];
  }
}
