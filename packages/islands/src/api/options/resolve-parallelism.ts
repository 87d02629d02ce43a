import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { slotsFor } from '../../runtime/execution/local-executor.ts';
import { hasClosures, type Problem } from '../../runtime/problem.ts';
import { defaultWorkers } from '../../runtime/session/default-workers.ts';
import { warnerOf } from '../../runtime/session/session.ts';
import type { SessionSettings } from './schema.ts';

/** What `parallelism: auto` stands for: how many evaluations can run at once. Only the number is ever stored. */
export async function autoParallelism(problems: readonly Problem[], settings: SessionSettings): Promise<number> {
  return Math.min(await countSlots(problems, settings), LIMITS.parallelism);
}

async function countSlots(problems: readonly Problem[], settings: SessionSettings): Promise<number> {
  const { redis, workers } = settings;
  // Functions cannot go through Redis, which the session will say.
  if (!redis || workers !== undefined || problems.some(hasClosures)) {
    const count = workers ?? defaultWorkers();
    return Math.max(...problems.map((problem) => slotsFor(problem, count)));
  }
  const { countRemoteSlots } = await import('../../runtime/redis/roll-call.ts');
  const slots = await countRemoteSlots(redis, problems, warnerOf(settings));
  if (slots > 0) return slots;
  throw new InputError('auto found no matching worker at Redis. Start the workers first, or give a number.', [
    'parallelism',
  ]);
}
