import type { Objective } from '@skerry/core';
import type { DataColumn, DataTable } from '../problem.ts';
import { namesBySide, standIn, withStandIns } from './expression/column-names.ts';
import { compileEquation, compileExpression, compileSides } from './expression/compile.ts';

/** An equation with measurements on one side, and the model on the other. */
export interface Curve {
  /** The measured side as it was typed, or its column's title. */
  label: string;
  measured: Float64Array;
  /** The columns that the model names. */
  predictors: DataColumn[];
  /** The model on each row, or with a lone predictor at these values of it. */
  fitted(x: readonly number[], at?: Float64Array): Float64Array;
}

/** Equations that hold on every row of a table. Compiling one throws a SyntaxError that points at the fault. */
export class TableModel {
  readonly rows: number;
  private readonly typed: string[];
  private readonly plain: string[];

  constructor(
    private readonly variables: readonly string[],
    private readonly table: DataTable,
  ) {
    this.rows = table.columns[0].values.length;
    this.typed = table.columns.map(({ name }) => name);
    this.plain = this.typed.map(standIn);
  }

  /** The left side less the right on one row, before any weight. */
  equation(text: string): (x: readonly number[], row: number) => number {
    const residual = this.compile(text, compileEquation);
    return (x, row) => residual([...x, ...this.table.columns.map(({ values }) => values[row])]);
  }

  /** Each row's standard deviation, from a formula of the columns alone. */
  sigmas(text: string): Float64Array {
    const x = this.variables.map(() => NaN);
    return this.onRows(this.compile(text, compileExpression), x);
  }

  /** The weighted residuals of all rows for the first equation, then for the second, and so on. */
  residuals(equations: readonly string[]): (x: readonly number[]) => Float64Array {
    const { rows } = this;
    const compiled = equations.map((text) => this.compile(text, compileEquation));
    const sigmas = this.table.sigmas?.map((text) => this.sigmas(text));
    const all = new Float64Array(rows * equations.length);
    // The list is used again by the next call.
    return (x) => {
      compiled.forEach((residual, k) => {
        const own = this.onRows(residual, x, all.subarray(k * rows, (k + 1) * rows));
        const sigma = sigmas?.[k % sigmas.length];
        for (let row = 0; sigma && row < rows; row++) own[row] /= sigma[row];
      });
      return all;
    };
  }

  /** Undefined unless one side is made of columns alone. */
  curve(text: string): Curve | undefined {
    const { variables, table } = this;
    const names = namesBySide(text);
    const isVariable = (name: string): boolean =>
      !this.typed.includes(name) && (variables.includes(name) || /^x\d+$/.test(name));
    const columnsOf = (side: string[]): DataColumn[] => table.columns.filter(({ name }) => side.includes(name));
    const side = names.findIndex((own) => !own.some(isVariable) && columnsOf(own).length > 0);
    if (names.length < 2 || side < 0) return undefined;
    const sides = this.compile(text, compileSides);
    const origin = variables.map(() => 0);
    const measured = this.onRows(sides[side], origin);
    const same = columnsOf(names[side]).find(({ values }) => values.every((value, row) => value === measured[row]));
    const typed = text.split(/(?<![<>!])=+/);
    return {
      label: same?.title ?? (typed.length === 2 ? typed[side].trim() : 'measured'),
      measured,
      predictors: [...new Map(columnsOf(names[1 - side]).map((column) => [column.title, column])).values()],
      fitted: (x, at) =>
        at
          ? at.map((value) => sides[1 - side]([...x, ...table.columns.map(() => value)]))
          : this.onRows(sides[1 - side], x),
    };
  }

  private compile<T>(text: string, compiler: (text: string, names: readonly string[], columns: string[]) => T): T {
    return withStandIns(text, this.typed, (plain) => compiler(plain, this.variables, this.plain));
  }

  private onRows(formula: Objective, x: readonly number[], into = new Float64Array(this.rows)): Float64Array {
    const columns = this.table.columns.map(({ values }) => values);
    const all = [...x, ...columns.map(() => 0.5)];
    for (let row = 0; row < into.length; row++) {
      for (let j = 0; j < columns.length; j++) all[x.length + j] = columns[j][row];
      into[row] = formula(all);
    }
    return into;
  }
}
