import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { ArmOptions } from '../../common/option-types.ts';
import { SEARCH_VERSION } from '../../engine/plan.ts';
import { storedFingerprintOf, withDigests } from '../../runtime/objectives/fingerprint.ts';
import type { Problem } from '../../runtime/problem.ts';
import { warnerOf } from '../../runtime/session/session.ts';
import type { Cell, Design } from '../../studies/design.ts';
import type { KnownTables } from './known-tables.ts';
import { sharedByProblems } from './new-problems.ts';
import { withAnalysis } from './resolve-analysis.ts';
import { type Arm, resolveArms } from './resolve-arms.ts';
import { autoParallelism } from './resolve-parallelism.ts';
import { drawSeed, regimesOf, resolvePlan } from './resolve-plan.ts';
import { PluginScope } from './resolve-plugins.ts';
import { resolveProblems } from './resolve-problems.ts';
import { methodFields } from './method-fields.ts';
import { pick, type SessionSettings, type StudySettings } from './schema.ts';

export async function resolveDesign(
  settings: StudySettings,
  plugins = new PluginScope(),
  tables?: KnownTables,
): Promise<Design> {
  const { seeds = 20, alpha = 0.05, accuracy, shard } = settings;
  if (shard && !settings.seed)
    throw new InputError('needs `seed` too, the same for every shard, or the shards could not be merged.', ['shard']);
  const seed = settings.seed ?? drawSeed();
  const arms = resolveArms(settings);
  const problems = await Promise.all(
    (await resolveProblems(settings, tables)).map((problem) => plugins.attach(problem)),
  );
  checkSize(problems.length, arms.length, seeds);
  const [part, parts] = (shard ?? '1/1').split('/').map(Number);
  const auto = await settleParallelism(arms, problems, settings, parts);
  const cells = problems.flatMap((_, p) => arms.map((_, arm) => resolveCell(problems, p, arms, arm, seed)));
  const config = {
    ...plugins.config,
    arms: arms.map(optionsOfArm),
    seed,
    seeds,
    ...(accuracy !== undefined && { accuracy }),
    alpha,
  };
  const fingerprints = problems.map(storedFingerprintOf);
  const design: Design = {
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
    clock: 'side-by-side',
    config,
    shared: {
      options: { ...pick(settings, methodFields), ...(settings.grid && { grid: settings.grid }) },
      auto,
      problem: sharedByProblems(settings),
    },
  };
  return withAnalysis(design, settings, warnerOf(settings));
}

export function optionsOfArm({ name, method }: Arm): ArmOptions {
  return { name, ...pick(method, methodFields) };
}

export function resolveCell(problems: Problem[], problem: number, arms: Arm[], arm: number, seed: string): Cell {
  const { method, name } = arms[arm];
  try {
    return { problem, arm, plan: resolvePlan(method, problems[problem], seed, false), regimes: regimesOf(method) };
  } catch (error) {
    throw error instanceof InputError && arms.length > 1
      ? new InputError(`in the arm "${name}", ${error.reason}`, error.path)
      : error;
  }
}

/** Puts a number in place of each `parallelism: auto`, and returns it. A study keeps the one that it found `earlier`. */
export async function settleParallelism(
  arms: Arm[],
  problems: Problem[],
  settings: SessionSettings,
  shards: number,
  earlier?: number,
): Promise<number | undefined> {
  const automatic = arms.filter(({ method }) => method.parallelism === 'auto');
  if (automatic.length === 0) return earlier;
  if (shards > 1) {
    throw new InputError(
      'auto may differ from machine to machine, and the shards could then not be merged. Give every shard the same number.',
      ['parallelism'],
    );
  }
  const parallelism = earlier ?? (await autoParallelism(problems, settings));
  for (const { method } of automatic) method.parallelism = parallelism;
  return parallelism;
}

export function checkSize(problems: number, arms: number, seeds: number): void {
  if (problems * arms > LIMITS.cells)
    throw new InputError(`${problems} problems times ${arms} arms is over the limit of ${LIMITS.cells}.`);
  const runs = problems * arms * seeds;
  if (runs > LIMITS.runs) throw new InputError(`would make ${runs} runs; the limit is ${LIMITS.runs}.`, ['seeds']);
}
