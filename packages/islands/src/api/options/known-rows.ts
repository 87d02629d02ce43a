import type { Variable } from '@skerry/core';
import { logColumnsOf, RUN_COLUMNS } from '../../runtime/execution/log-columns.ts';
import type { Problem } from '../../runtime/problem.ts';
import { type Row, Table, type TableRequest } from './read-table.ts';
import { keyOf, tidy, type WantedColumns } from './table-header.ts';
import { TableNumbers } from './table-numbers.ts';

/** What a row of a table says of one point. */
export interface KnownRow {
  row: number;
  x: number[];
  status: string;
  value?: number;
  outputs?: number[];
  residuals?: number[];
  /** Those that the objective returned. */
  constraints?: number[];
}

/** Hears of a row that is of no use. The reason completes "rows that …". */
export type LeaveOut = (row: number, reason: string) => void;

export function openKnown(path: string, problem: Problem, watch: TableRequest['watch']): Promise<Table> {
  const titles = logColumnsOf(problem);
  const columns: WantedColumns = new Map([
    ...problem.variables.map((variable, i) => [titles.variables[i], kindOf(variable)] as const),
    ['value', 'real'],
    ...titles.outputs.map((title) => [title, 'text'] as const),
  ]);
  return Table.open(path, { columns, option: ['known'], watch });
}

function kindOf({ type, choices, step }: Variable): 'real' | 'whole' | 'text' {
  if (typeof choices?.[0] === 'string') return 'text';
  return choices || step || type === 'integer' || type === 'boolean' ? 'whole' : 'real';
}

/** @param needsOutputs True if the rows cannot be judged without them. */
export async function* readRows(
  table: Table,
  problem: Problem,
  needsOutputs: boolean,
  leaveOut: LeaveOut,
): AsyncGenerator<KnownRow[]> {
  const { variables } = problem;
  const at = findColumns(table, problem, needsOutputs);
  const words = variables.map(wordsOf);
  const numeric = [...at.variables.filter((_, i) => !words[i]), at.value, ...at.outputs];
  const numbers = new TableNumbers(
    table,
    [...numeric, ...at.residuals.slice(1), ...at.constraints.slice(1)].filter((i) => i >= 0),
  );

  const readRow = ({ row, cells, torn }: Row): KnownRow | string => {
    const status = at.status < 0 ? '' : (cells[at.status] ?? '').trim().toLowerCase();
    if (torn) return 'are cut short';
    if (at.problem >= 0 && ![problem.name, `'${problem.name}`].includes(cells[at.problem]))
      return `are of another problem than ${problem.name}`;
    if (status === 'failed') return 'failed';
    const numberAt = (column: number, cell = cells[column]): number | undefined => numbers.read(cell, row, column);
    // As when the objective returns it, true means that a constraint is met.
    const constraintAt: typeof numberAt = (column, cell = cells[column]) =>
      /^\s*(true|false)\s*$/i.test(cell) ? Number(/f/i.test(cell)) : numberAt(column, cell);
    const listAt = (columns: number[], read = numberAt): number[] | undefined => {
      const list = columns.map((column) => read(column));
      return list.length > 0 && !list.includes(undefined) ? (list as number[]) : undefined;
    };
    const packedAt = ([column, ...numbered]: number[], read = numberAt): number[] | undefined => {
      const items = column < 0 ? '' : cells[column]?.trim();
      if (!items) return listAt(numbered, read);
      const list = items.split(/\s+/).map((item) => read(column, item));
      return list.length === 1 && list[0] === undefined ? undefined : list.map((item) => item ?? NaN);
    };
    const x = at.variables.map((column, i) => {
      if (column < 0) return variables[i].bounds[0];
      const cell = cells[column] ?? '';
      const value = words[i] && cell.trim() !== '' ? words[i](cell) : numberAt(column);
      if (value === undefined || Number.isNaN(value)) throw table.fault(`${variables[i].name} has no value`, row);
      return value;
    });
    const [residuals, constraints] = [packedAt(at.residuals), packedAt(at.constraints, constraintAt)];
    return { row, x, status, value: numberAt(at.value), outputs: listAt(at.outputs), residuals, constraints };
  };
  for await (const rows of numbers.batches()) {
    yield rows.flatMap((row) => {
      const read = readRow(row);
      if (typeof read !== 'string') return read;
      leaveOut(row.row, read);
      return [];
    });
  }
}

/** −1 for one that is not there. A list is in the first of its columns, or else an item in each of the others. */
type Columns = Record<'value' | 'status' | 'problem', number> &
  Record<'variables' | 'outputs' | 'residuals' | 'constraints', number[]>;

function findColumns(table: Table, problem: Problem, needsOutputs: boolean): Columns {
  const titles = logColumnsOf(problem);
  const find = (title: string): number => table.find(title, titles.all);
  // A variable such as `status` has a longer title in a log, and its plain name in a user's table.
  const named = (title: string, name: string): number => {
    const column = find(title);
    return column >= 0 || name === 'value' ? column : find(name);
  };
  const variables = problem.variables.map(({ name }, i) => named(titles.variables[i], name));
  const outputs = (problem.outputs ?? []).map((name, i) => named(titles.outputs[i], name));
  const other = (title: string): number => {
    const column = find(title);
    return variables.includes(column) || outputs.includes(column) ? -1 : column;
  };
  const value = other('value');
  const missing = [
    ...problem.variables.flatMap(({ bounds }, i) =>
      variables[i] < 0 && bounds[0] < bounds[1] ? titles.variables[i] : [],
    ),
    ...(value < 0 ? ['value'] : []),
    ...(needsOutputs ? titles.outputs.filter((_, i) => outputs[i] < 0) : []),
  ];
  if (missing.length > 0) {
    const [lacking, found] = [missing, table.titles].map((list) => list.slice(0, 20).join(', ').slice(0, 300));
    throw table.headerFault(`there is no column for ${lacking}. The header has ${found}`);
  }
  const list = (title: 'residuals' | 'constraints'): number[] => {
    if (!titles.lists.includes(title)) return [-1];
    const columns = [other(title)];
    const next = (): number => other(`${title.slice(0, -1)}${columns.length}`);
    while (next() >= 0) columns.push(next());
    return columns;
  };
  const ofStudy = RUN_COLUMNS.every((title, i) => [title, `${title} (study)`].includes(table.titles[i]));
  const lists = { residuals: list('residuals'), constraints: list('constraints') };
  return { variables, outputs, value, status: other('status'), problem: ofStudy ? 0 : -1, ...lists };
}

/** For a choice of words: the index of a cell's word, or −1, which is out of bounds. */
function wordsOf({ choices }: Variable): ((cell: string) => number) | undefined {
  if (typeof choices?.[0] !== 'string') return undefined;
  const exact = choices.map(String);
  const [tidied, keys] = [exact.map(tidy), exact.map(keyOf)];
  const indexOf = (cell: string): number =>
    [exact.indexOf(cell), tidied.indexOf(tidy(cell)), keys.indexOf(keyOf(cell))].find((i) => i >= 0) ?? -1;
  // A log puts a quote before a word that a spreadsheet would run.
  return (cell) =>
    exact.includes(cell) ? exact.indexOf(cell) : Math.max(indexOf(cell), indexOf(cell.replace(/^'/, '')));
}
