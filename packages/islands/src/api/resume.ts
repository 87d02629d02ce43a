import { InputError } from '../common/errors.ts';
import type { Result } from '../common/result-types.ts';
import type { StudyResult } from '../common/study-types.ts';
import { settingsOf } from '../results/problem-config.ts';
import type { Problem } from '../runtime/problem.ts';
import { warnerOf } from '../runtime/session/session.ts';
import type { RunCheckpoint, StudyCheckpoint } from '../store/checkpoint.ts';
import { Folder } from '../store/folder.ts';
import { readRunLog } from '../store/run-log.ts';
import { restoreProblem } from '../store/stored-problem.ts';
import { type Design, ownRuns } from '../studies/design.ts';
import { Records } from '../studies/records.ts';
import { parseWith } from './options/fields.ts';
import { checkRunCount } from './options/resolve-design.ts';
import { resumeSchema, type ResumeSettings } from './options/schema.ts';
import type { Publisher } from './publisher.ts';
import type { Started } from './running/run-search.ts';
import { searchIn } from './search.ts';
import { studyIn } from './study.ts';

/** Goes on with the search or study that a folder holds. */
export async function resumeFolder(
  path: string,
  options: unknown,
  publisher: Publisher,
): Promise<Result | StudyResult> {
  const settings = parseWith(resumeSchema, options);
  const warn = warnerOf(settings);
  const { folder, checkpoint } = Folder.reopen(path, { ...settings, warn });
  try {
    if (checkpoint.kind === 'run') {
      const search = restoreSearch(checkpoint, settings);
      // A search without a budget would never end without its time limit.
      const { timeLimit = search.config.timeLimit as number | undefined } = settings;
      return await searchIn(folder, search, { ...settings, timeLimit }, publisher);
    }
    const design = extendDesign(checkpoint, settings);
    const records = new Records(design);
    const damaged = await readRunLog(path, (run, record) => records.add(run, record));
    if (!ownRuns(design).every((run) => records.has(run))) {
      if (damaged > 0) warn(`The run log has ${damaged} damaged or unfinished lines. Their runs are done again.`);
      restoreProblems(design, checkpoint, settings);
    }
    return await studyIn(folder, records, checkpoint.journals, settings, publisher);
  } finally {
    folder.release();
  }
}

function withFailurePolicy(problem: Problem, { onError = problem.onError, evalTimeout }: ResumeSettings): Problem {
  return { ...problem, onError, evalTimeout: evalTimeout ?? problem.evalTimeout };
}

function restoreSearch(checkpoint: RunCheckpoint, settings: ResumeSettings): Started {
  const { state, progress, regimes } = checkpoint;
  const { plan } = state;
  const { budget = plan.budget } = settings;
  if (settings.seeds)
    throw new InputError('this folder holds a single search; carry it on with a larger `budget`.', ['seeds']);
  if (budget < plan.budget)
    throw new InputError(`expected at least the stored budget, ${plan.budget}, got ${budget}.`, ['budget']);
  // A finished search needs no objective to give its result.
  if (state.pending.length === 0 && budget === plan.budget) return checkpoint;
  const restored = restoreProblem(checkpoint.problem, checkpoint.fingerprint, settings, settings.force ?? false);
  const problem = withFailurePolicy({ ...restored.problem, budget }, settings);
  const earlierBudgets = [...checkpoint.earlierBudgets, ...(budget > plan.budget ? [plan.budget] : [])];
  plan.budget = budget;
  return {
    earlierBudgets,
    problem,
    fingerprint: restored.fingerprint,
    regimes,
    state,
    progress,
    config: { ...checkpoint.config, ...settingsOf(problem) },
  };
}

function extendDesign({ design }: StudyCheckpoint, { budget, seeds = design.seeds }: ResumeSettings): Design {
  if (design.problems.some((problem) => budget !== undefined && budget !== problem.budget)) {
    throw new InputError(
      'all runs of a study have one budget, so it cannot change. Give more `seeds`, or start a new study.',
      ['budget'],
    );
  }
  if (seeds < design.seeds)
    throw new InputError(`expected at least the stored ${design.seeds}, got ${seeds}.`, ['seeds']);
  checkRunCount(design.cells.length, seeds);
  return { ...design, seeds };
}

function restoreProblems(design: Design, { design: stored }: StudyCheckpoint, settings: ResumeSettings): void {
  const restored = stored.problems.map((problem, i) => {
    const given = problem.closures ? { ...settings, ...settings.problems?.at(i) } : {};
    return restoreProblem(problem, stored.fingerprints[i], given, settings.force ?? false);
  });
  design.problems = restored.map(({ problem }) => withFailurePolicy(problem, settings));
  design.fingerprints = restored.map(({ fingerprint }) => fingerprint);
}
