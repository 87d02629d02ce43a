import { hasClosures, type Problem } from '../problem.ts';
import type { Executor, Listener } from './executor.ts';

/** Starting a thread takes longer than this many evaluations of a built-in problem or a formula. */
const TOO_FEW_FOR_THREADS = 5000;

export function isTooSmallForThreads({ source, budget }: Problem): boolean {
  return (source.kind === 'problem' || source.kind === 'expr') && budget <= TOO_FEW_FOR_THREADS;
}

export function staysOnThisThread(problem: Problem): boolean {
  return hasClosures(problem) || problem.source.kind === 'command';
}

/** How many of a problem's jobs this machine runs at a time. A command has one process for each. */
export function slotsFor(problem: Problem, workers: number): number {
  if (problem.source.kind === 'command') return workers;
  return (hasClosures(problem) ? 1 : workers) * problem.concurrency;
}

/** An executor on this machine, for problems that all stay on this thread or can all leave it. */
export async function openLocalExecutor(
  problems: readonly Problem[],
  workers: number,
  listener: Listener,
): Promise<Executor> {
  if (!problems.some(staysOnThisThread))
    return new (await import('./thread-pool.ts')).ThreadPool(problems, workers, listener);
  return openInlineExecutor(problems, workers, listener);
}

export async function openInlineExecutor(
  problems: readonly Problem[],
  workers: number,
  listener: Listener,
): Promise<Executor> {
  const { InlineExecutor } = await import('./inline-executor.ts');
  const widened = problems.map((problem) => ({ ...problem, concurrency: slotsFor(problem, workers) }));
  return new InlineExecutor(widened, Math.max(...widened.map(({ concurrency }) => concurrency)), listener);
}
