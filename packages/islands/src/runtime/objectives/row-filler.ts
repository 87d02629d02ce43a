import { type Batch, feasibleFitness, type Responses, Space, UNDEFINED, withoutLongList } from '@skerry/core';
import { shown } from '../../common/errors.ts';
import { isRecord } from '../../common/is-record.ts';
import { type Answer, BadAnswer, Crash, type LoadedObjective, type Problem, type Tally } from '../problem.ts';
import { penaltyOf } from './feasibility.ts';
import { constraintValue, readResiduals, readReturned } from './returned.ts';
import { slopesInCube } from './slopes.ts';

/** All that happens to a row before and after the objective's call: it is decoded and checked, and its answer is vetted. */
export class RowFiller {
  protected readonly space: Space;
  protected readonly read: LoadedObjective['read'];
  private readonly constraints: NonNullable<LoadedObjective['constraints']>;
  private readonly formulas: LoadedObjective['formulas'];
  private readonly outputFormulas: LoadedObjective['outputFormulas'];
  /** How many inequalities and equalities are checked before the call. */
  private readonly unrelaxable: readonly [number, number];
  protected readonly constrained: boolean;
  /** For trusted code, the one array that all calls share. Other code gets a copy, to change or keep. */
  protected readonly x: number[];
  /** A text that has come from another thread is slow to compare. */
  private readonly maximizes: boolean;
  protected tally: Tally = { answered: false, failed: 0 };

  constructor(
    protected readonly problem: Problem,
    objective: LoadedObjective,
  ) {
    this.space = new Space(problem.variables, problem.starts);
    this.constraints = objective.constraints ?? [];
    this.formulas = objective.formulas;
    this.outputFormulas = objective.outputFormulas;
    const { inequalityTexts = [], equalityTexts = [] } = objective.formulas ?? {};
    this.unrelaxable = [this.constraints.length + inequalityTexts.length, equalityTexts.length];
    this.constrained = this.constraints.length > 0 || this.formulas !== undefined;
    this.read = objective.read;
    this.maximizes = problem.direction === 'maximize';
    this.x = problem.variables.map(() => 0.5);
  }

  /** A fresh copy of a row's point, in the user's variables. */
  pointAt(batch: Batch, row: number): number[] {
    return this.space.decode(batch.points, row * this.space.dimension);
  }

  /** Counts a row's point as undefined. */
  skip(batch: Batch, row: number): void {
    if (batch.responses && !this.constrained) batch.responses[row] = undefined;
    batch.fitness[row] = UNDEFINED;
  }

  /** Decodes a row into `x`. If it breaks a constraint, fills in its fitness: the objective is not called there. */
  admits(batch: Batch, row: number): boolean {
    this.space.decodeInto(this.x, batch.points, row * this.space.dimension);
    if (!this.constrained) return true;
    const { x, formulas } = this;
    const constraints = this.constraints.map((constraint) => constraintValue(constraint(x.slice())));
    const responses: Responses = { constraints, unrelaxable: this.unrelaxable };
    if (formulas) constraints.push(...formulas.inequalitiesAt(x));
    if (formulas?.equalityTexts.length) responses.equalities = formulas.equalitiesAt(x);
    (batch.responses ??= [])[row] = responses;
    const penalty = penaltyOf(constraints, responses.equalities, (i) => formulas?.holds(i, x) ?? false);
    if (penalty !== undefined) batch.fitness[row] = penalty;
    return penalty === undefined;
  }

  /** Fills in a row from what the objective returned. */
  take(batch: Batch, row: number, returned: unknown): void {
    const { read } = this;
    if (read) {
      // Another call may have used `x` while this one was awaited.
      this.space.decodeInto(this.x, batch.points, row * this.space.dimension);
      const answer = readResiduals(returned, (list) => read(list, this.x));
      this.takeAnswer(batch, row, this.withSlopes(answer, returned, batch, row));
    } else if (typeof returned !== 'number') {
      this.takeAnswer(batch, row, this.withSlopes(readReturned(returned), returned, batch, row));
    } else {
      // Batches are used again, and an earlier point of this row may have come with constraints.
      if (batch.responses && !this.constrained) batch.responses[row] = undefined;
      batch.fitness[row] = this.fitnessOf(returned);
    }
  }

  private withSlopes(answer: Answer, returned: unknown, { points }: Batch, row: number): Answer {
    if (!isRecord(returned)) return answer;
    const { problem, space } = this;
    const point = points.subarray(row * space.dimension, (row + 1) * space.dimension);
    return Object.assign(answer, slopesInCube(returned, answer, problem, space, point));
  }

  private takeAnswer(batch: Batch, row: number, { value, ...responses }: Answer): void {
    const rows = (batch.responses ??= []);
    const { outputFormulas: formulas } = this;
    const values = formulas ? [...this.x, ...(responses.outputs ?? [])] : [];
    if (formulas?.inequalityTexts.length) responses.constraints = formulas.inequalitiesAt(values);
    if (formulas?.equalityTexts.length) responses.equalities = formulas.equalitiesAt(values);
    const { constraints, equalities = [] } = responses;
    const tolerances = batch.rowTolerances?.[row] ?? batch.tolerances;
    const holds = (i: number): boolean =>
      Math.abs(equalities[i]) <= (tolerances?.[this.unrelaxable[1] + i] ?? 0) || formulas?.holds(i, values) === true;
    const penalty = penaltyOf(constraints, equalities, holds);
    const checked = this.constrained && rows[row];
    if (checked) {
      responses.constraints = checked.constraints?.concat(constraints ?? []);
      if (checked.equalities) responses.equalities = checked.equalities.concat(equalities);
      responses.unrelaxable = this.unrelaxable;
    }
    // With it a solver can pass through infeasible points.
    if (penalty !== undefined && Number.isFinite(value)) responses.relaxedFitness = this.fitnessOf(value) + 0;
    batch.fitness[row] = penalty ?? this.fitnessOf(value);
    rows[row] = batch.brief ? withoutLongList(responses) : responses;
    this.tally.answered = true;
  }

  protected fitnessOf(answer: unknown): number {
    if (typeof answer !== 'number') throw new BadAnswer(`returned ${shown(answer)} instead of a number`);
    const fitness = feasibleFitness(answer, this.maximizes ? 'maximize' : 'minimize');
    if (fitness === Infinity) throw new Crash(`returned ${answer}, so it has no finite optimum`);
    this.tally.answered = true;
    return fitness;
  }
}
