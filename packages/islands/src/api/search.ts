import { RunError } from '../common/errors.ts';
import type { Result } from '../common/result-types.ts';
import { createSearch } from '../engine/planning/coordinator.ts';
import type { Search } from '../results/build-result.ts';
import { settingsOf } from '../results/problem-config.ts';
import { fingerprintOf } from '../runtime/objectives/fingerprint.ts';
import { warnerOf } from '../runtime/session/session.ts';
import { Folder } from '../store/folder.ts';
import { storedProblem } from '../store/stored-problem.ts';
import { parseWith } from './options/fields.ts';
import { drawSeed, regimesOf, resolvePlan } from './options/resolve-plan.ts';
import { resolveProblem } from './options/resolve-problem.ts';
import { methodFields, pick, runSchema, type SessionSettings } from './options/schema.ts';
import type { Publisher, RunDetail } from './publisher.ts';
import { runSearch, type Started } from './running/run-search.ts';

/** Checks the options, and runs one search. */
export async function startSearch(options: unknown, publisher: Publisher): Promise<Result> {
  const settings = parseWith(runSchema, options);
  const { timeLimit, budget, out, signal, seed = drawSeed() } = settings;
  const openEnded = timeLimit !== undefined && budget === undefined;
  const problem = await resolveProblem(settings, { openEnded, signal });
  const method = pick(settings, methodFields);
  const plan = resolvePlan(method, problem, seed, true);
  const search: Started = {
    problem,
    regimes: regimesOf(method),
    config: { ...settingsOf(problem), goal: plan.goal, ...method, seed, ...(openEnded && { timeLimit }) },
    state: createSearch(plan),
    fingerprint: out === undefined ? '' : fingerprintOf(problem),
    progress: [],
    earlierBudgets: [],
  };
  if (out === undefined) return runSearch(search, settings);
  const folder = Folder.create(out, { ...settings, warn: warnerOf(settings) });
  try {
    return await searchIn(folder, search, settings, publisher);
  } finally {
    folder.release();
  }
}

export async function searchIn(
  folder: Folder,
  search: Started,
  settings: SessionSettings,
  publisher: Publisher,
): Promise<Result> {
  const publish = (result: Result): Promise<void> =>
    publisher.publish(folder.path, { kind: 'run', result, detail: detailOf(search) });
  const result = await runSearch(search, settings, folder).catch(async (error: unknown) => {
    if (error instanceof RunError && error.result) await publish(error.result);
    throw error;
  });
  await publish(result);
  return result;
}

export function detailOf({ problem, state, earlierBudgets }: Search): RunDetail {
  return {
    earlierBudgets,
    problem,
    closures: storedProblem(problem).closures,
    plan: state.plan,
    history: state.history,
    convergence: state.totals.convergence,
  };
}
