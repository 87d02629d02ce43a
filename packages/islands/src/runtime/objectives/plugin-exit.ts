import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { operatorUnderWay } from '@skerry/core';

const loading = new Set<string>();

/**
 * Awaits a plug-in's import. From then on, a plug-in that ends the process is named, and it does not pass for success.
 * One that ends a thread comes to this too, since the lost task is then run on the main thread.
 */
export async function watchingExit<T>(path: string, load: () => Promise<T>): Promise<T> {
  if (isMainThread && !process.listeners('exit').includes(blame)) process.on('exit', blame);
  loading.add(path);
  return load().finally(() => loading.delete(path));
}

function blame(): void {
  const path = [...loading].at(0);
  const message =
    operatorUnderWay()?.error('ended the process.').message ??
    (path && `The process ended while the plug-in ${path} was loading.`);
  if (!message) return;
  writeSync(2, `Error: ${message}\n`);
  process.exitCode = 1;
}
