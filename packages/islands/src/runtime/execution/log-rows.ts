import { randomUUID } from 'node:crypto';
import {
  type Batch,
  isFeasible,
  type Responses,
  Space,
  UNDEFINED,
  valueOf,
  withoutLongList,
  wordOf,
} from '@skerry/core';
import { isRecord } from '../../common/is-record.ts';
import type { Cursor, Evaluator } from '../objectives/evaluator.ts';
import { isThenable } from '../objectives/time-limit.ts';
import type { LoadedObjective, Problem } from '../problem.ts';
import type { LogPiece } from './executor.ts';
import { type LogColumns, logColumnsOf, textCell } from './log-columns.ts';

/** The row of an evaluation that took this long is sent at once. Quicker ones are sent in groups. */
const SLOW_MS = 2;
const PIECE_CHARACTERS = 2 ** 15;
/** A job's last reports may be overtaken by its result, and dropped. So the result repeats this many. */
const REPEATED_PIECES = 32;

interface Evaluation {
  x: number[];
  /** Undefined if the objective failed. */
  fitness?: number;
  /** Where the fitness does not tell it. */
  value?: number;
  responses?: Responses;
  seed?: number;
  ms?: number;
}

/** @param checked How many of the constraint values do not come from the objective. */
export function logLine(problem: Problem, columns: LogColumns, evaluation: Evaluation, checked = 0): string {
  const { x, fitness, seed, ms } = evaluation;
  const responses = evaluation.responses && withoutLongList(evaluation.responses);
  const feasible = fitness !== undefined && isFeasible(fitness);
  const value = feasible ? valueOf(fitness, problem.direction) : evaluation.value;
  let line = '';
  problem.variables.forEach((variable, i) => {
    const word = wordOf(variable, x[i]);
    line += `${word === undefined ? x[i] : textCell(word)},`;
  });
  line += `${value ?? ''},`;
  for (let i = 0; i < columns.outputs.length; i++) line += `${responses?.outputs?.[i] ?? ''},`;
  for (const list of columns.lists)
    line += `${responses?.[list]?.slice(list === 'constraints' ? checked : 0).join(' ') ?? ''},`;
  if (problem.noisy) line += `${seed ?? ''},`;
  const status = feasible ? 'ok' : fitness === undefined ? 'failed' : fitness > UNDEFINED ? 'infeasible' : 'undefined';
  return `${line}${status},${ms === undefined ? '' : Math.round(1000 * ms) / 1e6}`;
}

/**
 * The cursor of a logged problem: whenever the evaluator moves it on, it makes lines of the rows that it has passed.
 * It has an evaluator to itself and serves one job at a time, so it can tell which row failed.
 */
export class LogCursor implements Cursor {
  readonly evaluator: Evaluator;
  private readonly space: Space;
  private readonly columns: LogColumns;
  private readonly checked: number;
  private batch: Batch | undefined;
  private at = 0;
  private since = 0;
  private skipped = 0;
  /** What the objective last gave. An infeasible point's fitness does not hold it. */
  private value: number | undefined;
  private item = 0;
  private send: () => void = () => {};
  private lines: string[] = [];
  private characters = 0;
  private pieces: LogPiece[] = [];
  private readonly name = randomUUID();
  private serial = 0;

  constructor(
    private readonly problem: Problem,
    objective: LoadedObjective,
    evaluatorOf: (objective: LoadedObjective) => Evaluator,
  ) {
    const { read, byPoint, trusted, constraints = [], formulas } = objective;
    const noting = { ...objective };
    if (read) noting.read = (...given) => this.note(read(...given));
    else if (byPoint && !trusted) {
      noting.byPoint = (...given) => {
        const returned = byPoint(...given);
        return isThenable(returned) ? Promise.resolve(returned).then((late) => this.note(late)) : this.note(returned);
      };
    }
    this.evaluator = evaluatorOf(noting);
    this.space = new Space(problem.variables, problem.starts);
    this.columns = logColumnsOf(problem);
    this.checked = constraints.length + (formulas?.inequalityTexts.length ?? 0);
  }

  get row(): number {
    return this.at;
  }

  set row(to: number) {
    const { batch, at: from } = this;
    this.at = to;
    if (!batch || to <= from) return;
    const ms = performance.now() - this.since;
    const failed = this.evaluator.skipped > this.skipped;
    const value = to - from === 1 ? this.value : undefined;
    for (let row = from; row < to; row++) {
      const fitness = batch.fitness[row];
      const gave = failed && fitness === UNDEFINED ? {} : { fitness, value, responses: batch.responses?.[row] };
      this.add(batch, row, ms / (to - from), gave);
    }
    if (ms >= SLOW_MS || this.characters > PIECE_CHARACTERS) this.send();
    this.restart();
  }

  /** @param send Called when there are lines that should not wait. */
  beginTask(item: number, send: () => void): void {
    this.cut();
    this.item = item;
    this.send = send;
  }

  beginRows(batch: Batch, row: number): void {
    this.batch = batch;
    this.at = row;
    this.restart();
  }

  /** The objective failed at a row, and the search stops there. */
  failAt(row: number): void {
    this.row = row;
    if (this.batch) this.add(this.batch, row, performance.now() - this.since, {});
  }

  /** The lines since the last piece, if there are any. */
  cut(): LogPiece | undefined {
    if (this.lines.length === 0) return undefined;
    const piece = { id: `${this.name}-${this.serial++}`, item: this.item, lines: this.lines };
    this.pieces.push(piece);
    [this.lines, this.characters] = [[], 0];
    return piece;
  }

  /** The same, for a report. */
  cutToReport(): LogPiece | undefined {
    const piece = this.cut();
    if (!piece) return undefined;
    piece.reported = true;
    const reported = this.pieces.filter(({ reported }) => reported);
    if (reported.length > REPEATED_PIECES) this.pieces.splice(this.pieces.indexOf(reported[0]), 1);
    return piece;
  }

  /** What the job's result must carry. */
  endJob(): LogPiece[] {
    this.cut();
    this.batch = undefined;
    return this.pieces.splice(0);
  }

  private note<T>(answer: T): T {
    this.value = isRecord(answer) && typeof answer.value === 'number' ? answer.value : undefined;
    return answer;
  }

  private restart(): void {
    this.skipped = this.evaluator.skipped;
    this.value = undefined;
    this.since = performance.now();
  }

  private add(batch: Batch, row: number, ms: number, gave: Partial<Evaluation>): void {
    const x = this.space.decode(batch.points, row * this.space.dimension);
    const line = logLine(this.problem, this.columns, { x, seed: batch.seeds?.[row], ms, ...gave }, this.checked);
    this.lines.push(line);
    this.characters += line.length;
  }
}
