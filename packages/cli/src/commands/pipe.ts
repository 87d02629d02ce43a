import { createInterface } from 'node:readline';
import { writeStdout } from '../terminal/stdout.ts';
import { EXIT, type Terminal } from '../terminal/terminal.ts';
import { Conversation } from './conversation.ts';

/** Replies to each line of stdin. At its end, or at a signal, a search that is still open is closed in good order. */
export async function servePipe(terminal: Terminal): Promise<number> {
  const lines = createInterface({ input: process.stdin, crlfDelay: Infinity });
  const { signal } = terminal.hooks();
  signal?.addEventListener('abort', () => lines.close());
  // A study must not outlive its caller.
  const ended = new AbortController();
  lines.on('close', () => ended.abort());
  const conversation = new Conversation(ended.signal);
  let lost: unknown;
  for await (const line of lines) {
    const text = line.trim();
    if (text !== '') lost = await writeStdout([`${JSON.stringify(await conversation.reply(text))}\n`]);
    if (lost) break;
  }
  for (const warning of await conversation.end()) terminal.warn(warning);
  return signal?.aborted ? EXIT.interrupted : lost ? EXIT.failed : EXIT.done;
}
