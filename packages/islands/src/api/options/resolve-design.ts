import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { SEARCH_VERSION } from '../../engine/plan.ts';
import { storedFingerprintOf, withDigests } from '../../runtime/objectives/fingerprint.ts';
import type { Design } from '../../studies/design.ts';
import { resolveArms } from './resolve-arms.ts';
import { autoParallelism } from './resolve-parallelism.ts';
import { drawSeed, regimesOf, resolvePlan } from './resolve-plan.ts';
import { resolveProblems } from './resolve-problems.ts';
import { methodFields } from './method-fields.ts';
import { pick, type StudySettings } from './schema.ts';

export async function resolveDesign(settings: StudySettings): Promise<Design> {
  const { seeds = 20, alpha = 0.05, accuracy, shard } = settings;
  if (shard && !settings.seed)
    throw new InputError('needs `seed` too, the same for every shard, or the shards could not be merged.', ['shard']);
  const seed = settings.seed ?? drawSeed();
  const arms = resolveArms(settings);
  const problems = await resolveProblems(settings);
  if (problems.length * arms.length > LIMITS.cells) {
    throw new InputError(`${problems.length} problems times ${arms.length} arms is over the limit of ${LIMITS.cells}.`);
  }
  checkRunCount(problems.length * arms.length, seeds);
  const [part, parts] = (shard ?? '1/1').split('/').map(Number);
  const automatic = arms.filter(({ method }) => method.parallelism === 'auto');
  if (automatic.length > 0) {
    if (parts > 1) {
      throw new InputError(
        'auto may differ from machine to machine, and the shards could then not be merged. Give every shard the same number.',
        ['parallelism'],
      );
    }
    const parallelism = await autoParallelism(problems, settings);
    for (const { method } of automatic) method.parallelism = parallelism;
  }
  const cells = problems.flatMap((problem, p) =>
    arms.map(({ method, name }, arm) => {
      try {
        return { problem: p, arm, plan: resolvePlan(method, problem, seed, false), regimes: regimesOf(method) };
      } catch (error) {
        throw error instanceof InputError && arms.length > 1
          ? new InputError(`in the arm "${name}", ${error.reason}`, error.path)
          : error;
      }
    }),
  );
  const config = {
    arms: arms.map(({ name, method }) => ({ name, ...pick(method, methodFields) })),
    seed,
    seeds,
    ...(accuracy !== undefined && { accuracy }),
    alpha,
  };
  const fingerprints = problems.map(storedFingerprintOf);
  return {
    problems: problems.map(withDigests),
    fingerprints,
    arms: arms.map(({ name }) => name),
    cells,
    seed,
    seeds,
    shard: [part, parts],
    accuracy: accuracy ?? null,
    alpha,
    searchVersions: [SEARCH_VERSION],
    config,
  };
}

export function checkRunCount(cells: number, seeds: number): void {
  if (cells * seeds <= LIMITS.runs) return;
  throw new InputError(`would make ${cells * seeds} runs; the limit is ${LIMITS.runs}.`, ['seeds']);
}
