import { shown } from '../../common/errors.ts';
import type { Row, Table } from './read-table.ts';

type Mark = '.' | ',';

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** 1.234 and 1,234 may each be a thousand, or little more than one. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}%?$/;
/** A quick test that every ambiguous cell passes, however it is dressed. */
const THREE_DIGITS = /\P{Nd}\p{Nd}{3}(?!\p{Nd})/u;
const GROUPED: Record<Mark, RegExp> = {
  '.': /^[+-]?[1-9]\d{0,2}([, '’])(\d{2,3}\1)*\d{3}(?![\d, '’])/,
  ',': /^[+-]?[1-9]\d{0,2}([. '’])(\d{3}\1)*\d{3}(?![\d. '’])/,
};
const WORDS = new Map<string, number>([
  ['true', 1],
  ['false', 0],
  ['nan', NaN],
  ['-nan', NaN],
  ...['inf', 'infinity', '∞'].flatMap((word): [string, number][] => [
    [word, Infinity],
    [`+${word}`, Infinity],
    [`-${word}`, -Infinity],
  ]),
]);
/** How spreadsheets and statistics packages say that a cell has no number. */
const MISSING = /^(|-+|–|—|n\/?a|null|none|#n\/a|#[a-z/\d]+[!?])$/i;

/** Reads a table's numbers in whichever way it writes them. */
export class TableNumbers {
  /** For each column, the decimal marks of its cells that can be read in only one way. */
  private marks: Map<number, Set<Mark>> | undefined;

  /** @param columns Those that hold numbers. Their other cells settle what an ambiguous one means. */
  constructor(
    private readonly table: Table,
    private readonly columns: readonly number[],
  ) {}

  /** The table's rows, ready for `read`. At the first ambiguous number, the whole table is looked through. */
  async *batches(): AsyncGenerator<Row[]> {
    const isAmbiguous = (cell = ''): boolean => THREE_DIGITS.test(cell) && AMBIGUOUS.test(cleaned(cell));
    for await (const rows of this.table.batches()) {
      if (!this.marks && rows.some(({ cells }) => this.columns.some((column) => isAmbiguous(cells[column]))))
        this.marks = await this.findMarks();
      yield rows;
    }
  }

  /** Undefined for a cell that is empty, or says so. */
  read(cell: string | undefined, row: number, column: number): number | undefined {
    if (!cell) return undefined;
    if (PLAIN.test(cell) && !AMBIGUOUS.test(cell)) return Number(cell);
    const text = cleaned(cell);
    if (MISSING.test(text)) return undefined;
    const number =
      WORDS.get(text.toLowerCase()) ??
      (AMBIGUOUS.test(text)
        ? numberWith(text, this.markFor(text, row, column))
        : (numberWith(text, '.') ?? numberWith(text, ',')));
    if (number !== undefined) return number;
    throw this.table.fault(`expected a number for ${this.table.titles[column]}, got ${shown(cell)}`, row);
  }

  private markFor(text: string, row: number, column: number): Mark {
    const { delimiter, titles } = this.table;
    const own: Mark = text.includes('.') ? '.' : ',';
    if (own === '.' && delimiter === ',' && !this.marksIn(column).has(',')) return own;
    let marks = this.marksIn(column);
    if (marks.size === 0) marks = new Set(this.columns.flatMap((other) => [...this.marksIn(other)]));
    if (marks.size === 1) return [...marks][0];
    if (marks.size === 0 && (own === '.' || delimiter !== ',')) return own;
    const [small, large] = [text.replace(',', '.'), text.replace(own, '')];
    throw this.table.fault(
      `${titles[column]} is ${shown(text)}, which may mean ${small} or ${large}. Save the table with one decimal mark, and no separator of thousands`,
      row,
    );
  }

  private marksIn(column: number): Set<Mark> {
    return this.marks?.get(column) ?? new Set();
  }

  private async findMarks(): Promise<Map<number, Set<Mark>>> {
    const found = new Map(this.columns.map((column) => [column, new Set<Mark>()]));
    for await (const rows of this.table.batches()) {
      for (const [column, marks] of found) {
        for (const { cells } of rows) {
          const cell = cells[column] ?? '';
          if (marks.has('.') && PLAIN.test(cell)) continue;
          const text = cleaned(cell);
          const [point, comma] = [numberWith(text, '.') !== undefined, numberWith(text, ',') !== undefined];
          if (point !== comma) marks.add(point ? '.' : ',');
        }
      }
    }
    return found;
  }
}

function cleaned(cell: string): string {
  return cell
    .normalize('NFKC')
    .trim()
    .replace(/^'|^="(.*)"$/, '$1')
    .replaceAll('−', '-')
    .replace(/^\((\d.*)\)$|^(\d.*)-$/, '-$1$2')
    .replace(/(?<=[\d.,])d(?=[+-]?\d+$)/i, 'e')
    .replace(/ %$/, '%');
}

function numberWith(text: string, mark: Mark): number | undefined {
  const joined = text.replace(GROUPED[mark], (whole) => whole.replace(/[^\d+-]/g, ''));
  if (joined.includes(mark === '.' ? ',' : '.')) return undefined;
  // Through the exponent, 7% is exactly the 0.07 that a person would write.
  const plain = joined.replace(',', '.').replace(/%$/, 'e-2');
  return PLAIN.test(plain) ? Number(plain) : undefined;
}
