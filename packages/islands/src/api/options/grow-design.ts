import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { StoredProblem } from '../../store/stored-problem.ts';
import type { Design } from '../../studies/design.ts';
import { parseWith } from './fields.ts';
import { methodFields } from './method-fields.ts';
import { type Arm, numberRepeats, resolveArms } from './resolve-arms.ts';
import { checkSize, optionsOfArm, resolveCell, settleParallelism } from './resolve-design.ts';
import { pick, type ResumeSettings, studySchema, type StudySettings } from './schema.ts';

type Stored = Design<StoredProblem>;
type Warn = (message: string) => void;

/** A stored study with more seeds, more arms or a larger budget, as a fresh one with those options would be planned. */
export async function growDesign(stored: Stored, settings: ResumeSettings, warn: Warn): Promise<Stored> {
  const { seeds = stored.seeds, budget } = settings;
  if (seeds < stored.seeds)
    throw new InputError(`expected at least the stored ${stored.seeds}, got ${seeds}.`, ['seeds']);
  const budgets = stored.problems.map((problem) => problem.budget);
  const least = Math.min(...budgets);
  if (budget !== undefined && budget < least)
    throw new InputError(`expected at least the stored budget, ${least}, got ${budget}.`, ['budget']);
  const { added, shared } = await newArms(stored, settings, warn);
  checkSize(budgets.length, stored.arms.length + added.length, seeds);
  if (added.length === 0 && (budget ?? least) === least) return { ...stored, seeds };

  const problems = stored.problems.map((problem) => ({ ...problem, budget: Math.max(problem.budget, budget ?? 0) }));
  const arms = [...armsOf(stored), ...added];
  const { length } = stored.arms;
  return {
    ...stored,
    problems,
    seeds,
    arms: arms.map(({ name }) => name),
    cells: problems.flatMap((problem, p) =>
      arms.map((_, arm) =>
        arm < length && problem.budget === budgets[p]
          ? stored.cells[p * length + arm]
          : resolveCell(problems, p, arms, arm, stored.seed),
      ),
    ),
    config: { ...stored.config, arms: [...(stored.config.arms ?? []), ...added.map(optionsOfArm)] },
    first: stored.first ?? { arms: length, budgets },
    ...(shared && { shared }),
  };
}

function armsOf({ config, arms: names }: Stored): Arm[] {
  const { arms = [] } = parseWith(studySchema, { arms: config.arms });
  return arms.map((arm, i) => ({ name: names[i], method: pick(arm, methodFields) }));
}

/** The arms asked for that the study lacks. Asking again adds nothing, so a command that was killed can be repeated. */
async function newArms(
  stored: Stored,
  settings: ResumeSettings,
  warn: Warn,
): Promise<{ added: Arm[]; shared?: Design['shared'] }> {
  const { compare, arms } = settings;
  if (!compare && !arms) return { added: [] };
  const present = armsOf(stored);
  const shared = stored.shared ?? { options: commonTo(present) };
  const common: StudySettings = parseWith(studySchema, shared.options);
  const asked = resolveArms({ ...common, compare, arms });
  const auto = await settleParallelism(asked, stored.problems, settings, stored.shard[1], shared.auto);
  const stem = (name: string): string => name.replace(/( \(\d+\))+$/, '');
  const unclaimed = [...present];
  const added = asked.filter(({ name, method }) => {
    const options = pick(method, methodFields);
    const at = unclaimed.findIndex((arm) => stem(arm.name) === stem(name) && isDeepStrictEqual(arm.method, options));
    if (at >= 0) unclaimed.splice(at, 1);
    return at < 0;
  });
  if (present.length + added.length > LIMITS.arms)
    throw new InputError(`would make over ${LIMITS.arms} arms, which is the limit.`, [compare ? 'compare' : 'arms']);
  if (!stored.shared && added.length > 0) {
    warn(
      'This folder does not say which options were given to the whole study, so new arms take those that all its ' +
        `arms share: ${JSON.stringify(shared.options)}.`,
    );
  }
  const names = numberRepeats([...present, ...added].map(({ name }) => name)).slice(present.length);
  return { added: added.map((arm, i) => ({ ...arm, name: names[i] })), shared: { ...shared, auto } };
}

function commonTo([first, ...others]: Arm[]): Record<string, unknown> {
  // An arm that is named after its regime had it from `compare`.
  const isOwn = (key: string): boolean => key === 'regime' && first.name === first.method.regime?.join();
  return Object.fromEntries(
    Object.entries(first.method).filter(
      ([key, value]) =>
        !isOwn(key) && others.every(({ method }) => isDeepStrictEqual(method[key as keyof typeof method], value)),
    ),
  );
}
