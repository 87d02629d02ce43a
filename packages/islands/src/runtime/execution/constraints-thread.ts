import { parentPort, workerData } from 'node:worker_threads';
import { importExports, loadModule } from '../objectives/module.ts';
import { constraintValues } from './constraint-values.ts';
import { divertOutput } from './divert-output.ts';

divertOutput();
const { path, residuals } = workerData as { path: string; residuals?: boolean };

/** Says whether the module has constraints, and if so answers each list of points with their values. */
async function serve(): Promise<void> {
  const any = [(await importExports(path)).constraints ?? []].flat().length > 0;
  const { constraints = [] } = any ? await loadModule(path, residuals) : {};
  parentPort?.on('message', (points: number[][]) =>
    parentPort?.postMessage(points.map((x) => constraintValues(constraints, x))),
  );
  parentPort?.postMessage(any);
}

// Thrown outside the promise, it reaches the parent whatever --unhandled-rejections says.
serve().catch((error: unknown) =>
  queueMicrotask(() => {
    throw error;
  }),
);
