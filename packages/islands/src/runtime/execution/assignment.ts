import type { Batch } from '@skerry/core';
import { Journal, type JournalEntries } from '../tasks/journal.ts';
import type { Chunk, ResultOf, Task } from '../tasks/task.ts';

/** A task from the moment it is submitted until its result is taken. */
export class Assignment<T extends Task = Task> {
  result: ResultOf<T> | undefined;
  readonly journal: Journal;
  /** Made so far; the journal may hold fewer. */
  evaluations: number;
  /** A thread died under it, so its points go out apart from the task, to find the one at fault. */
  suspect = false;
  /** For a chunk of one point: run it with nothing else under way. */
  alone = false;
  /** For a chunk: called when it has its result, or its thread has died. */
  settle: ((death?: Error) => void) | undefined;

  /** In a study: the arm and the seed of its run, for the log. */
  run: readonly string[] = [];

  /** When it was last queued, which orders those of one rank. */
  turn = 0;

  /** While it is spread: the batch that is out, the evaluation at which that begins, and its chunks. */
  out: { batch: Batch; offset: number } | undefined;
  parts: Assignment<Chunk>[] = [];

  /** @param rank Lower ranks go first, since results are merged in order. */
  constructor(
    readonly problem: number,
    readonly task: T,
    readonly rank: number,
    journal?: JournalEntries,
  ) {
    this.journal = new Journal(journal);
    this.evaluations = this.journal.length;
  }
}
