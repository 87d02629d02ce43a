import { parentPort, workerData } from 'node:worker_threads';
import { importExports } from '../objectives/module.ts';
import { divertOutput } from './divert-output.ts';

divertOutput();
importExports(workerData as string).then(
  ({ bounds, dim, variables, direction }) => parentPort?.postMessage({ bounds, dim, variables, direction }),
  // Thrown outside the promise, it reaches the parent whatever --unhandled-rejections says.
  (error: unknown) =>
    queueMicrotask(() => {
      throw error;
    }),
);
