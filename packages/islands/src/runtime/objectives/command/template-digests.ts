import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { isAbsolute, join, sep } from 'node:path';
import { isFile } from './programs.ts';
import type { Template } from './template.ts';

/** The header of a log. A Redis worker that shares the folder is not told the log's name. */
const LOG_HEADER = /^[^\n]*,status,seconds\r?\n/;

/**
 * A digest of each file and link, by its path in the template. Left out is what changes without changing the objective:
 * Python's caches, logs, and empty files, such as one that Skerry's own output has just been sent to.
 */
export function templateDigests({ root, entries }: Template): [string, string][] {
  const buffer = Buffer.allocUnsafe(2 ** 20);
  return entries.flatMap((entry): [string, string][] => {
    const parts = entry.path.split(sep);
    if (entry.kind === 'folder' || parts.includes('__pycache__')) return [];
    const full = join(root, entry.path);
    let digest: string | undefined;
    if (entry.kind === 'link' && !isAbsolute(entry.target)) digest = `link ${entry.target}`;
    else digest = isFile(full) ? digestOf(full, buffer) : 'link';
    return digest === undefined ? [] : [[parts.join('/'), digest]];
  });
}

/** In pieces, since a mesh may be larger than a buffer can be. */
function digestOf(path: string, buffer: Buffer): string | undefined {
  const file = openSync(path, 'r');
  try {
    let length = readSync(file, buffer);
    if (length === 0 || LOG_HEADER.test(buffer.toString('latin1', 0, length))) return undefined;
    const hash = createHash('sha256');
    for (; length > 0; length = readSync(file, buffer)) hash.update(buffer.subarray(0, length));
    return hash.digest('hex').slice(0, 32);
  } finally {
    closeSync(file);
  }
}
