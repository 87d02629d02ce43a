import { resolve } from 'node:path';
import type { Problem } from '../../runtime/problem.ts';
import type { ProblemSettings } from './schema.ts';

/** Adds the log to write. */
export function withTables(problem: Problem, { log }: ProblemSettings): Promise<Problem> {
  return Promise.resolve({ ...problem, ...(log !== undefined && { log: resolve(log) }) });
}
