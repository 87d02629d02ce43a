import { valueOf } from '@skerry/core';
import { RunError } from '../../common/errors.ts';
import type { Result, StopReason, Timing } from '../../common/result-types.ts';
import { bestFitness, enterTally, type Tally } from '../../engine/ledger.ts';
import { Coordinator, type SearchState } from '../../engine/planning/coordinator.ts';
import { emptyTally, performSearchTask, type SearchTask } from '../../engine/planning/search-task.ts';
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
  const before = state.ledger.evaluations;
  let flight: Pick<Assignment<SearchTask>, 'result' | 'journal' | 'evaluations'>[] = [];
  const progress = (): TaskProgress[] =>
    flight.map(({ result, journal }) => (result ? { result } : { journal: journal.values() }));
  const timing = (): Timing => session.timing(state.ledger.evaluations - before, folder?.savingSeconds);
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
    if (began >= peaks.freshUntil || flight.length === 0) {
      const count = coordinator
        .findings()
        .peaks.filter(({ global }) => global || state.plan.goal === 'landscape').length;
      peaks = { count, freshUntil: began + 100 * (performance.now() - began) };
    }
    const evaluations = flight.reduce(
      (sum, task) => sum + (task.result?.tally.evaluations ?? task.evaluations),
      state.ledger.evaluations,
    );
    const best = peaks.count > 0 ? valueOf(bestFitness(state.ledger), problem.direction) : null;
    const { budget } = state.plan;
    return { evaluations, budget, done: evaluations / budget, best, peaks: peaks.count, runs: null };
  };

  try {
    // A search that was stored with tasks in flight had launched all that it could.
    if (state.flight.length === 0) coordinator.launch();
    flight = state.flight.map((_, i) => {
      const { result, journal } = search.progress.at(i) ?? {};
      return { result, journal: new Journal(journal), evaluations: journal?.length ?? 0 };
    });
    if (flight.length > 0) {
      await session.open([problem], folder?.path, isTooSmallForThreads(problem), () => {
        session.tell(standing);
        folder?.saveIfDue(checkpoint);
      });
      folder?.save(checkpoint());
      session.tell(standing);
      flight = flight.map((task, i) =>
        task.result ? task : session.submit(0, state.flight[i].task, task.journal.values()),
      );
    }
    while (flight.length > 0 && !session.stoppedBy) {
      const { result } = flight[0];
      if (!result) {
        await session.change();
        continue;
      }
      const began = performance.now();
      flight.shift();
      coordinator.merge(result);
      for (const task of coordinator.launch()) flight.push(session.submit(0, task));
      session.meter.addCoordination(performance.now() - began);
    }
    if (flight.length > 0 || state.ledger.evaluations > before) folder?.save(checkpoint());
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
  if (state.flight.length === 0)
    return buildResult(search, state.ledger.targetAt === null ? 'budget' : 'target', timing());
  enterFlight(state, search.progress);
  return buildResult(search, ifUnfinished, timing());
}

function enterFlight({ flight, ledger, plan }: SearchState, progress: readonly TaskProgress[]): void {
  flight.forEach(({ task, island }, i) => {
    const tally = progress[i].result?.tally ?? replayTally(task, new Journal(progress[i].journal));
    enterTally(ledger, tally, island, plan.target);
    if (task.work.kind === 'epoch') ledger.islands[island].evaluations += tally.evaluations;
  });
}

function replayTally(task: SearchTask, journal: Journal): Tally {
  const tally = emptyTally();
  let offset = 0;
  for (const batch of performSearchTask(task, tally)) {
    const known = journal.replay(offset, batch);
    offset += known;
    if (known === batch.count) continue;
    batch.count = known;
    break;
  }
  return tally;
}
