import type { Variable } from '@skerry/core';
import { logColumnsOf, RUN_COLUMNS } from '../../runtime/execution/log-columns.ts';
import type { Problem } from '../../runtime/problem.ts';
import { keyOf, Table, tidy } from './read-table.ts';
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

/** @param needsOutputs True if the rows cannot be judged without them. */
export function readRows(path: string, problem: Problem, needsOutputs: boolean, leaveOut: LeaveOut): KnownRow[] {
  const { variables } = problem;
  const titles = logColumnsOf(problem);
  const table = new Table(path, [...titles.variables, 'value', ...titles.outputs]);
  const at = findColumns(table, problem, needsOutputs);
  const words = variables.map(wordsOf);
  const numeric = [...at.variables.filter((_, i) => !words[i]), at.value, ...at.outputs].filter((i) => i >= 0);
  const numbers = new TableNumbers(table, numeric);
  const last = table.rows.at(-1);
  if (last && !table.ended && table.titles.at(-1) === 'seconds' && last.cells.length < table.titles.length) {
    leaveOut(last.row, 'are cut short');
    table.rows.pop();
  }

  const rows: KnownRow[] = [];
  for (const { row, cells } of table.rows) {
    const status = at.status < 0 ? '' : (cells[at.status] ?? '').trim().toLowerCase();
    if (at.problem >= 0 && ![problem.name, `'${problem.name}`].includes(cells[at.problem])) {
      leaveOut(row, `are of another problem than ${problem.name}`);
      continue;
    }
    if (status === 'failed') {
      leaveOut(row, 'failed');
      continue;
    }
    const numberAt = (column: number): number | undefined => numbers.read(cells[column], row, column);
    const listAt = (columns: number[]): number[] | undefined => {
      const list = columns.map(numberAt);
      return list.length > 0 && !list.includes(undefined) ? (list as number[]) : undefined;
    };
    const packedAt = ([column, ...numbered]: number[]): number[] | undefined => {
      const items = cells[column]?.trim();
      if (!items) return listAt(numbered);
      return items.split(/\s+/).map((item) => numbers.read(item, row, column) ?? NaN);
    };
    const x = at.variables.map((column, i) => {
      if (column < 0) return variables[i].bounds[0];
      const cell = cells[column] ?? '';
      const value = words[i] && cell.trim() !== '' ? words[i](cell) : numberAt(column);
      if (value === undefined || Number.isNaN(value)) throw table.fault(`${variables[i].name} has no value`, row);
      return value;
    });
    const [residuals, constraints] = [packedAt(at.residuals), packedAt(at.constraints)];
    rows.push({ row, x, status, value: numberAt(at.value), outputs: listAt(at.outputs), residuals, constraints });
  }
  return rows;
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
