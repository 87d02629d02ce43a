import type { Batch } from '@skerry/core';
import { messageOf, shown } from '../../common/errors.ts';
import { BadAnswer, type LoadedObjective, Crash, type Problem, type Tally } from '../problem.ts';
import { isFromProcess, withGracePeriod } from './grace-period.ts';
import { RowFiller } from './row-filler.ts';
import { isThenable, withTimeLimit } from './time-limit.ts';

/** The objective failed at one row of a batch. The rows before it are filled in. */
export class EvaluationFailure extends Error {
  /** @param message Completes "The objective …". */
  constructor(
    message: string,
    readonly row: number,
    readonly x: number[],
    readonly skippable: boolean,
    cause: unknown,
  ) {
    super(message, { cause });
  }
}

type Call = (x: number[], seed?: number) => unknown;

/** The first row of a batch that is not filled in yet. */
export interface Cursor {
  row: number;
}

/** Calls the objective for the rows of a batch, within its time limit, and deals with its failures. */
export class Evaluator extends RowFiller {
  /** True if the objective wants whole batches. */
  readonly batched: boolean;
  /** How many points have failed and been skipped. */
  skipped = 0;
  private readonly byPoint: Call;
  private readonly guarded: (x: number[], copy: () => number[], seed?: number) => unknown;
  private readonly byBatch: LoadedObjective['byBatch'];
  private readonly keep: LoadedObjective['keep'];
  private readonly plain: boolean;

  constructor(
    problem: Problem,
    objective: LoadedObjective,
    private readonly isHalted: () => boolean,
    pulse?: Int32Array,
  ) {
    const { evalTimeout } = problem;
    const unlimited = evalTimeout === null || objective.trusted || objective.timesItself;
    const limited = <T, Seed>(call: (argument: T, seed?: Seed) => unknown): typeof call =>
      unlimited ? call : withTimeLimit(call, evalTimeout, pulse);
    const { byPoint, byBatch } = objective;
    super(problem, { ...objective, constraints: objective.constraints?.map(limited) });
    this.byBatch = byBatch && limited(byBatch);
    this.byPoint = limited(byPoint ?? ((x, seed) => onlyAnswer(byBatch?.([x], seed === undefined ? seed : [seed]))));
    const again = problem.onError === 'skip' ? (objective.afresh ?? this.byPoint) : undefined;
    this.guarded = withGracePeriod(this.byPoint, again, isHalted);
    this.batched = byBatch !== undefined;
    this.keep = objective.keep;
    this.plain = objective.trusted === true && !this.constrained && !this.read;
  }

  /** Fills rows from the cursor to `to` − 1, or until it is halted. Returns a promise only if the objective does. */
  fill(batch: Batch, cursor: Cursor, to: number): Promise<void> | undefined {
    if (this.byBatch) return this.fillTogether(batch, cursor, to, this.byBatch);
    if (!this.plain) return this.fillInTurn(batch, cursor, to);
    this.fillPlain(batch, cursor.row, to);
    cursor.row = to;
    return undefined;
  }

  /** How the calls have gone since this was last asked. */
  takeTally(): Tally {
    const { tally } = this;
    this.tally = { answered: tally.answered, failed: 0 };
    return tally;
  }

  private fillPlain(batch: Batch, from: number, to: number): void {
    const { space, x, byPoint } = this;
    for (let row = from; row < to; row++) {
      space.decodeInto(x, batch.points, row * space.dimension);
      try {
        batch.fitness[row] = this.fitnessOf(byPoint(x));
      } catch (error) {
        this.fail(batch, row, error);
      }
    }
  }

  private fillInTurn(batch: Batch, cursor: Cursor, to: number): Promise<void> | undefined {
    for (; cursor.row < to && !this.isHalted(); cursor.row++) {
      const pending = this.fillRow(batch, cursor.row);
      if (pending) return this.awaitRest(pending, batch, cursor, to);
    }
    return undefined;
  }

  private async awaitRest(pending: Promise<void>, batch: Batch, cursor: Cursor, to: number): Promise<void> {
    await pending;
    for (cursor.row++; cursor.row < to && !this.isHalted(); cursor.row++) await this.fillRow(batch, cursor.row);
  }

  private fillRow(batch: Batch, row: number): Promise<void> | undefined {
    try {
      if (!this.admits(batch, row)) return undefined;
      const copy = (): number[] => this.pointAt(batch, row);
      const answer = this.guarded(this.x.slice(), copy, batch.seeds?.[row]);
      if (typeof answer !== 'number' && isThenable(answer)) return this.awaitRow(answer, batch, row);
      this.take(batch, row, answer);
    } catch (error) {
      this.fail(batch, row, error);
    }
    return undefined;
  }

  private async awaitRow(answer: PromiseLike<unknown>, batch: Batch, row: number): Promise<void> {
    try {
      this.take(batch, row, await answer);
    } catch (error) {
      this.fail(batch, row, error);
    }
  }

  private async fillTogether(
    batch: Batch,
    cursor: Cursor,
    to: number,
    call: NonNullable<LoadedObjective['byBatch']>,
  ): Promise<void> {
    const from = cursor.row;
    const rows: number[] = [];
    const points: number[][] = [];
    try {
      for (let row = from; row < to; row++) {
        if (!this.admits(batch, row)) continue;
        rows.push(row);
        points.push(this.x.slice());
      }
      const { seeds } = batch;
      const answers =
        rows.length > 0 ? listOf(await call(points, seeds && rows.map((row) => seeds[row])), rows.length) : [];
      rows.forEach((row, i) => this.take(batch, row, answers[i]));
      cursor.row = to;
    } catch (error) {
      if ((to - from === 1 && !isFromProcess(error)) || error instanceof WrongCount) {
        this.fail(batch, from, error);
        cursor.row = to;
        return;
      }
      // Which points share a batch depends on the workers, so only a point that fails alone is blamed.
      await this.fillInTurn(batch, cursor, to);
    }
  }

  private fail(batch: Batch, row: number, error: unknown): void {
    const { tally } = this;
    const skippable = !(error instanceof BadAnswer);
    // Whatever stopped the search may also have caused the failure.
    const skip = skippable && this.problem.onError === 'skip' && !this.isHalted();
    const kept = this.isHalted() ? undefined : this.keep?.(error, skip);
    if (skip) {
      this.skip(batch, row);
      tally.failed++;
      this.skipped++;
      if (tally.answered || tally.failure) return;
    }
    const ours = error instanceof BadAnswer || error instanceof Crash;
    const reason = ours ? error.message : `threw: ${messageOf(error)}`;
    const message = kept === undefined ? reason : `${reason}\n  with its files kept in ${kept}`;
    const x = this.pointAt(batch, row);
    if (!skip) throw new EvaluationFailure(message, row, x, skippable, ours ? undefined : error);
    tally.failure = { message, x };
  }
}

class WrongCount extends BadAnswer {}

function listOf(answer: unknown, count: number): ArrayLike<unknown> {
  const list = Array.isArray(answer) || ArrayBuffer.isView(answer) ? (answer as ArrayLike<unknown>) : undefined;
  if (list?.length !== count) throw new WrongCount(`returned ${shown(answer)} instead of a list of ${count} numbers`);
  return list;
}

function onlyAnswer(answer: unknown): unknown {
  return isThenable(answer) ? answer.then(onlyAnswer) : listOf(answer, 1)[0];
}
