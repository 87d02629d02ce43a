import { parentPort, workerData } from 'node:worker_threads';
import { importExports } from '../objective/module.ts';
import { divertOutput } from './divert-output.ts';

divertOutput();
const { bounds, dim, variables, direction } = await importExports(workerData as string);
parentPort?.postMessage({ bounds, dim, variables, direction });
