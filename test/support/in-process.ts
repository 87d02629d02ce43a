import { fileURLToPath } from 'node:url';
import { vi } from 'vitest';

const ENTRY = new URL('../../dist/command-line.js', import.meta.url);
const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** They share the working folder and the output, so they take turns. */
let turn = Promise.resolve();

/**
 * Calls the built command as a function, with its real threads, files and child processes. A new Node would spend half a
 * second on loading and compiling. Tests of signals, exits, limits or the environment need a process of their own.
 */
export function inProcess(words, cwd = ROOT) {
  const ended = turn.then(() => call(words, cwd));
  turn = ended.catch(() => {});
  return ended;
}

async function call(words, cwd) {
  const { runCommandLine } = await import(ENTRY.href);
  const output = { stdout: '', stderr: '' };
  const before = { console, cwd: process.cwd(), listeners: SIGNALS.flatMap((name) => process.rawListeners(name)) };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text, ...rest) => {
      output[name] += Buffer.from(text).toString();
      rest.find((item) => typeof item === 'function')?.();
      return true;
    }),
  );
  process.chdir(cwd);
  try {
    return { code: await runCommandLine(words), ...output };
  } finally {
    process.chdir(before.cwd);
    globalThis.console = before.console;
    for (const spy of spies) spy.mockRestore();
    for (const name of SIGNALS)
      for (const added of process.rawListeners(name)) if (!before.listeners.includes(added)) process.off(name, added);
  }
}
