import { InputError } from '../common/errors.ts';
import type { Result } from '../common/result-types.ts';
import type { StudyResult } from '../common/study-types.ts';
import { buildResult } from '../results/build-result.ts';
import { settingsOf } from '../results/problem-config.ts';
import type { Problem } from '../runtime/problem.ts';
import { Session, warnerOf } from '../runtime/session/session.ts';
import type { RunCheckpoint, StudyCheckpoint } from '../store/checkpoint.ts';
import { Folder } from '../store/folder.ts';
import { restoreJournals, restoreSearch } from '../store/restore.ts';
import { readRunLog } from '../store/run-log.ts';
import { restoreProblem } from '../store/stored-problem.ts';
import { type Design, ownRuns } from '../studies/design.ts';
import { Records } from '../studies/records.ts';
import { parseWith } from './options/fields.ts';
import { checkRunCount } from './options/resolve-design.ts';
import { resumeSchema, type ResumeSettings } from './options/schema.ts';
import type { Publisher } from './publisher.ts';
import type { Started } from './running/run-search.ts';
import { detailOf, resultOf, searchIn } from './search.ts';
import { studyIn } from './study.ts';

/** Goes on with the search or study that a folder holds. */
export async function resumeFolder(
  path: string,
  options: unknown,
  publisher: Publisher,
): Promise<Result | StudyResult> {
  const settings = parseWith(resumeSchema, options);
  const { folder, checkpoint } = Folder.reopen(path, { ...settings, warn: warnerOf(settings) });
  try {
    return await (checkpoint.kind === 'run'
      ? resumeSearch(folder, checkpoint, settings, publisher)
      : resumeStudy(folder, checkpoint, settings, publisher));
  } finally {
    folder.release();
  }
}

async function resumeSearch(
  folder: Folder,
  checkpoint: RunCheckpoint,
  settings: ResumeSettings,
  publisher: Publisher,
): Promise<Result> {
  const { durable } = checkpoint;
  const { summary, regimes, config } = durable;
  const stored = summary.plan.budget;
  const { budget = stored } = settings;
  if (settings.seeds)
    throw new InputError('this folder holds a single search; carry it on with a larger `budget`.', ['seeds']);
  if (budget < stored)
    throw new InputError(`expected at least the stored budget, ${stored}, got ${budget}.`, ['budget']);
  if (summary.stoppedBy && budget === stored) {
    // A finished search needs no objective to give its result.
    const result = buildResult(durable, summary, summary.stoppedBy, new Session(settings).timing(0));
    await publisher.publish(folder.path, { kind: 'run', result, detail: detailOf(durable, summary) });
    return resultOf({ result }, settings);
  }
  const restored = restoreProblem(durable.problem, durable.fingerprint, settings, settings.force ?? false);
  const problem = withFailurePolicy({ ...restored.problem, budget }, settings);
  const search: Started = {
    ...restoreSearch(checkpoint, budget, warnerOf(settings)),
    problem,
    fingerprint: restored.fingerprint,
    regimes,
    config: { ...config, ...settingsOf(problem) },
    earlierBudgets: [...durable.earlierBudgets, ...(budget > stored ? [stored] : [])],
  };
  // A search without a budget would never end without its time limit.
  const { timeLimit = config.timeLimit as number | undefined } = settings;
  return searchIn(folder, search, { ...settings, timeLimit }, publisher);
}

async function resumeStudy(
  folder: Folder,
  checkpoint: StudyCheckpoint,
  settings: ResumeSettings,
  publisher: Publisher,
): Promise<StudyResult> {
  const warn = warnerOf(settings);
  const design = extendDesign(checkpoint.durable, settings);
  const records = new Records(design);
  const damaged = await readRunLog(folder.path, (run, record) => records.add(run, record));
  if (ownRuns(design).every((run) => records.has(run))) return studyIn(folder, records, [], settings, publisher);
  if (damaged > 0) warn(`The run log has ${damaged} damaged or unfinished lines. Their runs are done again.`);
  restoreProblems(design, checkpoint.durable, settings);
  return studyIn(folder, records, restoreJournals(checkpoint, records, warn), settings, publisher);
}

function withFailurePolicy(problem: Problem, { onError = problem.onError, evalTimeout }: ResumeSettings): Problem {
  return { ...problem, onError, evalTimeout: evalTimeout ?? problem.evalTimeout };
}

function extendDesign(
  { design }: StudyCheckpoint['durable'],
  { budget, seeds = design.seeds }: ResumeSettings,
): Design {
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

function restoreProblems(
  design: Design,
  { design: stored }: StudyCheckpoint['durable'],
  settings: ResumeSettings,
): void {
  const restored = stored.problems.map((problem, i) => {
    const given = problem.closures ? { ...settings, ...settings.problems?.at(i) } : {};
    return restoreProblem(problem, stored.fingerprints[i], given, settings.force ?? false);
  });
  design.problems = restored.map(({ problem }) => withFailurePolicy(problem, settings));
  design.fingerprints = restored.map(({ fingerprint }) => fingerprint);
}
