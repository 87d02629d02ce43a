import { fstatSync, writeFileSync } from 'node:fs';
import { codeOf } from '@skerry/islands';

/** A reader such as `head` has seen enough. Some shells make their pipes of sockets. */
const READER_LEFT: unknown[] = ['EPIPE', 'ECONNRESET'];

/** Resolves once all the text is written, or with the error that stopped it. */
export async function writeStdout(pieces: Iterable<string | Uint8Array>): Promise<unknown> {
  try {
    // Node's stream for a file takes a short write for a whole one, as on a disk that fills up halfway.
    const isFile = fstatSync(1).isFile();
    for (const text of pieces) {
      if (isFile) writeFileSync(1, text);
      else
        await new Promise<void>((done, fail) => process.stdout.write(text, (error) => (error ? fail(error) : done())));
    }
    return undefined;
  } catch (error) {
    return READER_LEFT.includes(codeOf(error)) ? undefined : error;
  }
}
