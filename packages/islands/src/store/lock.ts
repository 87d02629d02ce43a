import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf, InputError } from '../common/errors.ts';

const TOUCH_MS = 5000;
/** A process on another machine cannot be asked, so its lock lapses when it has not been touched for this long. */
const LAPSE_MS = 30_000;
/** A lock is empty for an instant while it is being written. */
const WRITING_MS = 500;

interface Owner {
  pid: number;
  host: string;
  /** Tells a process from a later one with the same pid. */
  started: string | null;
}

/** Takes a folder for this process, and returns the function that gives it back. */
export function lockFolder(folder: string): () => void {
  const path = join(folder, 'skerry.lock');
  const owner: Owner = { pid: process.pid, host: hostname(), started: statusOf(process.pid)?.started ?? null };
  while (!create(path, JSON.stringify(owner))) clearIfDead(path, folder);
  const timer = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // The next checkpoint reports whatever is wrong with the folder.
    }
  }, TOUCH_MS).unref();
  return () => {
    clearInterval(timer);
    rmSync(path, { force: true });
  };
}

function create(path: string, text: string): boolean {
  try {
    writeFileSync(path, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    rmSync(path, { force: true });
    throw error;
  }
}

function ageOf(path: string): number {
  return Math.abs(Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0));
}

/** Only one process at a time may judge a lock, or a second could remove the lock that the first has just made. */
function clearIfDead(path: string, folder: string): void {
  const turn = `${path}.tmp`;
  if (!create(turn, '')) {
    if (ageOf(turn) > 4 * WRITING_MS) rmSync(turn, { force: true });
    return;
  }
  try {
    const owner = ownerOf(path);
    const elsewhere = owner && owner.host !== hostname();
    if (owner && (elsewhere ? ageOf(path) < LAPSE_MS : isAlive(owner))) {
      const advice = elsewhere
        ? `If it has died, its lock lapses within ${LAPSE_MS / 1000} s.`
        : 'Stop it first, or use another folder.';
      throw new InputError(`${folder} is in use by process ${owner.pid} on ${owner.host}. ${advice}`);
    }
    if (owner || ageOf(path) > WRITING_MS) rmSync(path, { force: true });
  } finally {
    rmSync(turn, { force: true });
  }
}

function ownerOf(path: string): Owner | undefined {
  try {
    const owner = JSON.parse(readFileSync(path, 'utf8')) as Owner;
    return Number.isInteger(owner.pid) && owner.pid > 0 ? owner : undefined;
  } catch {
    return undefined;
  }
}

function isAlive({ pid, started }: Owner): boolean {
  const status = statusOf(pid);
  if (status) return !status.zombie && (started === null || status.started === started);
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Known on Linux only. */
function statusOf(pid: number): { zombie: boolean; started: string } | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return { zombie: fields[0] === 'Z', started: fields[19] };
  } catch {
    return undefined;
  }
}
