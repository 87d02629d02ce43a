import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Design } from '../../studies/design.ts';
import { parseWith } from './fields.ts';
import { methodFields } from './method-fields.ts';
import { type Arm, numberRepeats, resolveArms } from './resolve-arms.ts';
import { settleParallelism } from './resolve-design.ts';
import { pick, type ResumeSettings, studySchema, type StudySettings } from './schema.ts';

export function storedArms({ config, arms: names }: Design): Arm[] {
  const { arms = [] } = parseWith(studySchema, { arms: config.arms });
  return arms.map((arm, i) => ({ name: names[i], method: pick(arm, methodFields) }));
}

/** The arms asked for that the study lacks. Asking again adds nothing, so a command that was killed can be repeated. */
export async function newArms(
  stored: Design,
  settings: ResumeSettings,
  warn: (message: string) => void,
): Promise<{ added: Arm[]; shared?: Design['shared'] }> {
  const { compare, arms, grid } = settings;
  if (!compare && !arms && !grid && Object.keys(pick(settings, methodFields)).length === 0) return { added: [] };
  const present = storedArms(stored);
  const shared = stored.shared ?? { options: commonTo(present) };
  const asked = askedArms(parseWith(studySchema, shared.options), settings);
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

/** Search options that are given now win over the study's, and those of an arm over the grid that it inherits. */
function askedArms(study: StudySettings, settings: ResumeSettings): Arm[] {
  const { compare = [], arms = [] } = settings;
  const given = pick(settings, methodFields);
  const keysOf = (options: object): string[] =>
    Object.keys(options).flatMap((key) => (/refine/i.test(key) ? ['refine', 'noRefine'] : key));
  const without = <T extends object>(options: T, own: object): T =>
    Object.fromEntries(Object.entries(options).filter(([key]) => !keysOf(own).includes(key))) as T;
  const changed = Object.entries(given).filter(
    ([key, value]) => !isDeepStrictEqual(value, study[key as keyof typeof given]),
  );
  if (compare.length + arms.length + changed.length === 0 && !settings.grid) return [];
  const common = { ...without(study, given), ...given };
  // As a grid of one level, they go into the arm's name.
  const named = {
    ...(settings.grid ?? study.grid),
    ...Object.fromEntries(changed.map(([key, value]) => [key, [value]])),
  };
  const gridFor = (own: object): StudySettings['grid'] =>
    settings.grid ? { ...without(named, own), ...settings.grid } : without(named, own);
  if (compare.length + arms.length === 0) return resolveArms({ ...common, grid: gridFor({}) });
  const ownOf = (text: string): object => (text.trim().toLowerCase() === 'default' ? {} : { regime: text });
  return [
    ...compare.flatMap((text) => resolveArms({ ...common, compare: [text], grid: gridFor(ownOf(text)) })),
    ...arms.flatMap((arm) => resolveArms({ ...common, arms: [arm], grid: gridFor(arm) })),
  ];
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
