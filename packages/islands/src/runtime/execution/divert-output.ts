import { writeSync } from 'node:fs';
import { codeOf } from '../../common/errors.ts';

/**
 * Sends all that this thread prints to stderr, so that stdout holds the result alone. It is written at once: a
 * thread's own streams wait for a turn of its event loop, which a busy thread may never take.
 */
export function divertOutput(): void {
  const write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    writeAll(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
    const done = rest.at(-1);
    if (typeof done === 'function') queueMicrotask(done as () => void);
    return true;
  };
  process.stdout.write = write;
  process.stderr.write = write;
}

function writeAll(bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(2, bytes, written);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
