import { valueOf } from '@skerry/core';
import { RunError } from '../../common/errors.ts';
import type { Result, StopReason, Timing } from '../../common/result-types.ts';
import { Coordinator, type SearchState } from '../../engine/planning/coordinator.ts';
import { ruleMet } from '../../engine/stops/table.ts';
import { emptyCounts, performSearchTask, type SearchTask } from '../../engine/tasks/search-task.ts';
import { bestFitness, addCounts, type TaskCounts } from '../../engine/totals.ts';
import { buildResult, type Search } from '../../results/build-result.ts';
import type { Assignment } from '../../runtime/execution/assignment.ts';
import { Journal } from '../../runtime/execution/journal.ts';
import { isTooSmallForThreads } from '../../runtime/execution/local-executor.ts';
import { Session, type Standing } from '../../runtime/session/session.ts';
import type { RunCheckpoint, TaskProgress } from '../../store/checkpoint.ts';
import type { Folder } from '../../store/folder.ts';
import { storedProblem } from '../../store/stored-problem.ts';
import type { SessionSettings } from '../options/schema.ts';

export interface Started extends Search {
  fingerprint: string;
  /** For each task in flight. */
  progress: TaskProgress[];
}

/** Carries a search on until it ends or is stopped. A failure is thrown as a RunError that holds what was found. */
export async function runSearch(search: Started, settings: SessionSettings, folder?: Folder): Promise<Result> {
  const { state, problem } = search;
  const session = new Session(settings);
  const coordinator = new Coordinator(state);
  const before = state.totals.evaluations;
  let pending: Pick<Assignment<SearchTask>, 'result' | 'journal' | 'evaluations'>[] = [];
  const progress = (): TaskProgress[] =>
    pending.map(({ result, journal }) => (result ? { result } : { journal: journal.values() }));
  const timing = (): Timing => session.timing(state.totals.evaluations - before, folder?.savingSeconds);
  const checkpoint = (): RunCheckpoint => ({
    ...search,
    kind: 'run',
    problem: storedProblem(problem),
    progress: progress(),
    timing: timing(),
  });

  let peaks = { count: 0, freshUntil: 0 };
  const standing = (): Standing => {
    const began = performance.now();
    if (began >= peaks.freshUntil || pending.length === 0) {
      const count = coordinator
        .findings()
        .peaks.filter(({ global }) => global || state.plan.goal === 'landscape').length;
      peaks = { count, freshUntil: began + 100 * (performance.now() - began) };
    }
    const evaluations = pending.reduce(
      (sum, task) => sum + (task.result?.counts.evaluations ?? task.evaluations),
      state.totals.evaluations,
    );
    const best = peaks.count > 0 ? valueOf(bestFitness(state.totals), problem.direction) : null;
    const { budget } = state.plan;
    return { evaluations, budget, done: evaluations / budget, best, peaks: peaks.count, runs: null };
  };

  try {
    // A search that was stored with tasks in flight had launched all that it could.
    if (state.pending.length === 0) coordinator.launch();
    pending = state.pending.map((_, i) => {
      const { result, journal } = search.progress.at(i) ?? {};
      return { result, journal: new Journal(journal), evaluations: journal?.length ?? 0 };
    });
    if (pending.length > 0) {
      await session.open([problem], folder?.path, isTooSmallForThreads(problem), () => {
        session.tell(standing);
        folder?.saveIfDue(checkpoint);
      });
      folder?.save(checkpoint());
      session.tell(standing);
      pending = pending.map((task, i) =>
        task.result ? task : session.submit(0, state.pending[i].task, task.journal.values()),
      );
    }
    while (pending.length > 0 && !session.stoppedBy) {
      const { result } = pending[0];
      if (!result) {
        await session.change();
        continue;
      }
      const began = performance.now();
      pending.shift();
      coordinator.merge(result);
      for (const task of coordinator.launch()) pending.push(session.submit(0, task));
      session.meter.addCoordination(performance.now() - began);
    }
    if (pending.length > 0 || state.totals.evaluations > before) folder?.save(checkpoint());
    session.tell(standing);
  } finally {
    await session.close();
  }

  const result = resultSoFar({ ...search, progress: progress() }, session.stoppedBy ?? 'interrupt', timing);
  if (result.stoppedBy !== 'error') return result;
  if (session.error instanceof RunError) session.error.result = result;
  throw session.error;
}

/** The result of a search at any stage. It uses up the state: what its tasks in flight have evaluated is added in. */
export function resultSoFar(
  search: Search & { progress: TaskProgress[] },
  ifUnfinished: StopReason,
  timing: () => Timing,
): Result {
  const { state } = search;
  if (state.pending.length === 0) return buildResult(search, ruleMet(state) ?? 'budget', timing());
  countPending(state, search.progress);
  return buildResult(search, ifUnfinished, timing());
}

function countPending({ pending, totals, plan }: SearchState, progress: readonly TaskProgress[]): void {
  pending.forEach(({ task, island }, i) => {
    const counts = progress[i].result?.counts ?? replayCounts(task, new Journal(progress[i].journal));
    addCounts(totals, counts, island, plan.target);
    if (task.work.kind === 'epoch') totals.islands[island].evaluations += counts.evaluations;
  });
}

function replayCounts(task: SearchTask, journal: Journal): TaskCounts {
  const counts = emptyCounts();
  let offset = 0;
  for (const batch of performSearchTask(task, counts)) {
    const known = journal.replay(offset, batch);
    offset += known;
    if (known === batch.count) continue;
    batch.count = known;
    break;
  }
  return counts;
}
