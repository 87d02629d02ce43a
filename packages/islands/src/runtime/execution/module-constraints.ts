import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '../../common/errors.ts';
import type { Source } from '../problem.ts';
import { threadLimits } from './headroom.ts';
import { THREAD_ARGUMENTS, threadFile } from './thread-files.ts';

/**
 * The constraints that a module exports. They run in a thread, so that whatever the module prints or leaves running
 * stays out of this one.
 */
export class ModuleConstraints {
  private worker: Worker | undefined;
  private ended: Promise<never> | undefined;
  private any = false;

  constructor(private readonly source: Source) {}

  /** Their values at each point; undefined if there are none. */
  async at(points: number[][]): Promise<number[][] | undefined> {
    const { source } = this;
    if (source.kind !== 'module' || points.length === 0) return undefined;
    try {
      const worker = this.worker ?? (await this.start());
      if (!this.any) return undefined;
      worker.postMessage(points);
      return (await this.reply(worker)) as number[][];
    } catch (error) {
      throw new InputError(`cannot check the constraints of ${source.path}: ${messageOf(error)}`, ['known']);
    }
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }

  private async start(): Promise<Worker> {
    const options = { workerData: this.source, execArgv: THREAD_ARGUMENTS, resourceLimits: threadLimits() };
    const worker = (this.worker = new Worker(threadFile('constraints'), options));
    this.ended = new Promise<never>((_, reject) => {
      worker.on('error', reject).on('exit', (code) => reject(new Error(`it ended its thread with code ${code}.`)));
    });
    this.any = (await this.reply(worker)) === true;
    return worker;
  }

  private async reply(worker: Worker): Promise<unknown> {
    return (await Promise.race([once(worker, 'message'), this.ended]))?.[0];
  }
}
