import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { levelText } from '../../studies/arms.ts';
import { parseWith } from './fields.ts';
import { methodFields, regimes } from './method-fields.ts';
import { type MethodSettings, pick, type StudySettings } from './schema.ts';

export interface Arm {
  name: string;
  method: MethodSettings;
}

/** The arms given, each crossed with the grid. What an arm leaves unsaid comes from the study's own options. */
export function resolveArms(settings: StudySettings): Arm[] {
  const compared = (settings.compare ?? []).map((text, i): Arm => {
    const regime = text.trim().toLowerCase() === 'default' ? undefined : parseWith(regimes, text, ['compare', i]);
    return { name: text, method: { regime } };
  });
  const listed = (settings.arms ?? []).map((arm): Arm => {
    const method = pick(arm, methodFields);
    return { name: arm.name ?? (nameOf(method) || 'default'), method };
  });
  let arms = [...compared, ...listed];
  if (arms.length > LIMITS.arms)
    throw new InputError(`with \`compare\` there are over ${LIMITS.arms}, which is the limit.`, ['arms']);
  if (arms.length === 0) arms = [{ name: '', method: {} }];
  for (const [key, values = []] of Object.entries(settings.grid ?? {})) {
    if (arms.length * values.length > LIMITS.arms)
      throw new InputError(`expands into over ${LIMITS.arms} arms, which is the limit.`, ['grid']);
    arms = arms.flatMap(({ name, method }) =>
      values.map((value) => ({
        name: `${name} ${nameOf({ [key]: value })}`.trim(),
        method: { ...method, [key]: value },
      })),
    );
  }
  const common = pick(settings, methodFields);
  const names = numberRepeats(arms.map(({ name }) => name || (common.regime?.join(',') ?? 'default')));
  return arms.map(({ method }, i) => {
    const ownRefine = method.refine !== undefined || method.noRefine !== undefined;
    return {
      name: names[i],
      method: { ...common, ...(ownRefine && { refine: undefined, noRefine: undefined }), ...method },
    };
  });
}

function nameOf(method: object): string {
  return Object.entries(method)
    .map(([key, value]) => `${key}=${levelText(value)}`)
    .join(' ');
}

/** Rows are told apart by name, so a second "a" becomes "a (2)". */
export function numberRepeats(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let unique = name;
    for (let copy = 2; taken.has(unique); copy++) unique = `${name} (${copy})`;
    taken.add(unique);
    return unique;
  });
}
