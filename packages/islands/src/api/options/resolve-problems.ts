import { InputError } from '../../common/errors.ts';
import type { OptimaOptions } from '../../common/option-types.ts';
import type { Problem } from '../../runtime/problem.ts';
import { numberRepeats } from './resolve-arms.ts';
import { resolveProblem, SOURCE_KEYS } from './resolve-problem.ts';
import { pick, problemFields, type ProblemSettings, type StudySettings } from './schema.ts';

type Entry = ProblemSettings & { name?: string; optima?: OptimaOptions };

/** Options that say one thing in several ways. A problem that gives any of a group inherits none of it. */
const OPTION_GROUPS: readonly (readonly string[])[] = [
  SOURCE_KEYS,
  ['bounds', 'variables', 'dim'],
  ['direction', 'minimize', 'maximize'],
];

/** The problems of a study, with what each leaves unsaid taken from the study's own options. */
export async function resolveProblems(settings: StudySettings): Promise<Problem[]> {
  const common: Entry = { ...pick({ ...settings, problem: undefined }, problemFields), optima: settings.optima };
  const listed = settings.problems ?? [];
  const entries: Entry[] = [...listed, ...(settings.problem ?? []).map((problem) => ({ problem }))];
  const ownObjective = entries.length === 0 || SOURCE_KEYS.some((key) => common[key] !== undefined);
  if (ownObjective) entries.push({});
  const mixed = entries.some((entry) => !entry.problem);
  const problems: Problem[] = [];
  for (const [i, entry] of entries.entries()) {
    const builtInAmongOthers = entry.problem !== undefined && mixed;
    const withheld = OPTION_GROUPS.filter((group) => builtInAmongOthers || group.some((key) => key in entry)).flat();
    if (builtInAmongOthers) withheld.push('optima');
    const inherited = Object.entries(common).filter(
      ([key]) => !withheld.includes(key) || (key === 'dim' && !entry.problem && entry.bounds?.length === 1),
    );
    const own: Entry = { ...Object.fromEntries(inherited), ...entry };
    try {
      problems.push(withOptima(await resolveProblem(own, { signal: settings.signal }), own));
    } catch (error) {
      if (!(error instanceof InputError) || i >= listed.length) throw error;
      throw new InputError(error.reason, ['problems', i, ...error.path]);
    }
  }
  const names = numberRepeats(problems.map(({ name }) => name));
  return problems.map((problem, i) => ({ ...problem, name: names[i] }));
}

function withOptima(problem: Problem, { name = problem.name, optima }: Entry): Problem {
  if (!optima) return { ...problem, name };
  const diagonal = Math.hypot(...problem.variables.map(({ bounds: [low, high] }) => high - low));
  return {
    ...problem,
    name,
    optima: { value: optima.value, count: optima.count ?? 0, radius: optima.radius ?? diagonal / 1000 },
  };
}
