import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';

/**
 * Leaves either the whole new file or the old one. `writeFileSync` goes on after a short write, so a full disk is an
 * error here and never a truncated file.
 */
export function writeAtomically(path: string, content: string | Iterable<string>, beforeRename?: () => void): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    const file = openSync(draft, 'w');
    try {
      for (const part of typeof content === 'string' ? [content] : content) writeFileSync(file, part);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    beforeRename?.();
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
