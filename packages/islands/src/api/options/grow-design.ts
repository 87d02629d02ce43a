import { InputError } from '../../common/errors.ts';
import type { StoredProblem } from '../../store/stored-problem.ts';
import type { Design } from '../../studies/design.ts';
import { newArms, storedArms } from './new-arms.ts';
import { newProblems } from './new-problems.ts';
import { withAnalysis } from './resolve-analysis.ts';
import { checkSize, optionsOfArm, resolveCell } from './resolve-design.ts';
import type { PluginScope } from './resolve-plugins.ts';
import { STOP_KEYS } from './resolve-stops.ts';
import type { ResumeSettings } from './schema.ts';

type Stored = Design<StoredProblem>;
type Warn = (message: string) => void;

/** A stored study with more seeds, arms or problems, or a larger budget, as a fresh one with those options would be planned. */
export async function growDesign(
  stored: Stored,
  settings: ResumeSettings,
  plugins: PluginScope,
  warn: Warn,
): Promise<Stored> {
  const { seeds = stored.seeds, budget } = settings;
  const fresh = await newProblems(stored, settings, plugins);
  refuseChanges(stored, settings, fresh.added.length > 0);
  const { added, shared = stored.shared } = await newArms(stored, settings, warn);
  const budgets = stored.problems.map((problem) => problem.budget);
  const problems = [
    ...stored.problems.map((problem) => {
      return { ...problem, budget: Math.max(problem.budget, fresh.budgets.get(problem.name) ?? budget ?? 0) };
    }),
    ...fresh.added,
  ];
  checkSize(problems.length, stored.arms.length + added.length, seeds);
  const isKept = (problem: number): boolean => problems[problem].budget === budgets[problem];
  if (added.length === 0 && problems.every((_, p) => isKept(p)))
    return withAnalysis({ ...stored, seeds }, settings, warn);

  const arms = [...storedArms(stored), ...added];
  const { length } = stored.arms;
  const raised = budgets.some((_, p) => !isKept(p)) && budget !== undefined;
  const grown: Stored = {
    ...stored,
    problems,
    fingerprints: [...stored.fingerprints, ...fresh.fingerprints],
    seeds,
    arms: arms.map(({ name }) => name),
    cells: problems.flatMap((_, p) =>
      arms.map((_, arm) =>
        arm < length && isKept(p) ? stored.cells[p * length + arm] : resolveCell(problems, p, arms, arm, stored.seed),
      ),
    ),
    config: { ...stored.config, arms: [...(stored.config.arms ?? []), ...added.map(optionsOfArm)] },
    first: stored.first ?? { arms: length, budgets },
    ...(shared && {
      shared: raised && shared.problem ? { ...shared, problem: { ...shared.problem, budget } } : shared,
    }),
  };
  return withAnalysis(grown, settings, warn);
}

/** @param adding True if problems are added, for which a budget or a stop may be meant. */
function refuseChanges(stored: Stored, settings: ResumeSettings, adding: boolean): void {
  const { seeds = stored.seeds, budget = Infinity } = settings;
  if (seeds < stored.seeds)
    throw new InputError(`expected at least the stored ${stored.seeds}, got ${seeds}.`, ['seeds']);
  const fixed = { seed: stored.seed, accuracy: stored.accuracy, shard: stored.shard.join('/') };
  for (const key of ['seed', 'accuracy', 'shard'] as const) {
    if ((settings[key] ?? fixed[key]) !== fixed[key])
      throw new InputError(`the finished runs rest on the stored one (${fixed[key] ?? 'the default'}), so it stays.`, [
        key,
      ]);
  }
  if (adding) return;
  const least = Math.min(...stored.problems.map((problem) => problem.budget));
  if (budget < least) throw new InputError(`expected at least the stored budget, ${least}, got ${budget}.`, ['budget']);
  const stray = STOP_KEYS.find(
    (key) => settings[key] !== undefined && !stored.problems.some((problem) => problem[key] === settings[key]),
  );
  if (stray)
    throw new InputError('a study keeps its stops, or its later runs would not compare with the earlier.', [stray]);
}
