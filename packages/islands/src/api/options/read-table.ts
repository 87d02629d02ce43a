import { readFileSync } from 'node:fs';
import { CsvError, parse } from 'csv-parse/sync';
import { codeOf, InputError, messageOf } from '../../common/errors.ts';

const DELIMITERS = [',', ';', '\t', '|'];
/** The header is looked for in so many lines. */
const TOP_LINES = 200;

/** A table as a spreadsheet saved it. Its cells are text. */
export class Table {
  readonly delimiter: string;
  readonly titles: string[];
  /** Those under the header that hold anything, each with the number that a spreadsheet shows beside it. */
  readonly rows: { row: number; cells: string[] }[] = [];
  /** False if the last line has no end. */
  readonly ended: boolean;
  private readonly headerRow: number;

  /** @param wanted The header is the first line with the most of these titles. */
  constructor(
    readonly path: string,
    wanted: readonly string[],
  ) {
    const text = this.read();
    const { delimiter, titles, line, offset } = findHeader(text, wanted);
    if (titles.length === 0) throw this.fault(`it is empty; expected a header with ${wanted.slice(0, 20).join(', ')}`);
    this.delimiter = delimiter;
    this.titles = titles.map(tidy);
    this.headerRow = line;
    this.ended = text.endsWith('\n');
    const width = titles.findLastIndex((title) => title.trim() !== '') + 1;
    this.recordsOf(text.slice(offset)).forEach((cells, i) => {
      const row = line + i + 1;
      // Tables that were joined repeat their header.
      const repeated = cells.every((cell, j) => cell === titles[j]) && cells.length === titles.length;
      if (repeated || cells.every((cell) => cell.trim() === '')) return;
      if (cells[0].startsWith('#') && cells.slice(1).join('') === '') return;
      if (cells.length > titles.length && cells.slice(width).join('').trim() !== '') {
        const hint =
          delimiter === ',' ? '. A number with a decimal comma needs quotes, or semicolons between cells' : '';
        throw this.fault(`it has ${cells.length} cells, and the header ${width}${hint}`, row);
      }
      this.rows.push({ row, cells });
    });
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
    return new InputError(`${this.path}${row ? `, row ${row}` : ''}: ${reason}.`, ['known']);
  }

  headerFault(reason: string): InputError {
    return this.fault(reason, this.headerRow);
  }

  private recordsOf(text: string): string[][] {
    try {
      return split(text, this.delimiter);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const row = this.headerRow + Number(error.records) + 1;
      const whole = text.slice(0, text.lastIndexOf('\n') + 1);
      // A kill may have torn a log inside a quoted word.
      if (this.titles.at(-1) === 'seconds' && whole !== text) return this.recordsOf(whole);
      throw this.fault(error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : error.message, row);
    }
  }

  private read(): string {
    let text: string;
    try {
      text = decoded(readFileSync(this.path));
    } catch (error) {
      const large = 'it is too large; the limit is 512 MB';
      const reasons: Partial<Record<string, string>> = {
        ENOENT: 'there is no such file',
        EISDIR: 'it is a folder',
        ERR_FS_FILE_TOO_LARGE: large,
        ERR_STRING_TOO_LONG: large,
      };
      throw this.fault(reasons[String(codeOf(error))] ?? messageOf(error));
    }
    if (text.includes('\0')) throw this.fault('it is not text. Save a workbook as CSV');
    return text.replace(/\r+\n?/g, '\n').replace(/\cZ$/, '');
  }
}

export const tidy = (cell: string): string =>
  cell
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .normalize();
export const keyOf = (cell: string): string => tidy(cell).normalize('NFKC').toLowerCase();

function decoded(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    // As a stream, it lets a torn last character pass.
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
  } catch {
    // What Excel calls plain CSV.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Text without quotes needs none of the library's rules, and is split faster without them. */
function split(text: string, delimiter: string): string[][] {
  if (!text.includes('"')) return text.split('\n').map((line) => line.split(delimiter));
  return parse(text, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== '\t',
  });
}

interface Header {
  delimiter: string;
  titles: string[];
  /** From 1. */
  line: number;
  /** Where the rows begin in the text. */
  offset: number;
}

/** Lines are tried one by one, so that no quote or delimiter in a title above the header matters. */
function findHeader(text: string, wanted: readonly string[]): Header {
  const keys = new Set(wanted.map(keyOf));
  let best: Header = { delimiter: ',', titles: [], line: 0, offset: 0 };
  let bestScore = 0;
  let offset = 0;
  for (const [i, line] of text.split('\n', TOP_LINES).entries()) {
    offset += line.length + 1;
    for (const delimiter of line.trim() === '' ? [] : DELIMITERS) {
      let titles: string[];
      try {
        // NumPy writes its header as a comment.
        titles = split(line.replace(/^#\s*(?=[\p{L}_])/u, ''), delimiter).at(0) ?? [];
      } catch {
        continue;
      }
      const score = new Set(titles.map(keyOf).filter((key) => keys.has(key))).size + (titles.length > 1 ? 0.5 : 0.25);
      if (score > bestScore) [best, bestScore] = [{ delimiter, titles, line: i + 1, offset }, score];
    }
    if (bestScore > keys.size) break;
  }
  return best;
}
