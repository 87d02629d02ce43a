import { fileURLToPath } from 'node:url';

/** The build puts the threads' entry points beside every other chunk. */
export function threadFile(name: 'worker' | 'probe' | 'constraints'): string {
  return fileURLToPath(new URL(`./${name}-thread.cjs`, import.meta.url));
}

/** A thread refuses some of the flags that its process may have been given, such as --input-type. */
export const THREAD_ARGUMENTS: string[] = [];
