import { InputError, shown } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { suggestion } from '../../common/nearest-name.ts';
import { withCommas } from '../../common/with-commas.ts';
import { isQuoted } from '../../runtime/objectives/expression/column-names.ts';
import { CONSTANTS } from '../../runtime/objectives/expression/vocabulary.ts';
import type { DataColumn } from '../../runtime/problem.ts';
import { asNumber } from './fields.ts';
import { Table } from './read-table.ts';
import { keyOf, shortForms, tidy } from './table-header.ts';
import { TableNumbers } from './table-numbers.ts';

/** The columns that some formulas name, on the rows where none of them lacks a value. */
export interface Rows {
  columns: DataColumn[];
  /** The number of each row, as a spreadsheet shows it. Those of arrays count from 1. */
  kept: number[];
  leftOut: number[];
  rowNames: boolean;
  fault: (reason: string, row?: number) => InputError;
}

/** A file or a set of arrays. A cell is undefined if it has no value. */
interface Cells {
  titles: string[];
  rowNames: boolean;
  fault: Rows['fault'];
  forEachRow(columns: number[], take: (row: number, values: (number | undefined)[]) => void): Promise<void> | void;
}

const MOST_TITLES = 20;

/** @param names Those in the formulas that are not the variables' own. */
export async function readColumns(
  data: string | Record<string, ArrayLike<unknown>>,
  names: readonly string[],
  variables: readonly string[],
): Promise<Rows> {
  const cells = typeof data === 'string' ? await fileCells(data, names) : arrayCells(data);
  const { titles, fault } = cells;
  const clash = variables.find((name) => titles.includes(name));
  if (clash !== undefined) {
    const remedy = /^x\d+$/.test(clash) ? 'Give the variables names of their own' : 'Rename one of them';
    throw fault(`${clash} is the name of a column and of a variable. ${remedy}`);
  }
  const named = names.flatMap((name) => {
    const index = columnFor(name, cells, variables);
    return index === undefined ? [] : [{ name, index }];
  });
  if (named.length === 0) throw fault(`the equations name none of its columns, which are ${listOf(titles)}`);

  const indices = [...new Set(named.map(({ index }) => index))];
  const lists = indices.map((): number[] => []);
  const [kept, leftOut]: number[][] = [[], []];
  await cells.forEachRow(indices, (row, values) => {
    if (values.some((value) => value === undefined || Number.isNaN(value))) {
      leftOut.push(row);
      return;
    }
    if (kept.push(row) > LIMITS.dataRows) throw fault(`it has over ${withCommas(LIMITS.dataRows)} rows, the limit`);
    values.forEach((value = NaN, j) => {
      if (!Number.isFinite(value)) throw fault(`expected a finite number for ${titles[indices[j]]}, got ${value}`, row);
      lists[j].push(value + 0);
    });
  });
  if (kept.length === 0) {
    const wanted = indices.map((index) => titles[index]);
    throw fault(leftOut.length > 0 ? `no row has a value for each of ${listOf(wanted)}` : 'it has no rows');
  }
  const arrays = lists.map((list) => Float64Array.from(list));
  const columns = named.map(({ name, index }) => ({
    name,
    title: titles[index],
    values: arrays[indices.indexOf(index)],
  }));
  return { columns, kept, leftOut, rowNames: cells.rowNames, fault };
}

const unquoted = (name: string): string => (isQuoted(name) ? name.slice(1, -1) : name);

/** As a formula would write them. */
function listOf(titles: readonly string[]): string {
  const written = titles
    .filter(Boolean)
    .map((title) => (/^[\p{L}_][\p{L}\d_]*$/u.test(title) ? title : `\`${title}\``));
  return written.slice(0, MOST_TITLES).join(', ').slice(0, 300) + (written.length > MOST_TITLES ? ', …' : '');
}

/** Undefined for a name that no column has, but that means something else: a constant, or a variable's alias. */
function columnFor(name: string, { titles, fault }: Cells, variables: readonly string[]): number | undefined {
  const wanted = tidy(unquoted(name));
  const tests = [
    (title: string) => title === wanted,
    (title: string) => keyOf(title) === keyOf(wanted),
    (title: string) => shortForms(title).includes(keyOf(wanted)),
  ];
  // A column `E` must not change what `e^x` means.
  for (const test of name === 'e' || name === 'pi' ? tests.slice(0, 1) : tests) {
    const places = titles.flatMap((title, i) => (test(title) ? [i] : []));
    if (places.length === 1) return places[0];
    if (places.length > 1)
      throw fault(`${name} could be any of ${places.length} columns: ${listOf(places.map((i) => titles[i]))}`);
  }
  if (CONSTANTS.has(name.toLowerCase()) || variables.some((_, i) => name === `x${i + 1}`)) return undefined;
  const near = wanted.length < 2 ? '' : suggestion(wanted, [...titles, ...variables]);
  throw fault(
    `${name} is neither a column nor a variable.${near} The columns are ${listOf(titles)}, and the variables ${listOf(variables)}`,
  );
}

async function fileCells(path: string, names: readonly string[]): Promise<Cells> {
  const columns = new Map(names.map((name) => [unquoted(name), 'real'] as const));
  const table = await Table.open(path, { columns, option: ['data'], byShortForms: true });
  return {
    titles: table.titles,
    rowNames: table.rowNames,
    fault: (reason, row) => table.fault(reason, row),
    async forEachRow(wanted, take) {
      const numbers = new TableNumbers(table, wanted);
      for await (const rows of numbers.batches()) {
        for (const { row, cells } of rows) {
          const values = wanted.map((column) => numbers.read(cells[column], row, column));
          take(row, values);
        }
      }
    },
  };
}

function arrayCells(data: Record<string, ArrayLike<unknown>>): Cells {
  const [titles, arrays] = [Object.keys(data).map(tidy), Object.values(data)];
  const fault: Cells['fault'] = (reason, row) => new InputError(`${row ? `row ${row}: ` : ''}${reason}.`, ['data']);
  const numberAt = (column: number, index: number): number | undefined => {
    const value = asNumber(arrays[column][index]) ?? undefined;
    if (value === undefined || typeof value === 'number') return value;
    throw fault(`expected a number for ${titles[column]}, got ${shown(value)}`, index + 1);
  };
  return {
    titles,
    rowNames: false,
    fault,
    forEachRow(wanted, take) {
      const { length } = arrays[wanted[0]];
      const odd = wanted.find((column) => arrays[column].length !== length);
      if (odd !== undefined)
        throw fault(`${titles[wanted[0]]} has ${length} values, and ${titles[odd]} has ${arrays[odd].length}`);
      for (let index = 0; index < length; index++) {
        const values = wanted.map((column) => numberAt(column, index));
        take(index + 1, values);
      }
    },
  };
}
