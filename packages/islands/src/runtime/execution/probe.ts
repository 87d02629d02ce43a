import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '../../common/errors.ts';
import { headroomFor, noRoom, threadLimits } from './headroom.ts';
import { THREAD_ARGUMENTS, threadFile } from './thread-files.ts';

interface Probed {
  /** Not yet checked. */
  settings: unknown;
  residuals: boolean;
}

/**
 * What a module exports about its problem. It is read in a thread of its own, so that whatever the module prints or
 * leaves running stays out of the caller's thread.
 */
export async function probeModule(path: string, signal?: AbortSignal): Promise<Probed> {
  const room = headroomFor('thread');
  if (room.workers === 0) throw new InputError(noRoom('thread', room));
  const worker = new Worker(threadFile('probe'), {
    workerData: path,
    execArgv: THREAD_ARGUMENTS,
    resourceLimits: threadLimits(),
  });
  // The search will need the pool, and this thread has nothing else to do meanwhile. A failure shows again then.
  import('./thread-pool.ts').catch(() => {});
  const abort = (): void => void worker.terminate();
  signal?.addEventListener('abort', abort);
  try {
    return await new Promise((resolve, reject) => {
      worker.on('message', resolve);
      worker.on('error', reject);
      worker.on('exit', (code) => reject(new Error(`it ended its thread with code ${code} while loading.`)));
    });
  } catch (error) {
    signal?.throwIfAborted();
    throw new InputError(`cannot use ${path}: ${messageOf(error)}`, ['module']);
  } finally {
    signal?.removeEventListener('abort', abort);
    await worker.terminate();
  }
}
