import { CsvError } from 'csv-parse/sync';
import { codeOf, InputError, messageOf } from '../../common/errors.ts';
import { isWholeRow } from '../../runtime/execution/log-columns.ts';
import { findHeader, hasRowNames, type Header, keyOf, split, tidy, TOP_LINES } from './table-header.ts';
import type { WantedColumns } from './table-header.ts';
import { TableText } from './table-text.ts';

/** No quoted cell is longer, and the header is looked for no further. */
const LONGEST_CELL = 2 ** 21;

export interface TableRequest {
  /** The header is the first line with the most of these titles. */
  columns: WantedColumns;
  /** Whether a title with units also counts without them. */
  byShortForms?: boolean;
  /** The option that errors name. */
  option: InputError['path'];
  /** Told the share that has been read, many times a second. If it returns true, the rows end there. */
  watch?: (done: number) => boolean | void;
}

/** `row` is the number that a spreadsheet shows beside it. */
export interface Row {
  row: number;
  cells: string[];
  /** It is the last of a log, and a kill has cut it short. */
  torn?: true;
}

/**
 * A table as a spreadsheet or a program saved it, read as a stream. Its cells are text: see `TableNumbers`.
 *
 * @example
 * const table = await Table.open(path, { columns: new Map([['time', 'real']]), option: ['data'] });
 * const time = table.find('time');
 * const numbers = new TableNumbers(table, [time]);
 * for await (const rows of numbers.batches())
 *   for (const { row, cells } of rows) times.push(numbers.read(cells[time], row, time));
 */
export class Table {
  titles: string[] = [];
  /** True if each row began with a name that has no title. It is not among the cells. */
  rowNames = false;
  private header: Header = { delimiter: ',', titles: [], line: 0, offset: 0 };
  private text: TableText | undefined;

  private constructor(
    readonly path: string,
    private readonly request: TableRequest,
  ) {}

  static async open(path: string, request: TableRequest): Promise<Table> {
    const table = new Table(path, request);
    await table.readTop();
    return table;
  }

  get delimiter(): string {
    return this.header.delimiter;
  }

  /** The rows under the header that hold anything, some thousands at a time. Each call begins again. */
  async *batches(): AsyncGenerator<Row[]> {
    let { offset: skip, line: row } = this.header;
    let open = '';
    for await (const { text, done } of this.pieces()) {
      const body = open + text.slice(skip);
      skip = Math.max(0, skip - text.length);
      const { records, rest } = this.recordsOf(body, row);
      const rows = records.flatMap((cells) => this.rowOf(cells, ++row) ?? []);
      // A log's last column is `seconds`, and each of its rows has an end.
      const unended = this.titles.at(-1) === 'seconds' && text !== '' && !text.endsWith('\n');
      const last = rows.at(-1);
      if (unended && rest !== '' && !rest.includes('\n')) {
        rows.push({ row: row + 1, cells: [], torn: true });
        open = '';
      } else {
        if (unended && last?.row === row && !isWholeRow(last.cells, this.titles.length)) last.torn = true;
        open = rest;
      }
      if (open.length > LONGEST_CELL) break;
      if (rows.length > 0) yield rows;
      if (this.request.watch?.(done) === true) return;
    }
    if (open !== '') throw this.fault('a quote is never closed', row + 1);
  }

  /** The index of a column, or −1. Letter case counts only if it tells columns, or the `others` wanted, apart. */
  find(title: string, others: readonly string[] = []): number {
    const where = (fits: (found: string) => boolean): number[] =>
      this.titles.flatMap((found, i) => (fits(found) ? [i] : []));
    const exact = where((found) => found === title);
    const places = exact.length ? exact : where((found) => keyOf(found) === keyOf(title) && !others.includes(found));
    if (places.length > 1) throw this.headerFault(`${places.length} columns are called ${title}`);
    return places.at(0) ?? -1;
  }

  fault(reason: string, row?: number): InputError {
    return new InputError(`${this.path}${row ? `, row ${row}` : ''}: ${reason}.`, this.request.option);
  }

  headerFault(reason: string): InputError {
    return this.fault(reason, this.header.line);
  }

  private async readTop(): Promise<void> {
    const { columns, byShortForms } = this.request;
    let top = '';
    for await (const { text } of this.pieces()) {
      top += text;
      if (top.length > LONGEST_CELL || top.split('\n', 2 * TOP_LINES).length === 2 * TOP_LINES) break;
    }
    const header = (this.header = findHeader(top, columns, byShortForms));
    if (header.titles.length === 0)
      throw this.fault(`it is empty; expected a header with ${[...columns.keys()].slice(0, 20).join(', ')}`);
    this.titles = header.titles.map(tidy);
    const body = top.slice(header.offset).split('\n', TOP_LINES).join('\n');
    const first = this.recordsOf(body, header.line).records.filter((cells) => !this.isFiller(cells));
    const rowNames = hasRowNames(header, first, body.trimStart(), columns);
    if (rowNames === undefined) {
      throw this.headerFault(
        'the rows have one cell more than the header. If they begin with their names, as R writes them, put a title such as "name" at the start of the header, and otherwise at its end',
      );
    }
    this.rowNames = rowNames;
  }

  private async *pieces(): ReturnType<TableText['pieces']> {
    try {
      yield* (this.text ??= new TableText(this.path)).pieces();
    } catch (error) {
      throw this.fault(codeOf(error) === 'ENOENT' ? 'there is no such file' : messageOf(error));
    }
  }

  /** `rest` is a last record whose quote is still open. */
  private recordsOf(text: string, before: number): { records: string[][]; rest: string } {
    try {
      return { records: split(text, this.delimiter), rest: '' };
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const count = Number(error.records);
      if (error.code !== 'CSV_QUOTE_NOT_CLOSED') throw this.fault(error.message, before + count + 1);
      const records = split(text, this.delimiter, count);
      const lines = records.reduce((sum, cells) => sum + cells.join().split('\n').length, 0);
      return { records, rest: text.split('\n').slice(lines).join('\n') };
    }
  }

  /** An empty row, a comment, or the header again, as in tables that were joined. */
  private isFiller(cells: string[]): boolean {
    const { titles } = this.header;
    if (cells.length === titles.length && cells.every((cell, j) => cell === titles[j])) return true;
    if (cells[0].startsWith('#') && (this.delimiter === ' ' || cells.slice(1).join('') === '')) return true;
    return cells.every((cell) => cell.trim() === '');
  }

  private rowOf(record: string[], row: number): Row | undefined {
    if (this.isFiller(record)) return undefined;
    const { titles, delimiter } = this;
    const cells = this.rowNames ? record.slice(1) : record;
    if (cells.length === titles.length) return { row, cells };
    if (this.rowNames) throw this.fault(`it has ${record.length} cells, and the rows above ${titles.length + 1}`, row);
    const width = titles.findLastIndex((title) => title !== '') + 1;
    // Between spaces, a cell may be missing anywhere.
    if (cells.length < titles.length ? delimiter !== ' ' : cells.slice(width).join('').trim() === '')
      return { row, cells };
    const hint = delimiter === ',' ? '. A number with a decimal comma needs quotes, or semicolons between cells' : '';
    throw this.fault(`it has ${cells.length} cells, and the header ${width}${hint}`, row);
  }
}
