import { setFlagsFromString } from 'node:v8';

/**
 * Node 20's V8 has no quick optimiser, and starts its slow one early. On the solvers' many briefly used functions, in each
 * thread anew, that took a third of a cheap search's time. Only the command sets this: a library must not.
 */
export function optimiseLater(): void {
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=400000');
}
