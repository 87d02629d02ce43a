import { InputError } from '../common/errors.ts';
import type { PluginFile } from '../runtime/problem.ts';
import { defaultWorkers } from '../runtime/session/default-workers.ts';
import { warnerOf } from '../runtime/session/session.ts';
import { parseWith } from './options/fields.ts';
import { usingPlugins } from './options/resolve-plugins.ts';
import { resolveProblems } from './options/resolve-problems.ts';
import { studySchema } from './options/schema.ts';

/** Serves tasks from Redis until the signal aborts. It takes the options of any run or study, and uses the problems and plug-ins. */
export function serve(options: unknown, log: (message: string) => void): Promise<void> {
  return usingPlugins(options, ({ files }) => serveWith(options, files, log));
}

async function serveWith(options: unknown, plugins: PluginFile[], log: (message: string) => void): Promise<void> {
  const settings = parseWith(studySchema, options);
  const { redis: url, workers = defaultWorkers(), signal } = settings;
  if (!url) throw new InputError('is missing; give a URL such as redis://host:6379.', ['redis']);
  const problems = await resolveProblems({
    ...withoutTables(settings),
    problems: settings.problems?.map(withoutTables),
  });
  const { RedisWorker } = await import('../runtime/redis/redis-worker.ts');
  await new RedisWorker({ url, problems, plugins, workers, log, warn: warnerOf(settings) }).serve(signal);
}

/** Those files are the coordinator's. */
function withoutTables<T extends object>(settings: T): T {
  return { ...settings, log: undefined, known: undefined };
}
