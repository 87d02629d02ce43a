import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '../../common/errors.ts';
import type { Source } from '../problem.ts';
import { threadLimits } from './headroom.ts';
import { THREAD_ARGUMENTS, threadFile } from './thread-files.ts';

/**
 * For each point, the values of the constraints that a module exports; undefined if there are none. They run in a thread,
 * so that whatever the module prints or leaves running stays out of this one.
 */
export async function moduleConstraints(source: Source, points: number[][]): Promise<number[][] | undefined> {
  if (source.kind !== 'module' || points.length === 0) return undefined;
  const options = { workerData: source, execArgv: THREAD_ARGUMENTS, resourceLimits: threadLimits() };
  const worker = new Worker(threadFile('constraints'), options);
  const ended = new Promise<never>((_, reject) => {
    worker.on('error', reject).on('exit', (code) => reject(new Error(`it ended its thread with code ${code}.`)));
  });
  const reply = async (): Promise<unknown> => (await Promise.race([once(worker, 'message'), ended]))[0];
  try {
    if (!(await reply())) return undefined;
    worker.postMessage(points);
    return (await reply()) as number[][];
  } catch (error) {
    throw new InputError(`cannot check the constraints of ${source.path}: ${messageOf(error)}`, ['known']);
  } finally {
    await worker.terminate();
  }
}
