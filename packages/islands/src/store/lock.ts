import {
  closeSync,
  existsSync,
  fstatSync,
  lstatSync,
  openSync,
  readFileSync,
  rmSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf, InputError } from '../common/errors.ts';
import { LOCK } from '../common/own-files.ts';

/** Often enough that a reader whose clock is wrong can see it change, and still answer within a second. */
const TOUCH_MS = 400;
/** A process on another machine cannot be asked, so its lock lapses when it is seen untouched for this long. */
const LAPSE_MS = 30_000;
/** A lock is empty for an instant while it is being written. */
const WRITING_MS = 500;
const LOOK_MS = 50;

interface Owner {
  pid: number;
  host: string;
  /** Tells a process from a later one with the same pid. */
  started: string | null;
}

/** A file as it was at one look. Its time is by another machine's clock, so only a change of it is proof of anything. */
interface Sighting {
  text: string;
  stamp: string;
  touchedAt: number;
}

/** Takes a folder for this process, and returns the function that gives it back. */
export function lockFolder(folder: string, warn: (message: string) => void, lapseMs = LAPSE_MS): () => void {
  const path = join(folder, LOCK);
  const owner: Owner = { pid: process.pid, host: hostname(), started: statusOf(process.pid)?.started ?? null };
  const text = JSON.stringify(owner);
  while (!create(path, text)) {
    const seen = look(path);
    if (!seen) {
      // A link to nothing can be neither made nor read.
      if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(path);
      continue;
    }
    const other = ownerIn(seen);
    if (!other) {
      if (staysAs(seen, path, WRITING_MS)) clear(seen, path);
      continue;
    }
    const holder = `process ${other.pid} on ${other.host}`;
    const elsewhere = other.host !== owner.host;
    if (elsewhere) warn(`${folder} is locked by ${holder}. Waiting up to ${lapseMs / 1000} s to see if it is alive.`);
    if (elsewhere ? staysAs(seen, path, lapseMs) : !isAlive(other)) clear(seen, path);
    else if (look(path)?.text === seen.text)
      throw new InputError(`${folder} is in use by ${holder}. Stop it first, or use another folder.`);
  }
  // A process that was suspended may have lost its lock to another.
  const ifOwn = (act: () => void): void => {
    try {
      if (look(path)?.text === text) act();
    } catch {
      // Checkpoints and results report whatever is wrong with the folder.
    }
  };
  const timer = setInterval(() => ifOwn(() => utimesSync(path, new Date(), new Date())), TOUCH_MS).unref();
  return () => {
    clearInterval(timer);
    ifOwn(() => rmSync(path));
  };
}

export interface Holder {
  pid: number;
  host: string;
  alive: boolean;
  /** For one on another machine that is taken for dead: the seconds since it touched its lock. */
  silentFor?: number;
}

/** The process that has taken a folder and not given it back. This only reads, and a wrong guess does no harm. */
export function holderOf(folder: string): Holder | undefined {
  const path = join(folder, LOCK);
  const seen = existsSync(path) ? look(path) : undefined;
  const owner = seen && ownerIn(seen);
  if (!owner) return undefined;
  const { pid, host } = owner;
  if (host === hostname()) return { pid, host, alive: isAlive(owner) };
  const age = Date.now() - seen.touchedAt;
  // The two clocks may differ, so a lock that looks old is watched.
  if (Math.abs(age) < LAPSE_MS || !staysAs(seen, path, TOUCH_MS + LOOK_MS)) return { pid, host, alive: true };
  return { pid, host, alive: false, ...(age > 0 && { silentFor: age / 1000 }) };
}

/** Undefined if opening fails with the code that is `expected`. */
function open(path: string, flags: string, expected: string): number | undefined {
  try {
    return openSync(path, flags);
  } catch (error) {
    if (codeOf(error) === expected) return undefined;
    throw error;
  }
}

function create(path: string, text: string): boolean {
  const file = open(path, 'wx', 'EEXIST');
  if (file === undefined) return false;
  try {
    writeFileSync(file, text);
    return true;
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  } finally {
    closeSync(file);
  }
}

/** It opens the file because NFS may answer a plain `stat` from a cache that is a minute old. */
function look(path: string): Sighting | undefined {
  try {
    const file = open(path, 'r', 'ENOENT');
    if (file === undefined) return undefined;
    try {
      const { ino, mtimeMs } = fstatSync(file);
      return { text: readFileSync(file, 'utf8'), stamp: `${ino} ${mtimeMs}`, touchedAt: mtimeMs };
    } finally {
      closeSync(file);
    }
  } catch (error) {
    // Another machine has just removed it.
    if (codeOf(error) === 'ESTALE') return undefined;
    throw error;
  }
}

/** Whether a file stays as it was seen for so long, by this machine's own timer. */
function staysAs(seen: Sighting, path: string, ms: number): boolean {
  for (const end = performance.now() + ms; ;) {
    const last = performance.now() >= end;
    const now = look(path);
    if (now?.stamp !== seen.stamp || now.text !== seen.text) return false;
    if (last) return true;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LOOK_MS);
  }
}

/** Only one process at a time may remove a lock, or a second could remove the one that the first has just made. */
function clear(dead: Sighting, path: string): void {
  const turn = `${path}.tmp`;
  if (!create(turn, '')) {
    const seen = look(turn);
    if (seen && staysAs(seen, turn, 4 * WRITING_MS)) rmSync(turn, { force: true });
    return;
  }
  try {
    if (staysAs(dead, path, 0)) rmSync(path, { force: true });
  } finally {
    rmSync(turn, { force: true });
  }
}

function ownerIn({ text }: Sighting): Owner | undefined {
  try {
    const owner = JSON.parse(text) as Owner;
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
