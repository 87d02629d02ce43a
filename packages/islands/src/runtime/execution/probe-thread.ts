import { parentPort, workerData } from 'node:worker_threads';
import { exportsResiduals, importExports } from '../objectives/module.ts';
import { divertOutput } from './divert-output.ts';

divertOutput();
importExports(workerData as string).then(
  (exports) => {
    const { bounds, dim, variables, direction } = exports;
    parentPort?.postMessage({ settings: { bounds, dim, variables, direction }, residuals: exportsResiduals(exports) });
  },
  // Thrown outside the promise, it reaches the parent whatever --unhandled-rejections says.
  (error: unknown) =>
    queueMicrotask(() => {
      throw error;
    }),
);
